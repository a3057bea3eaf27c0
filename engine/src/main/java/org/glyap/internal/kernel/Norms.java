package org.glyap.internal.kernel;

/** The norms of a single vector, over the whole range of doubles. */
public final class Norms {
  private Norms() {}

  /** The largest magnitude; NaN if there is one. */
  public static double largest(double[] x) {
    // The bits of sizes are in their order, with NaN on top, and integers compare faster.
    long largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Double.doubleToRawLongBits(value) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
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
