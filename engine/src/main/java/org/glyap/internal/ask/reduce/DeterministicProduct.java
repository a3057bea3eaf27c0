package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.State;

/** Answers ℓ(q) = qλ where nothing is random, so that there is only one product. */
public final class DeterministicProduct implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    double q = problem.order();
    State state = Capability.STATE.of(problem.model()).orElse(null);
    boolean oneProduct = state != null && state.deterministic() && state.volume() == 1;
    if (q == 0 || !problem.settings().isAutomatic() || !oneProduct) {
      return Optional.empty();
    }
    double tolerance = problem.settings().tolerance() / Math.abs(q);
    Problem exponent = problem.with(new Target.Exponents(1)).withTolerance(tolerance);
    return Split.of(
        "nothing is random, so l(q) is q times the Lyapunov exponent",
        solver -> List.of(solver.solve(exponent).get(0).withVariance(null).times(q)));
  }
}
