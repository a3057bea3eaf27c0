package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.exact.asymptote.Asymptote;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Markov;

/**
 * Turns the fastest growth of a Markov chain into that of a finite set, whose vectors have a block
 * for each last matrix. A forbidden transition gives zero (Kozyakin, 2014).
 */
public final class AllowedTransitions implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    Markov chain = Capability.CHAIN.of(problem.model()).orElse(null);
    if (chain == null || !(problem.target() instanceof Target.Fastest)) {
      return Optional.empty();
    }
    int count = chain.matrices().count();
    boolean free = chain.chances().count() == (long) count * count;
    if (!free && (long) count * chain.dimension() > Asymptote.LARGEST_DIMENSION) {
      throw new Inapplicable(
          "with zeros in 'transition', the asymptotic method needs d times the number of matrices"
              + " <= "
              + Asymptote.LARGEST_DIMENSION
              + "; use the method guided at a large q");
    }
    Problem part = problem.inSpaceOf(FiniteSet.of(free ? chain.matrices() : chain.lifted()));
    return Split.of(
        "only the successions that the chain allows matter, and not their probabilities",
        solver -> List.of(solver.solve(part).get(0).withFunction(null)));
  }
}
