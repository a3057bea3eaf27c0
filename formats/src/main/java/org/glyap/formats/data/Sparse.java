package org.glyap.formats.data;

/** A matrix that is given entry by entry. Entries at one place add up, unless they are logical. */
public final class Sparse {
  private final Name name;
  private final int[] shape;
  private final double[] values;
  private final Contents contents;
  private final boolean logical;
  private double[] imaginary = {};

  /** In a matrix of true and false, a place that is given twice is still true. */
  public Sparse(Name name, int[] shape, boolean logical, Contents contents) {
    if (shape.length != 2) {
      throw new IllegalArgumentException(name + " is sparse, but is no matrix");
    }
    this.name = name;
    this.contents = contents;
    this.shape = shape;
    this.logical = logical;
    values = new double[contents.reserve(Array.size(shape))];
  }

  /** Indices count from 0. */
  public void add(double row, double column, double real, double imaginaryPart) {
    if (!isIndex(row, shape[0]) || !isIndex(column, shape[1])) {
      String place = "row " + Cell.text(row + 1) + ", column " + Cell.text(column + 1);
      throw new IllegalArgumentException(place + " is outside " + array().describe());
    }
    int at = (int) row + shape[0] * (int) column;
    values[at] = logical ? Math.max(values[at], real) : values[at] + real;
    if (imaginaryPart != 0) {
      imaginary = imaginary.length > 0 ? imaginary : new double[contents.reserve(values.length)];
      imaginary[at] += imaginaryPart;
    }
  }

  private static boolean isIndex(double index, int length) {
    return index >= 0 && index < length && index == Math.rint(index);
  }

  public Array array() {
    Array array = Array.ofColumns(name, shape, values);
    return imaginary.length == 0 ? array : array.withImaginary(at -> imaginary[at]);
  }
}
