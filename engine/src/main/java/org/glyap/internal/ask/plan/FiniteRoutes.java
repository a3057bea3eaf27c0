package org.glyap.internal.ask.plan;

import java.util.Optional;
import java.util.function.Function;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.Undefined;
import org.glyap.internal.exact.operator.TransferOperator;
import org.glyap.internal.exact.replica.Replica;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Length;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Settings;

/** The deterministic methods for the moment of a finite product. */
public final class FiniteRoutes {
  private FiniteRoutes() {}

  /**
   * (1/N) log E‖X_N‖^q by the method that was named, or by the first that is accurate enough. None
   * if it is to be sampled.
   */
  public static Optional<Result> moment(Job job, double q, double horizon, Length length) {
    Settings settings = job.settings();
    if (settings.method() == MethodChoice.REPLICA) {
      return Optional.of(
          replica(job, q, horizon, length, Goal.of(settings, Replica.USUAL_TOLERANCE)));
    }
    if (settings.method() == MethodChoice.OPERATOR) {
      return Optional.of(
          operator(job, q, horizon, length, Goal.of(settings, TransferOperator.USUAL_TOLERANCE)));
    }
    Goal goal = Methods.goal(job, q);
    // Below q = 0 the operator's mesh must not meet a matrix that is nearly singular.
    boolean meshed =
        q > 0
            || job.model().traits().contains(Trait.UNIT_DETERMINANT)
            || TransferOperator.isTrustedBelowZero(job);
    return !settings.isAutomatic()
        ? Optional.empty()
        : tried(
                job,
                turn ->
                    replica(
                        turn, q, horizon, length, new Goal(Replica.USUAL_TOLERANCE, goal.work())))
            .or(
                () ->
                    meshed
                        ? tried(job, turn -> operator(turn, q, horizon, length, goal))
                        : Optional.empty());
  }

  private static Optional<Result> tried(Job job, Function<Job, Result> method) {
    try {
      return Optional.of(
              method.apply(
                  job.with(job.clock().part(0.2).turn(Planner.DETERMINISTIC_SHARE).strict())))
          .filter(result -> Goal.isMet(job.settings(), result))
          .map(result -> result.without(Concern.STOPPED));
    } catch (Inapplicable | Undefined | Stopped e) {
      return Optional.empty();
    }
  }

  private static Result replica(Job job, double q, double horizon, Length length, Goal goal) {
    Replica plain = new Replica(job, q, goal);
    return Replica.isAffine(job.model()) || Capability.CONTINUOUS_TIME.isIn(job.model())
        ? plain.over(horizon, length)
        : Methods.byRules(job, q, ruled -> new Replica(ruled, q, goal).over(horizon, length));
  }

  private static Result operator(Job job, double q, double horizon, Length length, Goal goal) {
    TransferOperator plain = new TransferOperator(job, goal);
    return Methods.byRules(
        job,
        q,
        ruled ->
            (ruled.model() == job.model() ? plain : new TransferOperator(ruled, goal))
                .over(q, (long) horizon, length));
  }
}
