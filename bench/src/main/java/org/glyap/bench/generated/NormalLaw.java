package org.glyap.bench.generated;

import org.hipparchus.special.Erf;
import org.hipparchus.util.MathArrays;

/** Chances that come from the normal law, accurate far into their tails. */
final class NormalLaw {
  /** Beyond this many deviations, Mills's ratio comes from its continued fraction. */
  private static final double FAR = 10;

  private static final int FRACTION_TERMS = 30;

  /** The mesh in log|z| on which the trapezoid rule is exact to rounding. */
  private static final double SPACING = 1.0 / 32;

  private static final double LEAST_LOG = -70;
  private static final double GREATEST_LOG = 3;

  private NormalLaw() {}

  static double density(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  static double above(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }

  /** The chance that drift·t + noise·W has reached a positive distance by a time. */
  static double passage(double drift, double noise, double distance, double time) {
    double deviation = noise * Math.sqrt(time);
    double direct = (distance - drift * time) / deviation;
    double mirrored = (distance + drift * time) / deviation;
    // With weak noise the exponential overflows while the tail beside it underflows.
    return above(direct)
        + (mirrored < FAR
            ? Math.exp(2 * drift * distance / (noise * noise)) * above(mirrored)
            : density(direct) * millsRatio(mirrored));
  }

  private static double millsRatio(double z) {
    double denominator = z;
    for (int k = FRACTION_TERMS; k > 0; k--) {
      denominator = z + k / denominator;
    }
    return 1 / denominator;
  }

  /** The chance that log|z₁⋯zₙ| is above a bound, or below it, for standard normal factors. */
  static double productTail(int factors, double logBound, boolean upper) {
    double[] single = new double[(int) ((GREATEST_LOG - LEAST_LOG) / SPACING)];
    for (int k = 0; k < single.length; k++) {
      double size = Math.exp(LEAST_LOG + k * SPACING);
      single[k] = 2 * density(size) * size * SPACING;
    }
    double[] others = {1};
    for (int factor = 1; factor < factors; factor++) {
      others = MathArrays.convolve(others, single);
    }
    double chance = 0;
    for (int k = 0; k < others.length; k++) {
      double last = Math.exp(logBound - (factors - 1) * LEAST_LOG - k * SPACING) / Math.sqrt(2);
      chance += others[k] * (upper ? Erf.erfc(last) : Erf.erf(last));
    }
    return chance;
  }
}
