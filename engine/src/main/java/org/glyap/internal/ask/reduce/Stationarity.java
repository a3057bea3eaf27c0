package org.glyap.internal.ask.reduce;

import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Markov;

/** Begins a chain in its stationary law, which a run may be far too short to reach by itself. */
public final class Stationarity implements Reduction {
  private static final int MOST_STATES = 1000;

  @Override
  public Optional<Split> apply(Problem problem) {
    Markov chain = Capability.CHAIN.of(problem.model()).orElse(null);
    if (chain == null
        || !(problem.target() instanceof Target.Exponents)
        || problem.settings().asksForPapersEstimator()
        || chain.matrices().count() > MOST_STATES
        || chain.isStationary()
        || chain.graph().components().size() > 1) {
      return Optional.empty();
    }
    Problem part = problem.with(chain.stationary());
    return Split.of("the chain starts in its stationary law", solver -> solver.solve(part));
  }
}
