package org.glyap.internal.math.linear;

/**
 * Complex vectors and matrices as real ones. Each component is its real part and then its imaginary
 * one, so an entry a + ib is the block [a −b; b a]. Lengths are unchanged, and each exponent is
 * doubled.
 */
public final class Complexes {
  private Complexes() {}

  /** The real form of some d×d matrices, from their parts in the same order. */
  public static double[] matrices(int d, double[] real, double[] imaginary) {
    double[] entries = new double[Math.multiplyExact(4, real.length)];
    for (int e = 0; e < real.length; e++) {
      int at = e / d * 4 * d + 2 * (e % d);
      entries[at] = real[e];
      entries[at + 1] = 0 - imaginary[e];
      entries[at + 2 * d] = imaginary[e];
      entries[at + 2 * d + 1] = real[e];
    }
    return entries;
  }

  /** A real vector as a complex one. */
  public static double[] vector(double[] real) {
    double[] vector = new double[2 * real.length];
    for (int i = 0; i < real.length; i++) {
      vector[2 * i] = real[i];
    }
    return vector;
  }

  /** i times a vector. */
  public static double[] turned(double[] x) {
    return Dense.tabulate(x.length, i -> i % 2 == 0 ? -x[i + 1] : x[i - 1]);
  }

  /**
   * Whether a real matrix of this size is the form of a complex one, to the rounding of each block.
   */
  public static boolean isForm(double[] matrix, int size) {
    for (int row = 0; size % 2 == 0 && row < size; row += 2) {
      for (int at = row * size; at < (row + 1) * size; at += 2) {
        double gap =
            Math.abs(matrix[at] - matrix[at + size + 1])
                + Math.abs(matrix[at + 1] + matrix[at + size]);
        if (gap > 1e-14 * (Math.abs(matrix[at]) + Math.abs(matrix[at + 1]))) {
          return false;
        }
      }
    }
    return size % 2 == 0;
  }
}
