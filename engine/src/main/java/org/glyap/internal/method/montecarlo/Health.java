package org.glyap.internal.method.montecarlo;

import java.io.Serializable;
import java.util.List;

/** What the weights of a population looked like. One thread uses it at a time. */
final class Health implements Serializable {
  private static final long serialVersionUID = 1;

  /** Fewer maxima than this say too little about a tail. */
  private static final int LEAST_PEAKS = 24;

  private long readings;
  private double inverseSizes;
  private long peaks;
  private double meanPeak;
  private double peakSquares;

  void addEffectiveSize(double size) {
    readings++;
    inverseSizes += 1 / size;
  }

  /** Takes the logarithm of a step's largest weight; NaN if the step has none of its own. */
  void addPeak(double logPeak) {
    if (Double.isFinite(logPeak)) {
      double deviation = logPeak - meanPeak;
      meanPeak += deviation / ++peaks;
      peakSquares += deviation * (logPeak - meanPeak);
    }
  }

  /** The harmonic mean of the effective sizes. */
  static double effectiveSize(List<Health> all) {
    double count = 0;
    double sum = 0;
    for (Health health : all) {
      count += health.readings;
      sum += health.inverseSizes;
    }
    return count / sum;
  }

  /**
   * The index α of the weights' tail. Under a power law the logarithm of a step's largest weight
   * has Gumbel's law, of deviation π/(α√6); under a bounded law it barely varies.
   */
  static double tailIndex(List<Health> all) {
    double freedom = 0;
    double squares = 0;
    for (Health health : all) {
      freedom += Math.max(0, health.peaks - 1);
      squares += health.peakSquares;
    }
    return freedom < LEAST_PEAKS
        ? Double.POSITIVE_INFINITY
        : Math.PI / Math.sqrt(6 * squares / freedom);
  }
}
