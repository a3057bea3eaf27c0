package org.glyap.internal.sampled.finite;

import java.util.Arrays;
import org.glyap.internal.facts.Features;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Tuning;

/**
 * The mean of one estimate over independent replicates.
 *
 * @param log its natural logarithm, which may be infinite
 * @param relative its error as a share of it
 * @param erratic whether a few replicates carry it, so that it may be far too low
 * @param paths the particles of all the runs
 */
record ReplicateMean(double log, ErrorBudget relative, boolean erratic, double paths) {

  /**
   * A skewed mean moves the ends of its interval by (2z² + 1)/6 errors for each unit of its own
   * skew (Johnson, 1978). This is half as much again, so a single hit gets about Poisson's bound.
   */
  private static final double SKEW_SHIFT = 2.2;

  /** Above this deviation over the mean, the replicates are erratic. */
  private static final double ERRATIC = 1.5;

  /** Averages replicates, given the base-2 logarithm of each one's mean. */
  static ReplicateMean of(double[] logs, double paths, double steps) {
    double peak = Arrays.stream(logs).max().orElseThrow();
    if (Double.isInfinite(peak)) {
      return new ReplicateMean(peak, ErrorBudget.NONE, true, paths);
    }
    double[] values = Arrays.stream(logs).map(log -> Elementary.exp2(log - peak)).toArray();
    BatchMeans means = BatchMeans.independent(values);
    double mean = means.mean();
    double rounding = Tuning.ROUNDING * (steps + Math.abs(peak));
    boolean varies = means.variance() > rounding * rounding;
    double cubes = Arrays.stream(values).map(value -> Math.pow(value - mean, 3)).sum();
    double shift =
        varies ? SKEW_SHIFT * cubes / means.variance() / logs.length / logs.length / mean : 0;
    ErrorBudget relative =
        ErrorBudget.of(ErrorSource.NOISE, means.halfWidth() / mean)
            .plus(ErrorSource.REPLICATE_SKEW, Math.max(0, -shift), Math.max(0, shift))
            .plus(ErrorSource.UNDRAWN, varies ? 0 : Features.RULE_OF_THREE / paths)
            .plus(ErrorSource.ROUNDING, rounding);
    return new ReplicateMean(
        peak * Elementary.LN2 + StrictMath.log(mean),
        relative,
        means.variance() > ERRATIC * ERRATIC * mean * mean,
        paths);
  }
}
