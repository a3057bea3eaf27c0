package org.glyap.internal.sampled.finite;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.glyap.internal.base.Concern;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tolerance;
import org.glyap.internal.run.ZeroVectorResults;

/** (1/N) log E‖X_N‖^q, from runs at that order. */
public final class SampledMoment {
  private SampledMoment() {}

  /**
   * Estimates the moment after a number of steps, to the job's tolerance.
   *
   * @throws Stopped if the clock ends it before it has anything
   */
  public static Result of(FiniteProduct product, double q, long steps) {
    Job job = product.job();
    double tilt = job.settings().method() == MethodChoice.BRUTE ? 0 : q;
    Optional<PilotRun> pilot = PilotRun.at(product, tilt, steps, false);

    double logMoment = pilot.map(run -> run.logBound(new Event(0, steps))).orElse(Logs.ZERO);
    Rivals.Choice choice =
        tilt != 0
            ? new Rivals(product, steps, (int) Math.signum(q)).forMoment(q, logMoment)
            : Rivals.Choice.NONE;
    Proposal proposal =
        product.at(tilt, choice, steps, 1).or(() -> product.at(0, steps, 1)).orElseThrow();
    boolean collapsed = pilot.isEmpty() && choice.strands().isEmpty();

    Function<List<ReplicateMean>, List<Result>> reader =
        means -> {
          ReplicateMean mean = means.get(0);

          Result result = exponent(mean, HorizonEstimator.name(proposal), steps, collapsed);
          if (!choice.complete()) {
            result = result.openAbove(ErrorSource.UNCHECKED).warn(List.of(Rivals.TOO_MANY));
          }
          return List.of(
              proposal.tilt() != 0 && product.favoursRareDraws(q)
                  ? result.withRareDraws()
                  : result);
        };
    double variance = Math.max(choice.variance(), pilot.map(PilotRun::variance).orElse(0.0));
    Tolerance tolerance = new Tolerance(job.settings().tolerance(), 0);
    Tally tally = new Tally.Moment(q);
    return HorizonEstimator.run(job, proposal, tally, variance, 1, tolerance, reader).get(0);
  }

  private static Result exponent(ReplicateMean mean, String name, long steps, boolean collapsed) {
    if (Double.isInfinite(mean.log())) {
      return ZeroVectorResults.zeroStretch(name, mean.log());
    }
    // The logarithm stretches the lower side by this, and shrinks the upper.
    double below = mean.relative().below();
    double stretch = below > 0 && below < 1 ? -StrictMath.log1p(-below) / below : 1;
    Result result =
        Result.of(name, mean.log() / steps, mean.relative().times(stretch / steps))
            .widened(ErrorSource.NOISE, below < 1 ? 0 : Double.POSITIVE_INFINITY, 0);
    return mean.erratic() || collapsed
        ? result
            .openAbove(ErrorSource.HEAVY_TAIL)
            .warn(
                Concern.FEW_SAMPLES,
                "a few paths carry this moment, so the value may be far too low; raise K, or choose"
                    + " q nearer 0")
        : result;
  }
}
