package org.glyap.internal.ask.plan;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.exact.asymptote.Asymptote;
import org.glyap.internal.exact.asymptote.LargeOrders;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.run.Result;

/** Gathers what the asymptotic formula needs: κ, and ℓ at some moderate orders. */
final class LargeOrderFormula {
  private static final Fact<DoubleFunction<Result>> FORMULA = new Fact<>();

  private LargeOrderFormula() {}

  static Result at(Problem problem, Solver solver) {
    LargeOrders.check(problem.job(), problem.order());
    // The formula gives no rough value early, so it may use all the time that the task can take.
    problem = problem.with(problem.job().with(problem.job().clock().lenient()));
    Problem side = problem.with(problem.job().automatic(0));
    return problem.facts().once(FORMULA, () -> formula(side, solver)).apply(problem.order());
  }

  /** Matches the formula at the highest order that is exact and quick, or else at q = 8. */
  private static DoubleFunction<Result> formula(Problem problem, Solver solver) {
    NavigableMap<Double, Result> anchors = new TreeMap<>();
    for (double order = 1; order <= 64; order *= 2) {
      Problem part = problem.with(problem.job().part(0.1)).with(new Target.Moment(order));
      Result anchor = finished(solver.solve(part.with(order > 8 ? Effort.UNSAMPLED : Effort.FULL)));
      if (order > 8 && !(anchor.halfWidth() < 1e-6)) {
        break;
      }
      anchors.put(order, anchor);
    }
    LargeOrders large = new LargeOrders(problem.job(), anchors);
    if (!Asymptote.mayBeBounded(problem.job())) {
      return large::gaussian;
    }
    Result kappa = finished(solver.solve(problem.with(new Target.Fastest()).with(Effort.QUICK)));
    return q -> large.bounded(kappa, q);
  }

  /**
   * The formula serves every order of the call, so it must not rest on a value that was cut short.
   */
  private static Result finished(List<Result> results) {
    if (results.get(0).isStopped()) {
      throw new Stopped();
    }
    return results.get(0);
  }
}
