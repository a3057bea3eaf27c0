package org.glyap.internal.sampled.moments.paths;

import java.io.Serializable;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.ZeroVectorResults;
import org.glyap.internal.run.burnin.Mixing;

/**
 * Sums over independent paths of their weights after the burn-in (a) and at the end (b), each on
 * the scale of its largest. Not thread-safe.
 */
final class PathSums implements Serializable {
  /** Even among few paths, no smaller effective number has a sample variance of any use. */
  private static final double FEWEST_EFFECTIVE = 30;

  private double peakA = Double.NEGATIVE_INFINITY;
  private double peakB = Double.NEGATIVE_INFINITY;
  private double sumA;
  private double sumB;
  private double squaresA;
  private double squaresB;
  private double products;
  private long paths;

  /** Adds n paths from their base-2 log weights, which it overwrites. */
  void add(Kernel kernel, Row early, Row late, int n) {
    double[] a = early.doubles();
    double[] b = late.doubles();
    PathSums more = new PathSums();
    more.paths = n;
    more.peakA = Logs.scale(kernel, early, n);
    more.peakB = Logs.scale(kernel, late, n);
    for (int i = 0; i < n; i++) {
      more.sumA += a[i];
      more.sumB += b[i];
      more.squaresA += a[i] * a[i];
      more.squaresB += b[i] * b[i];
      more.products += a[i] * b[i];
    }
    add(more);
  }

  void add(PathSums more) {
    double ownA = scale(peakA, more.peakA);
    double ownB = scale(peakB, more.peakB);
    double otherA = scale(more.peakA, peakA);
    double otherB = scale(more.peakB, peakB);
    sumA = ownA * sumA + otherA * more.sumA;
    sumB = ownB * sumB + otherB * more.sumB;
    squaresA = ownA * ownA * squaresA + otherA * otherA * more.squaresA;
    squaresB = ownB * ownB * squaresB + otherB * otherB * more.squaresB;
    products = ownA * ownB * products + otherA * otherB * more.products;
    peakA = Math.max(peakA, more.peakA);
    peakB = Math.max(peakB, more.peakB);
    paths += more.paths;
  }

  private static double scale(double logUnit, double other) {
    return logUnit >= other ? 1 : Elementary.exp2(logUnit - other);
  }

  long paths() {
    return paths;
  }

  /**
   * The growth from the burn-in to the end, with the delta method's interval.
   *
   * @param least the effective number of paths below which that interval cannot be trusted
   */
  Result growth(String method, double q, Sizes sizes, Mixing mixing, double least) {
    if (Double.isInfinite(peakB)) {
      return peakB > 0
          ? ZeroVectorResults.zeroStretch(method, peakB)
          : Result.exactly(method, peakB)
              .open(ErrorSource.UNDRAWN)
              .warn(
                  Concern.DIED_OUT,
                  "every path was sent to zero, though the product need not vanish; raise K or"
                      + " lower N");
    }
    double variance =
        Math.max(
            0, squaresA / (sumA * sumA) + squaresB / (sumB * sumB) - 2 * products / (sumA * sumB));
    double effectiveSize = Math.min(sumB * sumB / squaresB, sumA * sumA / squaresA);
    double value = (peakB - peakA + Elementary.log2(sumB / sumA)) * Elementary.LN2 / sizes.steps();
    // Two standard errors, a little more where few paths count, and the bias of a logarithm.
    double noise =
        (2 * Math.sqrt(variance) * (1 + 2 / Math.sqrt(effectiveSize)) + variance / 2)
            / sizes.steps();
    ErrorBudget budget =
        mixing
            .budget(q, sizes.burnIn(), sizes.steps())
            .plus(ErrorSource.NOISE, noise)
            .plus(BatchMeans.rounding(q, value));
    Result result =
        Result.of(method, value, budget)
            .withSizes((double) paths, sizes.steps(), sizes.burnIn())
            .detail("effectiveSize", effectiveSize);
    if (effectiveSize >= Math.min(least, Math.max(FEWEST_EFFECTIVE, paths / 2.0))) {
      return result;
    }
    return result
        .open(ErrorSource.NOISE)
        .warn(
            Concern.FEW_SAMPLES,
            ("about %s of the %s paths carry the estimate, which is likely to be too low;"
                    + " raise K, lower N, or use the method rmc")
                .formatted(Numbers.rough(effectiveSize), paths));
  }
}
