package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.model.Capability;

/** Answers ℓ(q) = qλ where nothing is random, so that there is only one product. */
public final class DeterministicProduct implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    double q = problem.order();
    if (q == 0
        || !problem.settings().isAutomatic()
        || Capability.STATE
            .of(problem.model())
            .filter(state -> state.deterministic() && state.volume() == 1)
            .isEmpty()) {
      return Optional.empty();
    }
    Problem exponent =
        problem
            .with(new Target.Exponents(1))
            .withTolerance(problem.settings().tolerance() / Math.abs(q));
    return Split.of(
        "nothing is random, so l(q) is q times the Lyapunov exponent",
        solver -> List.of(solver.solve(exponent).get(0).withVariance(null).times(q)));
  }
}
