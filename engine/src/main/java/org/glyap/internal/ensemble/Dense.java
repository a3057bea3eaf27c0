package org.glyap.internal.ensemble;

import java.util.Arrays;
import org.glyap.internal.kernel.Elementary;

/** Small dense matrices, stored row after row. */
public final class Dense {
  private Dense() {}

  /** The same matrix as an array of rows. */
  public static double[][] rows(double[] entries, int d) {
    double[][] rows = new double[d][];
    for (int i = 0; i < d; i++) {
      rows[i] = Arrays.copyOfRange(entries, i * d, (i + 1) * d);
    }
    return rows;
  }

  /** Writes the product of x and the matrix that begins at {@code offset}. */
  public static void apply(double[] entries, int offset, double[] x, double[] out) {
    int d = x.length;
    for (int i = 0; i < d; i++) {
      double sum = 0;
      for (int j = 0; j < d; j++) {
        sum += entries[offset + i * d + j] * x[j];
      }
      out[i] = sum;
    }
  }

  /** The largest magnitude; NaN if there is one. */
  public static double largest(double[] x) {
    double largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Scales x to length 1, unless it is zero, and returns log₂ of its length. Nothing overflows. */
  public static double normalise(double[] x) {
    double largest = largest(x);
    if (largest == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    int exponent = Math.getExponent(largest);
    double scale = Math.scalb(1.0, -exponent);
    double square = 0;
    for (int i = 0; i < x.length; i++) {
      x[i] *= scale;
      square += x[i] * x[i];
    }
    double length = Math.sqrt(square);
    for (int i = 0; i < x.length; i++) {
      x[i] /= length;
    }
    return exponent + Elementary.log2(square) / 2;
  }
}
