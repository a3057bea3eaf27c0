package org.glyap.internal.solve;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ensemble.Diffusion;
import org.glyap.internal.ensemble.Trait;
import org.glyap.internal.method.Goal;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Settings;
import org.glyap.internal.method.asymptotic.Asymptote;
import org.glyap.internal.method.montecarlo.LyapunovRun;
import org.glyap.internal.method.operator.TransferOperator;
import org.glyap.internal.text.Inapplicable;
import org.glyap.internal.text.Require;

/** The questions about the slope of ℓ: at zero, and at infinity. */
public final class Exponents {
  private Exponents() {}

  /** The largest Lyapunov exponents, each with its variance. */
  public static List<Result> of(Job job, int count) {
    long began = System.nanoTime();
    Require.whole("the number of exponents", count, 1, job.model().dimension());
    List<Result> results =
        job.model() instanceof Diffusion diffusion
            ? TimeSteps.extrapolate(
                job, diffusion.timeStep(1), diffusion, stepped -> discrete(stepped, count))
            : discrete(job, count);
    job.monitor().finish();
    return results.stream()
        .map(result -> result.warn(job.confinement().stream().toList()).timedFrom(began))
        .toList();
  }

  private static List<Result> discrete(Job job, int count) {
    Settings settings = job.settings();
    MethodChoice method = settings.method();
    if (method == MethodChoice.REPLICA
        || method == MethodChoice.ASYMPTOTIC
        || (method == MethodChoice.OPERATOR && count > 1)) {
      throw new Inapplicable(
          "the "
              + method.label()
              + " method cannot give "
              + (count > 1 ? "several Lyapunov exponents" : "a slope at q = 0")
              + "; use the method auto");
    }
    if (method == MethodChoice.OPERATOR) {
      return List.of(new TransferOperator(job, Goal.of(settings, 1e-8)).slope());
    }
    Optional<Result> exact = Optional.empty();
    if (method == MethodChoice.AUTO
        && !settings.asksForMonteCarlo()
        && count == 1
        && job.model().has(Trait.ANALYTIC)
        && TransferOperator.isTrustedBelowZero(job)) {
      exact =
          Methods.attempt(() -> new TransferOperator(job.part(0.2), Methods.goal(job, -1)).slope())
              .filter(result -> Methods.isEnough(job, result));
    }
    // At q = 0 every weight is 1, so each Monte Carlo method is plain sampling.
    return exact.map(List::of).orElseGet(() -> new LyapunovRun(job.part(1), count).estimates());
  }

  /** κ, for lengths or volumes. */
  public static Result fastest(Job job) {
    long began = System.nanoTime();
    Job own =
        new Volumes(job)
            .forMatrices(job)
            .orElseThrow(
                () ->
                    new Inapplicable(
                        "the asymptotic method cannot serve these volumes; use the method guided at"
                            + " a large q"));
    return Asymptote.of(
            own, Goal.of(job.settings(), Asymptote.USUAL_TOLERANCE), job.settings().sizes().steps())
        .timedFrom(began);
  }
}
