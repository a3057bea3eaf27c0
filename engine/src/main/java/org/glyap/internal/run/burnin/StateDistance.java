package org.glyap.internal.run.burnin;

import org.glyap.internal.kernel.Row;
import org.glyap.internal.run.Tuning;

/** How long the states of some pairs stay apart, though they get the same draws. */
final class StateDistance {
  /** Below these shares of its greatest distance, a variable is forgetting, and has forgotten. */
  private static final double FADED = 0.02;

  private static final double GONE = Tuning.SETTLED_SHARE;

  private final int firstRow;
  private final double[] greatest;
  private long fadedAt;
  private long goneAt;
  private long time;

  /** Watches the given number of variables, which may be 0, from this row on. */
  StateDistance(int firstRow, int variables) {
    this.firstRow = firstRow;
    greatest = new double[variables];
  }

  /** Measures the pairs. It is called whenever the steps reach a power of two. */
  void read(long steps, Row[] first, Row[] second, int pairs) {
    double left = 0;
    for (int k = 0; k < greatest.length; k++) {
      double distance = 0;
      for (int lane = 0; lane < pairs; lane++) {
        distance += Math.abs(first[firstRow + k].get(lane) - second[firstRow + k].get(lane));
      }
      greatest[k] = Math.max(greatest[k], distance);
      left = Math.max(left, distance == 0 ? 0 : distance / greatest[k]);
    }
    time = steps;
    fadedAt = left > FADED ? 2 * steps : fadedAt;
    goneAt = left > GONE ? 2 * steps : goneAt;
  }

  boolean isOver() {
    return goneAt <= time;
  }

  /** About the steps in which the distance falls by a factor of e. */
  double correlationTime() {
    return goneAt / Tuning.CORRELATION_TIMES_IN_BURN_IN;
  }

  /** Returns the steps after which states begin to forget, or Long.MAX_VALUE if they never did. */
  long leastBurnIn() {
    return fadedAt > time ? Long.MAX_VALUE : fadedAt / 2;
  }
}
