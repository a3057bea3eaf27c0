package org.glyap.internal.method.montecarlo;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.text.Numbers;

/** Turns the records of some replicates into an estimate of the limit, with its warnings. */
final class Assessment {
  private static final double ROUNDING = 1e-14;

  /** Below this effective size a few particles carry each step. */
  private static final double COLLAPSED = 10;

  /** Above this variance of a step, the bias of its logarithm is no longer half the variance. */
  private static final double NOISY = 0.05;

  private final String method;
  private final double q;
  private final Sizes sizes;
  private final Forgetting forgetting;
  private final List<Replicate> replicates;

  Assessment(
      String method, double q, Sizes sizes, Forgetting forgetting, List<Replicate> replicates) {
    this.method = method;
    this.q = q;
    this.sizes = sizes;
    this.forgetting = forgetting;
    this.replicates = replicates;
  }

  Result result() {
    long steps = 0;
    double ending = 0;
    for (Replicate replicate : replicates) {
      steps += replicate.steps() + (replicate.ending == 0 ? 0 : 1);
      ending = replicate.ending == 0 ? ending : replicate.ending;
    }
    List<Trace> measured = traces(replicate -> replicate.measured);
    Result result;
    if (ending > 0) {
      result = Singularities.zeroStretch(method);
    } else if (ending < 0) {
      result =
          unbounded()
              .warn(
                  "died-out",
                  "every particle of a population was sent to zero, though the product need not"
                      + " vanish; the value covers only the steps before that. Raise K (now "
                      + sizes.particles()
                      + ")");
    } else {
      result = measured.isEmpty() ? unbounded() : limit(measured);
    }
    return result
        .withWork(steps * sizes.particles())
        .detail("particles", sizes.particles())
        .detail("steps", (double) longest())
        .detail("burnIn", (double) sizes.burnIn())
        .detail("replicates", replicates.size());
  }

  private List<Trace> traces(Function<Replicate, Trace> part) {
    List<Trace> traces = new ArrayList<>();
    for (Replicate replicate : replicates) {
      if (part.apply(replicate).length() > 0) {
        traces.add(part.apply(replicate));
      }
    }
    return traces;
  }

  private long longest() {
    long longest = 0;
    for (Replicate replicate : replicates) {
      longest = Math.max(longest, replicate.measured.length());
    }
    return longest;
  }

  /** The mean of whatever steps there were, with no claim to accuracy. */
  private Result unbounded() {
    List<Trace> traces = traces(replicate -> replicate.measured);
    traces.addAll(traces(replicate -> replicate.discarded));
    double value = traces.isEmpty() ? Double.NEGATIVE_INFINITY : BatchMeans.of(traces, 0).mean();
    return Result.around(method, value, Double.POSITIVE_INFINITY);
  }

  /**
   * Z is unbiased and nearly log-normal, so a step's logarithm is low by half its variance. That is
   * added back, except to the paper's estimator, whose interval is widened by it instead.
   */
  private Result limit(List<Trace> traces) {
    BatchMeans means = BatchMeans.of(traces, forgetting.memory());
    if (means.freedom() < 1) {
      return Result.around(method, means.mean(), Double.POSITIVE_INFINITY)
          .warn(
              "too-few-steps", "one step gives no error bar; raise N or the number of replicates");
    }
    double bias = means.variance() / 2;
    double noise =
        means.quantile() * Math.sqrt(means.squaredError() + 2 * bias * bias / means.freedom());
    double higherOrders = bias * Math.min(1, 3 * Math.sqrt(means.variance()));
    double start = Math.abs(q) * forgetting.bias(sizes.burnIn(), means.length() / traces.size());
    double halfWidth =
        noise + higherOrders + start + ROUNDING * (1 + Math.abs(q) + Math.abs(means.mean()));
    boolean paper = sizes.burnIn() == 0;
    // Past a variance of 1 the correction means nothing, and the interval says so.
    double value = means.mean() + (paper ? 0 : Math.min(bias, 0.5));
    Result result = Result.around(method, value, halfWidth + (means.mean() + bias - value));
    if (start > 2 * noise + ROUNDING * Math.abs(q) * 10) {
      result =
          result.warn(
              "start-not-forgotten",
              "the run may still depend on its start vector, and the interval is widened by "
                  + Numbers.rough(start)
                  + " for that; raise the burn-in (now "
                  + sizes.burnIn()
                  + ") or N");
    }
    return checkWeights(result, means).detail("stepVariance", means.variance() * sizes.particles());
  }

  private Result checkWeights(Result result, BatchMeans means) {
    double effectiveSize = 1 / BatchMeans.of(traces(replicate -> replicate.inverseSizes), 0).mean();
    if (means.variance() == 0 || (effectiveSize >= COLLAPSED && means.variance() <= NOISY)) {
      return result;
    }
    // The weights that were never drawn can only raise the moment.
    Result open =
        Result.between(method, result.value(), result.low(), Double.POSITIVE_INFINITY)
            .warn(result.cautions());
    if (effectiveSize < COLLAPSED) {
      return open.warn(
          "collapsed",
          "about "
              + Numbers.rough(effectiveSize)
              + " of the "
              + sizes.particles()
              + " particles carry each step, so the value is likely to be too low; raise K");
    }
    return open.warn(
        "too-few-particles",
        "K = "
            + sizes.particles()
            + " is too small for this q, so the value is likely to be too low; raise K");
  }
}
