package org.glyap.formats.data;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Numbers with a shape and labels: what every decoder gives, and all that the interpreter sees.
 *
 * @param columnMajor whether the first index runs fastest
 * @param values by position in the file
 * @param imaginary the same for their imaginary parts
 * @param problem why the array cannot be used, should it be wanted; or empty
 */
public record Array(
    Name name,
    int[] shape,
    boolean columnMajor,
    IntToDoubleFunction values,
    IntToDoubleFunction imaginary,
    Habit habit,
    Margins margins,
    String problem) {
  private static final IntToDoubleFunction ZEROS = position -> 0;

  public Array(
      Name name, int[] shape, boolean columnMajor, IntToDoubleFunction values, Habit habit) {
    this(name, shape, columnMajor, values, ZEROS, habit, Margins.NONE, "");
  }

  /** An array as R and MATLAB keep it. */
  public static Array ofColumns(Name name, int[] shape, double[] values) {
    if (size(shape) != values.length) {
      throw new IllegalArgumentException(
          name + " has " + values.length + " numbers, which do not fill the shape " + text(shape));
    }
    return new Array(name, shape, true, position -> values[position], Habit.LAST_AXIS);
  }

  public static Array unusable(Name name, int[] shape, String problem) {
    return new Array(name, shape, true, ZEROS, ZEROS, Habit.LAST_AXIS, Margins.NONE, problem);
  }

  /** What could not be read, which matters only if it is wanted. */
  public static Array unusable(Name name, IllegalArgumentException fault) {
    return unusable(name, new int[0], String.valueOf(fault.getMessage()));
  }

  public Array withImaginary(IntToDoubleFunction parts) {
    return new Array(name, shape, columnMajor, values, parts, habit, margins, problem);
  }

  /** The same shape for values that are real and imaginary parts in turn. */
  public Array paired() {
    return new Array(name, shape, columnMajor, at -> values.applyAsDouble(2 * at), habit)
        .withImaginary(at -> values.applyAsDouble(2 * at + 1));
  }

  public boolean isComplex() {
    return imaginary != ZEROS;
  }

  /** If it is n×n×n, either end may count its matrices, as in a file of NumPy's. */
  public Array withAxesInDoubt() {
    boolean cube = shape.length == 3 && shape[0] == shape[1] && shape[1] == shape[2];
    return cube
        ? new Array(name, shape, columnMajor, values, imaginary, Habit.NUMPY, margins, problem)
        : this;
  }

  public Array with(Margins around) {
    return new Array(name, shape, columnMajor, values, imaginary, habit, around, problem);
  }

  /** The number of entries, which for a damaged file may be beyond any integer. */
  public static double size(int[] shape) {
    double size = 1;
    for (int length : shape) {
      if (length < 0) {
        throw new IllegalArgumentException("the file is damaged: it has the shape " + text(shape));
      }
      size *= length;
    }
    return size;
  }

  /** The position of the entry at these indices; k is 0 for a table. */
  public int position(int i, int j, int k) {
    return columnMajor
        ? i + shape[0] * (j + shape[1] * k)
        : (i * shape[1] + j) * (shape.length == 2 ? 1 : shape[2]) + k;
  }

  /** An entry, for tests of what it is. A complex one is NaN, which passes no test. */
  public double real(int position) {
    return imaginary.applyAsDouble(position) == 0 ? values.applyAsDouble(position) : Double.NaN;
  }

  public String describe() {
    return name + " of shape " + text(shape);
  }

  private static String text(int[] shape) {
    return Arrays.toString(shape).replace('[', '(').replace(']', ')');
  }
}
