package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.kernel.SplitMix;

/** Makes and checks start vectors. */
public final class Starts {
  private static final long GENERIC_SEED = 0x676c796170L;

  private Starts() {}

  /** The user's start vector scaled to length 1, or if it is empty the default. */
  public static double[] unit(double[] given, int d) {
    if (given.length == 0) {
      return generic(d, 0, true);
    }
    if (given.length != d) {
      throw new IllegalArgumentException(
          "the start vector has " + given.length + " entries, but the model's dimension is " + d);
    }
    return direction(given, d);
  }

  /** A user's vector scaled to length 1. */
  public static double[] direction(double[] vector, int d) {
    double[] unit = vector.clone();
    if (unit.length != d || !Double.isFinite(Norms.normalise(unit))) {
      throw new IllegalArgumentException(
          "a direction needs " + d + " finite entries, not all zero");
    }
    return unit;
  }

  /** One of a fixed family of unit vectors that lie in no special subspace. */
  public static double[] generic(int d, int number, boolean positive) {
    long stream = SplitMix.child(GENERIC_SEED, number);
    double[] vector = new double[d];
    for (int i = 0; i < d; i++) {
      double u = Elementary.fraction(SplitMix.next(SplitMix.skip(stream, i)));
      vector[i] = positive ? 0.5 + u : Elementary.normalQuantile(u);
    }
    Norms.normalise(vector);
    return vector;
  }
}
