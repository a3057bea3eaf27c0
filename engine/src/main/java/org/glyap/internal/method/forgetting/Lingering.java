package org.glyap.internal.method.forgetting;

import org.glyap.internal.kernel.Row;

/** How long the states of some pairs stay apart, though they get the same draws. */
final class Lingering {
  /** The share of its greatest distance at which a variable has begun to forget, and has done. */
  private static final double FADED = 0.02;

  private static final double GONE = 1e-3;

  private final int firstRow;
  private final double[] greatest;
  private long fadedAt;
  private long goneAt;
  private long time;

  /** For so many variables, from this row on. There may be none. */
  Lingering(int firstRow, int variables) {
    this.firstRow = firstRow;
    greatest = new double[variables];
  }

  /** Takes the pairs at each power of two. */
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
  double steps() {
    return goneAt / 8.0;
  }

  boolean outlasts(long burnIn) {
    return fadedAt > Math.min(time, 2 * burnIn);
  }
}
