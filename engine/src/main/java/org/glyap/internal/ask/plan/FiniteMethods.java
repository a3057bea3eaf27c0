package org.glyap.internal.ask.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.exact.operator.TransferOperator;
import org.glyap.internal.exact.replica.Replica;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Settings;
import org.glyap.internal.sampled.finite.FiniteProduct;
import org.glyap.internal.sampled.finite.SampledMoment;

/** Lists the methods that can serve the moment of a finite product. */
final class FiniteMethods {
  private FiniteMethods() {}

  /** Returns the method that the user named; any other than these two samples. */
  static Attempt named(Settings settings, Target.FiniteMoment moment) {
    return switch (settings.method()) {
      case REPLICA -> replica(moment, Goal.of(settings, Replica.USUAL_TOLERANCE));
      case OPERATOR -> operator(moment, Goal.of(settings, TransferOperator.USUAL_TOLERANCE));
      default -> sampled(moment);
    };
  }

  /** Returns the methods to try: the deterministic ones, and then sampling. */
  static List<Attempt> automatic(Problem problem, Target.FiniteMoment moment) {
    Model model = problem.model();
    Goal goal = Methods.goal(problem.job(), moment.q());
    boolean thorough = problem.effort() == Effort.FULL;
    double work = thorough ? goal.work() : Methods.QUICK_WORK;
    List<Attempt> attempts = new ArrayList<>();
    if (moment.q() > 0 && moment.q() % 1 == 0) {
      attempts.add(replica(moment, new Goal(Replica.USUAL_TOLERANCE, work)));
    }
    if (Capability.CONTINUOUS_TIME.isIn(model)) {
      return attempts;
    }
    if (TransferOperator.isTrustedOver(problem.job(), moment.q(), moment.length())
        && Regimes.of(model).isPresent()
        && model.dimension() <= (thorough ? 3 : 1)) {
      attempts.add(operator(moment, goal));
    }
    if (thorough
        || (problem.effort() == Effort.IF_AT_RISK && !problem.job().nearBlocks().all().isEmpty())) {
      attempts.add(sampled(moment));
    }
    return attempts;
  }

  private static Attempt replica(Target.FiniteMoment moment, Goal goal) {
    Function<Replica, Result> question = replica -> replica.over(moment.horizon(), moment.length());
    return Attempt.exact(
        MethodChoice.REPLICA, job -> Methods.byReplica(job, moment.q(), goal, question));
  }

  private static Attempt operator(Target.FiniteMoment moment, Goal goal) {
    Function<TransferOperator, Result> question =
        mesh -> mesh.over(moment.q(), (long) moment.horizon(), moment.length());
    return Attempt.exact(
        MethodChoice.OPERATOR, job -> Methods.byOperator(job, moment.q(), goal, question));
  }

  private static Attempt sampled(Target.FiniteMoment moment) {
    return Attempt.sampling(
        MethodChoice.RMC,
        job ->
            SampledMoment.of(
                new FiniteProduct(job, moment.length()), moment.q(), (long) moment.horizon()));
  }
}
