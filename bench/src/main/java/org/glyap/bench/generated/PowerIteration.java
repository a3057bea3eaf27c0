package org.glyap.bench.generated;

import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * Brackets the exponent of a positive operator that has a part for each regime. The least and the
 * greatest of Lh/h bound its eigenvalue, so no component is too small to count.
 *
 * @param chances one row for independent regimes, or a transition matrix
 * @param part applies one regime's part to a function
 * @param cost the multiplications of one part
 */
record PowerIteration(double[][] chances, BiFunction<Integer, double[], double[]> part, long cost) {
  /** The multiplications after which a bracket is left as wide as it is. */
  private static final double MOST_WORK = 1.5e8;

  private static final double NARROW = 5e-14;

  /** The logarithm of the leading eigenvalue, on functions with this many values. */
  Truth logEigenvalue(int size) {
    double[][] h = new double[chances.length][size];
    Arrays.stream(h).forEach(values -> Arrays.fill(values, 1));
    for (long step = 0; ; step++) {
      double[][] next = apply(h);
      double least = Double.POSITIVE_INFINITY;
      double greatest = 0;
      for (int i = 0; i < h.length; i++) {
        for (int k = 0; k < size; k++) {
          least = Math.min(least, next[i][k] / h[i][k]);
          greatest = Math.max(greatest, next[i][k] / h[i][k]);
        }
      }
      if (greatest - least < NARROW * greatest || isSpent(step)) {
        return Truth.between(Math.log(least), Math.log(greatest));
      }
      double scale = 1 / next[0][0];
      for (int i = 0; i < h.length; i++) {
        for (int k = 0; k < size; k++) {
          h[i][k] = scale * next[i][k];
        }
      }
    }
  }

  /** The stationary mean of a gain, given for each regime, if the operator keeps constants. */
  Truth stationaryMean(double[][] gains) {
    double[][] expected = mixed(gains);
    for (long step = 0; ; step++) {
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (double[] values : expected) {
        for (double value : values) {
          least = Math.min(least, value);
          greatest = Math.max(greatest, value);
        }
      }
      if (greatest - least < NARROW || isSpent(step)) {
        // Each step may shift the mean by a rounding.
        return Truth.between(least, greatest).doubting(step * Math.ulp(1.0));
      }
      expected = apply(expected);
    }
  }

  private boolean isSpent(long steps) {
    return steps * cost * chances[0].length > MOST_WORK;
  }

  private double[][] apply(double[][] h) {
    double[][] parts = new double[chances[0].length][];
    Arrays.setAll(parts, regime -> part.apply(regime, h[regime % h.length]));
    return mixed(parts);
  }

  /** The mean over the next regime, after each present one. */
  private double[][] mixed(double[][] parts) {
    double[][] means = new double[chances.length][parts[0].length];
    for (int from = 0; from < means.length; from++) {
      for (int to = 0; to < parts.length; to++) {
        for (int k = 0; k < parts[to].length; k++) {
          means[from][k] += chances[from][to] * parts[to][k];
        }
      }
    }
    return means;
  }
}
