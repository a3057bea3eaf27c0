package org.glyap.internal.run.burnin;

import java.util.List;
import org.glyap.internal.math.linear.Dense;

/**
 * How the gap between the log lengths of a pair has changed, as a root mean square over some pairs.
 * It was read at times 0, 1, 2, 4 and so on.
 *
 * @param changesSince from each of those times to the last
 * @param lastDoubling the change over the last doubling of time
 * @param doublingBefore the change over the doubling before it
 */
record GapChanges(List<Double> changesSince, double lastDoubling, double doublingBefore) {
  /** Takes each pair's gap at the times 0, 1, 2, 4 and so on, of which there are at least two. */
  static GapChanges of(List<double[]> readings) {
    int last = readings.size() - 1;
    return new GapChanges(
        readings.stream().map(reading -> change(reading, readings.get(last))).toList(),
        change(readings.get(last - 1), readings.get(last)),
        change(readings.get(Math.max(0, last - 2)), readings.get(last - 1)));
  }

  private static double change(double[] from, double[] to) {
    double[] change = Dense.combine(1, to, -1, from);
    return Math.sqrt(Dense.dot(change, change, 0) / change.length);
  }

  /** The time of the last reading. */
  long steps() {
    return 1L << (changesSince.size() - 2);
  }

  double total() {
    return changesSince.get(0);
  }

  /** The change that was seen after a burn-in, or after the last reading before its end. */
  double after(long burnIn) {
    return changesSince.get(
        Math.min(changesSince.size() - 1, Long.SIZE - Long.numberOfLeadingZeros(burnIn)));
  }

  /**
   * The change that is still to come, if it dies away: at most the last, and less if that fell
   * fast.
   */
  double remainder() {
    return lastDoubling == 0 ? 0 : lastDoubling * Math.min(1, 4 * lastDoubling / doublingBefore);
  }

  /** Returns the change for each step, over the last doubling of time. */
  double drift() {
    return lastDoubling / Math.max(1, steps() / 2);
  }
}
