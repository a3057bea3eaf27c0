package org.glyap.internal.method.montecarlo;

import java.util.ArrayList;
import java.util.List;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.forgetting.Forgetting;
import org.glyap.internal.text.Caution;
import org.glyap.internal.text.Numbers;

/** Turns the records of some replicates into an estimate of the limit, with its warnings. */
public final class Assessment {
  /** The warnings that a larger population may cure. */
  static final List<String> CROWD_WARNINGS =
      List.of("collapsed", "too-few-particles", "heavy-tail", "died-out");

  /** A sample cannot tell a true zero from one of rounding, so this proves nothing. */
  public static final Caution ZERO_STRETCH =
      new Caution(
          "zero-stretch",
          "a product of these matrices sent a vector to zero. If that is exact, and no underflow,"
              + " the Lyapunov exponent is -Infinity and every negative moment is infinite");

  private static final double ROUNDING = 1e-14;

  /** Below this effective size a few particles carry each step. */
  private static final double COLLAPSED = 10;

  /** Above this variance of a step, the bias of its logarithm is no longer half the variance. */
  private static final double NOISY = 0.05;

  /** Below this index the weights have no variance. */
  private static final double HEAVY = 2;

  /** An estimate below this is too near 1, where they have no mean. */
  private static final double DIVERGENT = 1.4;

