package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Workers;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.Result;

/** Mirrors the upper exponents of symplectic matrices, which come in pairs ±λ. */
public final class SymplecticPairs implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    int d = problem.model().dimension();
    if (!Trait.SYMPLECTIC.isIn(problem.model()) || problem.count() <= d / 2 || !problem.isFree()) {
      return Optional.empty();
    }
    int first = Math.min(problem.firstWanted(), d - problem.count());
    return Split.of(
        "the matrices are symplectic, so the lower exponents mirror the upper ones",
        solver -> {
          List<Result> upper = solver.solve(problem.with(new Target.Exponents(d / 2, first)));
          return Workers.inTurn(
              problem.count(), k -> k < d / 2 ? upper.get(k) : upper.get(d - 1 - k).times(-1));
        });
  }
}
