package org.glyap.internal.facts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.glyap.internal.math.linear.Dense;

/**
 * The response of a contracting state to its inputs b, where xₙ₊₁ = J·xₙ + bₙ.
 *
 * @param gains Σ|Jᵏ|, with the sign of ΣJᵏ: the furthest that steady or well-timed inputs can push
 *     each variable
 * @param squares Σ(Jᵏ)², entry by entry: the variance that an input of variance 1 gives
 * @param decays the variables whose responses die away
 */
record ImpulseResponse(double[] gains, double[] squares, BitSet decays) {
  private static final int MOST_STEPS = 200_000;
  private static final double MOST_PRODUCTS = 5e7;

  /** A response has died away when a step adds this share to its sum. A random walk's cannot. */
  private static final double GONE = 0.2 / MOST_STEPS;

  /** Sums the response of an n×n Jacobian. */
  static ImpulseResponse of(double[] jacobian, int n) {
    int[] filled = IntStream.range(0, n * n).filter(e -> jacobian[e] != 0).toArray();
    double[] power = Dense.identity(n);
    double[] signed = new double[n * n];
    double[] gains = new double[n * n];
    double[] squares = new double[n * n];
    BitSet decays = new BitSet();
    double steps = Math.min(MOST_STEPS, MOST_PRODUCTS / n / (n + filled.length));
    for (int step = 0; step < steps && decays.cardinality() < n; step++) {
      double[] next = new double[n * n];
      for (int e : filled) {
        for (int j = 0; j < n; j++) {
          next[e - e % n + j] += jacobian[e] * power[e % n * n + j];
        }
      }
      decays.set(0, n, step >= n);
      for (int e = 0; e < n * n; e++) {
        signed[e] += power[e];
        gains[e] += Math.abs(power[e]);
        squares[e] += power[e] * power[e];
        if (!(Math.abs(power[e]) + Math.abs(next[e]) <= GONE * gains[e]
            && Double.isFinite(gains[e]))) {
          decays.clear(e / n);
        }
      }
      power = next;
    }
    Arrays.setAll(gains, e -> Math.copySign(gains[e], signed[e]));
    return new ImpulseResponse(gains, squares, decays);
  }
}
