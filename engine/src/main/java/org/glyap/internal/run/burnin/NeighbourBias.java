package org.glyap.internal.run.burnin;

import org.glyap.internal.run.BatchMeans;

/**
 * Bounds the bias that the start leaves in one exponent because of a neighbouring one, for frames
 * that are too large to probe. The difference of their log growths is a walk whose drift is their
 * gap. While it can still turn back the two vectors exchange places, which adds the walk's deepest
 * fall to the one and takes it from the other.
 */
public final class NeighbourBias {
  private NeighbourBias() {}

  /**
   * A bound on the bias of the rate.
   *
   * @param gap the rate of the difference, upper less lower
   * @param variance that a step adds to the difference on one path
   */
  public static double bias(BatchMeans gap, double variance, long burnIn, long measured) {
    double length = burnIn + measured;
    double deviation = Math.sqrt(variance * length);
    // A tie shows a gap of about this size, which is all transient.
    double start = 1 + StrictMath.log(length);
    double drift =
        Math.max(0, Math.abs(gap.mean()) - gap.halfWidth() - (2 * deviation + 1) / length);
    if (drift == 0) {
      return (deviation + start) / measured;
    }
    double fall = Math.min(deviation, variance / (2 * drift)) + start;
    double forgotten = burnIn * Math.min(drift, drift * drift / (2 * variance));
    return fall * StrictMath.exp(-(forgotten > 0 ? forgotten : 0)) / measured;
  }
}