  /** The standard errors by which a run's first quarter must stand out to be called a transient. */
  private static final double DRIFT = 4.5;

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
    long longest = 0;
    double ending = 0;
    List<Trace> measured = new ArrayList<>();
    List<Trace> all = new ArrayList<>();
    for (Replicate replicate : replicates) {
      steps += replicate.steps() + (replicate.ending == 0 ? 0 : 1);
      longest = Math.max(longest, replicate.measured.length());
      ending = replicate.ending == 0 ? ending : replicate.ending;
      addUnlessEmpty(replicate.measured, measured);
      addUnlessEmpty(replicate.measured, all);
      addUnlessEmpty(replicate.discarded, all);
    }
    Result result;
    if (ending > 0) {
      result = zeroStretch(method);
    } else if (ending < 0) {
      result =
          unbounded(all)
              .warn(
                  "died-out",
                  "every particle of a population was sent to zero, though the product need not"
                      + " vanish; the value covers only the steps before that. Raise K (now "
                      + sizes.particles()
                      + ")");
    } else {
      result = measured.isEmpty() ? unbounded(all) : limit(measured);
    }
    return result
        .withWork(steps * sizes.particles())
        .detail("particles", sizes.particles())
        .detail("steps", (double) longest)
        .detail("burnIn", (double) sizes.burnIn())
        .detail("replicates", replicates.size());
  }

  static Result zeroStretch(String method) {
    return Result.around(method, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)
        .warn(List.of(ZERO_STRETCH));
  }

  private static void addUnlessEmpty(Trace trace, List<Trace> traces) {
    if (trace.length() > 0) {
      traces.add(trace);
    }
  }

  /** The mean of whatever steps there were, with no claim to accuracy. */
  private Result unbounded(List<Trace> traces) {
    return Result.around(
        method,
        traces.isEmpty() ? Double.NEGATIVE_INFINITY : BatchMeans.of(traces, 0).mean(),
        Double.POSITIVE_INFINITY);
  }

  /**
   * Z is unbiased and nearly log-normal, so a step's logarithm is low by half its variance. That is
   * added back, except to the paper's estimator, whose interval is widened by it instead.
   */
  private Result limit(List<Trace> traces) {
    BatchMeans means = means(traces);
    if (means.freedom() < 1) {
      return Result.around(method, means.mean(), Double.POSITIVE_INFINITY)
          .warn(
              "too-few-steps", "one step gives no error bar; raise N or the number of replicates");
    }
    boolean paper = sizes.burnIn() == 0;
    double start = forgetting.bias(q, sizes.burnIn(), means.length() / traces.size());
    // The weighted population may settle more slowly than the probe for the burn-in did.
    double drift = drift(traces, means);
    if (drift > 0 && !paper) {
      means = means(tails(traces));
      drift = drift(tails(traces), means);
    }
    start = Math.max(start, 4 * drift);
    double bias = means.variance() / 2;
    double noise =
        means.quantile() * Math.sqrt(means.squaredError() + 2 * bias * bias / means.freedom());
    double higherOrders = bias * Math.min(1, 3 * Math.sqrt(means.variance()));
    double halfWidth = noise + higherOrders + start + rounding(means);
    // Past a variance of 1 the correction means nothing, and the interval says so.
    double value = means.mean() + (paper ? 0 : Math.min(bias, 0.5));
    Result result = Result.around(method, value, halfWidth + (means.mean() + bias - value));
    double sway = Math.abs(q) * forgetting.sway(means.length() / traces.size());
    if (start - sway > 2 * noise + 10 * rounding(means) || (drift > 0 && !paper)) {
      result = result.warn(List.of(Forgetting.unforgotten(start, sizes.burnIn())));
    }
    if (forgetting.isStateUnsettled(sizes.burnIn())) {
      result =
          result
              .widened(Double.POSITIVE_INFINITY)
              .without("start-not-forgotten")
              .warn(
                  "start-not-forgotten",
                  "the state remembers more than the burn-in of "
                      + sizes.burnIn()
                      + " steps; raise the burn-in");
    }
    return checkWeights(skewed(result, means), means)
        .detail("stepVariance", means.variance() * sizes.particles());
  }

  /**
   * A lucky state lifts a whole population for as long as it lingers. A run that saw few such lifts
   * has a low mean and a low variance together.
   */
  private Result skewed(Result result, BatchMeans means) {
    double stretch = 1 + 3 * Math.sqrt(means.variance() * forgetting.lingering());
    return stretch == 1
        ? result
        : result.withInterval(
            result.value(),
            result.low(),
            result.value() + stretch * (result.high() - result.value()));
  }

  /**
   * A season that all replicates share is no noise, and cancels between whole ones. Nor can a run
   * be split if its state lingers for much of it.
   */
  private BatchMeans means(List<Trace> traces) {
    return (forgetting.isShared() || traces.get(0).length() < 16 * forgetting.lingering())
            && traces.size() > 1
        ? BatchMeans.split(traces, 1)
        : BatchMeans.of(traces, forgetting.memory());
  }

  private double rounding(BatchMeans means) {
    return ROUNDING * (1 + Math.abs(q) + Math.abs(means.mean()));
  }

  private static List<Trace> tails(List<Trace> traces) {
    List<Trace> tails = new ArrayList<>();
    for (Trace trace : traces) {
      tails.add(trace.lastThreeQuarters());
    }
    return tails;
  }

  /** How far the first quarter moves the mean, if that is more than noise can; otherwise 0. */
  private double drift(List<Trace> traces, BatchMeans whole) {
    BatchMeans rest = means(tails(traces));
    double shift = Math.abs(whole.mean() - rest.mean());
    double error =
        Math.sqrt(rest.squaredError() * (whole.length() - rest.length()) / whole.length());
    return rest.freedom() >= 7 && shift > DRIFT * rest.quantile() / 2 * error + rounding(whole)
        ? shift
        : 0;
  }

  private Result checkWeights(Result result, BatchMeans means) {
    List<Health> health = new ArrayList<>();
    for (Replicate replicate : replicates) {
      health.add(replicate.health);
    }
    double effectiveSize = Health.effectiveSize(health);
    double index = Health.tailIndex(health, forgetting.isShared());
    // The weights that were never drawn can only raise the moment.
    Result open = result.openAbove();
    if (means.variance() == 0) {
      return result;
    }
    String advice =
        method.equals(MethodChoice.GUIDED.label())
            ? "raise K, or choose q nearer 0"
            : "raise K, or use the method guided";
    if (effectiveSize < COLLAPSED) {
      result =
          open.warn(
              "collapsed",
              "about "
                  + Numbers.rough(effectiveSize)
                  + " of the "
                  + sizes.particles()
                  + " particles carry each step, so the value is likely to be too low; "
                  + advice);
    } else if (means.variance() * Math.max(1, forgetting.lingering() / 8) > NOISY) {
      result =
          open.warn(
              "too-few-particles",
              "K = "
                  + sizes.particles()
                  + " is too small for this q, so the value is likely to be too low; "
                  + advice);
    }
    if (index >= HEAVY || sizes.particles() < 10 * COLLAPSED) {
      return result;
    }
    double high =
        index < DIVERGENT
            ? Double.POSITIVE_INFINITY
            : result.value() + 3 * (result.high() - result.value());
    return result
        .withInterval(result.value(), result.low(), high)
        .detail("tailIndex", index)
        .warn(
            "heavy-tail",
            "the weights have a heavy tail, of index about "
                + Numbers.rough(index)
                + ", so "
                + (index < DIVERGENT
                    ? "the moment may be infinite"
                    : "the interval may be too narrow")
                + "; raise K to see whether the value settles, or choose q nearer 0");
  }
}
