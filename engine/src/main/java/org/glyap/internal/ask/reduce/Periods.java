package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Workers;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Result;

/**
 * Takes p steps as one where the zeros cycle a vector through p classes of components. The p steps
 * are block-diagonal, and the blocks tie, which would bias any finite product. So one block stands
 * for all.
 */
public final class Periods implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    Facts facts = problem.facts();
    Optional<MatrixModel> turn = problem.canSplit() ? facts.cycle() : Optional.empty();
    // The search for the fastest product needs a period's matrices whole, and not as factors.
    if (turn.isEmpty()
        || (turn.get().factors().size() > 1 && problem.target() instanceof Target.Fastest)) {
      return Optional.empty();
    }
    int period = facts.classes().size();
    int size = facts.classes().stream().mapToInt(members -> members.length).min().orElseThrow();
    int exponents = Math.min(size, (problem.count() + period - 1) / period);
    Target target = problem.count() == 1 ? problem.target() : new Target.Exponents(exponents);
    double tolerance = problem.settings().tolerance() * period;
    Problem part = problem.atRisk().inSpaceOf(turn.get()).withTolerance(tolerance).with(target);
    return Split.of(
        "the zeros have the period " + period + ", so that many steps are taken as one",
        solver -> {
          // A whole period has more variables, so the replica method may manage one step and not
          // it.
          List<Result> exact =
              problem.order() > 0 ? solver.run(problem.with(Effort.QUICK)) : problem.unknown();
          if (exact.get(0).halfWidth() < 1e-9 && Goal.isMet(problem.settings(), exact.get(0))) {
            return exact;
          }
          List<Result> turns = solver.solve(part);
          return Workers.inTurn(
              problem.count(),
              k ->
                  k / period < size
                      ? Answers.per(period, turns.get(k / period))
                      : Answers.vanishing(problem));
        });
  }
}
