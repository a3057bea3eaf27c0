package org.glyap.internal.ask.plan;

import java.util.Optional;
import java.util.function.Function;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.UndefinedEntry;
import org.glyap.internal.exact.operator.TransferOperator;
import org.glyap.internal.exact.replica.Replica;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.VectorLength;

/** Tries the deterministic methods on the moment of a finite product. */
public final class FiniteRoutes {
  private FiniteRoutes() {}

  /**
   * Returns (1/N) log E‖X_N‖^q by the method that was named, or by the first that is accurate
   * enough. Returns nothing if the moment must be sampled.
   */
  public static Optional<Result> moment(Job job, double q, double horizon, VectorLength length) {
    Settings settings = job.settings();
    Function<Replica, Result> byReplica = replica -> replica.over(horizon, length);
    Function<TransferOperator, Result> byOperator = mesh -> mesh.over(q, (long) horizon, length);
    if (settings.method() == MethodChoice.REPLICA) {
      Goal goal = Goal.of(settings, Replica.USUAL_TOLERANCE);
      return Optional.of(Methods.byReplica(job, q, goal, byReplica));
    }
    if (settings.method() == MethodChoice.OPERATOR) {
      Goal goal = Goal.of(settings, TransferOperator.USUAL_TOLERANCE);
      return Optional.of(Methods.byOperator(job, q, goal, byOperator));
    }
    Goal goal = Methods.goal(job, q);
    // Below q = 0 the operator's mesh must not meet a matrix that is nearly singular.
    boolean meshed =
        q > 0
            || Trait.UNIT_DETERMINANT.isIn(job.model())
            || TransferOperator.isTrustedBelowZero(job);
    if (!settings.isAutomatic()) {
      return Optional.empty();
    }
    Goal tight = new Goal(Replica.USUAL_TOLERANCE, goal.work());
    Optional<Result> exact = tried(job, turn -> Methods.byReplica(turn, q, tight, byReplica));
    return exact.isEmpty() && meshed
        ? tried(job, turn -> Methods.byOperator(turn, q, goal, byOperator))
        : exact;
  }

  private static Optional<Result> tried(Job job, Function<Job, Result> method) {
    try {
      Clock share = job.clock().part(0.2).turn(Planner.DETERMINISTIC_SHARE).strict();
      return Optional.of(method.apply(job.with(share)))
          .filter(result -> Goal.isMet(job.settings(), result))
          .map(result -> result.without(Concern.STOPPED));
    } catch (Inapplicable | UndefinedEntry | Stopped e) {
      return Optional.empty();
    }
  }
}
