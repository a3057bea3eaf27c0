package org.glyap.internal.method.forgetting;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Row;

/**
 * How far the mean log length of some paths strays from a straight line. What they share, such as a
 * season, does not show in their scatter, and moves a rate by this much over the length of a run.
 */
final class Wandering {
  private static final int MOST_POINTS = 1024;

  /** Noise grows by √2 when time doubles, and a drift by 2 or more. */
  private static final double STEADY = 1.8;

  private final double[] sums = new double[MOST_POINTS + 1];
  private int points;
  private long stride = 1;
  private long steps;
  private double sum;
  private double reach;
  private boolean steady;

  /** Takes one step's base-2 log stretches. */
  void add(Row logs, int n) {
    for (int lane = 0; lane < n; lane++) {
      sum += Double.isFinite(logs.get(lane)) ? logs.get(lane) * Elementary.LN2 / n : 0;
    }
    if (++steps % stride == 0) {
      sums[++points] = sum;
    }
    if (Long.bitCount(steps) == 1) {
      double before = reach;
      for (int i = 1; i < points; i++) {
        reach = Math.max(reach, Math.abs(sums[i] - sum * i / points));
      }
      steady = reach <= STEADY * before + 1e-12 * Math.abs(sum);
    }
    if (points == MOST_POINTS) {
      points /= 2;
      stride *= 2;
      for (int i = 1; i <= points; i++) {
        sums[i] = sums[2 * i];
      }
    }
  }

  /** Whether the last doubling of time showed no drift. */
  boolean isSteady() {
    return steady;
  }

  /** What it may add to a mean over so many steps. */
  double bias(long measured) {
    return steady ? 2 * reach / measured : 8 * reach / Math.max(1, Math.min(steps, measured));
  }
}
