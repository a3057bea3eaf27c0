package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;

/** Shares trials among cells by a chain of binomial draws, without allocating. */
final class Multinomial {
  /** Below this mean, inversion is the faster; the rejection method needs at least it. */
  private static final double SMALL_MEAN = 10;

  /** The input: each cell's weight, on any scale. */
  final double[] masses;

  /** The output. */
  final int[] counts;

  private final double[] tails;
  private long state;

  Multinomial(int cells) {
    masses = new double[cells];
    counts = new int[cells];
    tails = new double[cells + 1];
  }

  void draw(int trials, long stream) {
    state = stream;
    for (int cell = masses.length - 1; cell >= 0; cell--) {
      tails[cell] = tails[cell + 1] + masses[cell];
    }
    int left = trials;
    for (int cell = 0; cell < masses.length; cell++) {
      counts[cell] = masses[cell] == 0 ? 0 : binomial(left, masses[cell] / tails[cell]);
      left -= counts[cell];
    }
  }

  private int binomial(int n, double p) {
    if (p > 0.5) {
      return n - binomial(n, 1 - p);
    }
    if (n == 0 || p == 0) {
      return 0;
    }
    return n * p < SMALL_MEAN ? byInversion(n, p) : byRejection(n, p);
  }

  private int byInversion(int n, double p) {
    double mass = Elementary.exp2(n * StrictMath.log1p(-p) / Elementary.LN2);
    double u = uniform();
    int k = 0;
    while (u > mass && mass > 0 && k < n) {
      u -= mass;
      mass *= p / (1 - p) * (n - k) / (k + 1);
      k++;
    }
    return k;
  }

  /** Hörmann's transformed rejection with a squeeze, BTRS (1993). */
  private int byRejection(int n, double p) {
    double deviation = Math.sqrt(n * p * (1 - p));
    double b = 1.15 + 2.53 * deviation;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    double mode = Math.floor((n + 1.0) * p);
    while (true) {
      double u = uniform() - 0.5;
      double v = uniform();
      double margin = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / margin + b) * u + n * p + 0.5);
      if (k < 0 || k > n) {
        continue;
      }
      if (margin >= 0.07 && v <= 0.92 - 4.2 / b) {
        return (int) k;
      }
      double hat = v * (2.83 + 5.1 / b) * deviation / (a / (margin * margin) + b);
      double logRatio =
          logFactorial(mode)
              + logFactorial(n - mode)
              - logFactorial(k)
              - logFactorial(n - k)
              + (k - mode) * log(p / (1 - p));
      if (log(hat) <= logRatio) {
        return (int) k;
      }
    }
  }

  /** Stirling's series, less a constant, from an argument large enough for it. */
  private static double logFactorial(double k) {
    double x = k + 1;
    double product = 1;
    for (; x < 16; x++) {
      product *= x;
    }
    double r = 1 / (x * x);
    return (x - 0.5) * log(x) - x + (1.0 / 12 - (1.0 / 360 - r / 1260) * r) / x - log(product);
  }

  private static double log(double x) {
    return Elementary.log2(x) * Elementary.LN2;
  }

  private double uniform() {
    state = SplitMix.skip(state, 1);
    return Elementary.fraction(SplitMix.next(state));
  }
}
