package org.glyap.cli.input;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * An array from a binary file.
 *
 * @param label names it in messages
 * @param columnMajor whether the first index runs fastest
 * @param values by position in the file
 */
record NumericArray(String label, int[] shape, boolean columnMajor, IntToDoubleFunction values) {
  /** Refuses a shape past the limits. */
  NumericArray {
    Limits.requireEntries(size(shape));
  }

  static double size(int[] shape) {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  String describe() {
    return label + " of shape " + Arrays.toString(shape).replace('[', '(').replace(']', ')');
  }

  /**
   * The matrices: one, a stack of rows, or an array of three dimensions.
   *
   * @param countLast whether the last index counts the matrices, as in MATLAB, and not the first
   */
  double[][][] matrices(boolean countLast) {
    boolean flat = shape.length == 2;
    int d = shape.length < 2 ? 0 : shape[1];
    if (size(shape) == 0
        || d == 0
        || shape.length > 3
        || (flat ? shape[0] % d != 0 : shape[countLast ? 0 : 2] != d)) {
      boolean other = shape.length == 3 && d > 0 && shape[countLast ? 2 : 0] == d;
      throw new IllegalArgumentException(
          describe()
              + " is not a set of square matrices, whose shape is "
              + (countLast ? "d×d×n" : "(n, d, d)")
              + (other
                  ? "; move the axis that counts them to the " + (countLast ? "end" : "front")
                  : ""));
    }
    Limits.requireDimension(d);
    double[][][] matrices = new double[(int) (size(shape) / d / d)][d][d];
    for (int m = 0; m < matrices.length; m++) {
      for (int e = 0; e < d * d; e++) {
        double value =
            values.applyAsDouble(
                flat
                    ? position(m * d + e / d, e % d, 0)
                    : countLast ? position(e / d, e % d, m) : position(m, e / d, e % d));
        if (!Double.isFinite(value)) {
          throw new IllegalArgumentException(
              label
                  + ", matrix "
                  + (m + 1)
                  + ", row "
                  + (e / d + 1)
                  + ", column "
                  + (e % d + 1)
                  + ": the entry is "
                  + value
                  + ", but must be a finite number");
        }
        matrices[m][e / d][e % d] = value;
      }
    }
    return matrices;
  }

  private int position(int i, int j, int k) {
    return columnMajor
        ? i + shape[0] * (j + shape[1] * k)
        : (i * shape[1] + j) * (shape.length == 2 ? 1 : shape[2]) + k;
  }

  static IllegalArgumentException complex(String label) {
    return new IllegalArgumentException(
        label + " has complex entries; write A + iB as the real matrix [A -B; B A]");
  }
}
