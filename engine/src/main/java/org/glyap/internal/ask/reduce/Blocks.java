package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;

/**
 * Splits block-triangular matrices by their pattern of zeros. The exponents are those of the
 * diagonal blocks, and a positive moment is the largest of theirs.
 */
public final class Blocks implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    if (!problem.canSplit() || problem.model().dimension() == 1) {
      return Optional.empty();
    }
    if (problem.facts().components().size() == 1) {
      return Optional.empty();
    }
    // The small blocks come first: they are quick, and leave their time to the others.
    List<Problem> parts =
        problem.facts().blocks().stream().map(problem.trapped()::inSpaceOf).toList();
    return Split.of(
        "the zeros split the matrices into "
            + parts.size()
            + " diagonal blocks, of which the fastest counts",
        solver -> Answers.ofRivals(problem, parts, solver));
  }
}
