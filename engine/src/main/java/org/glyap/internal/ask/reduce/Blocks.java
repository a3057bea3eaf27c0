package org.glyap.internal.ask.reduce;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.math.linear.Digraph;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Steered;
import org.glyap.internal.model.transform.Similarity;

/**
 * Splits block-triangular matrices by their pattern of zeros. The exponents are those of the
 * diagonal blocks, and a positive moment is the largest of theirs.
 */
public final class Blocks implements Reduction {
  private static final Fact<List<Model>> STEERED_BLOCKS = new Fact<>();

  @Override
  public Optional<Split> apply(Problem problem) {
    List<Problem> parts = parts(problem);
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    return Split.of(
        "the zeros split the matrices into "
            + parts.size()
            + " diagonal blocks, of which the fastest counts",
        solver -> Answers.solveLargest(problem, parts, solver));
  }

  /** The small blocks come first: they are quick, and leave their time to the others. */
  private static List<Problem> parts(Problem problem) {
    Facts facts = problem.facts();
    if (problem.canSplit() && problem.model().dimension() > 1 && facts.components().size() > 1) {
      return facts.blocks().stream().map(problem.atRisk()::inSpaceOf).toList();
    }
    Steered model = Capability.STEERED.of(problem.model()).orElse(null);
    if (model == null
        || !problem.isFree()
        || problem.order() < 0
        || problem.target() instanceof Target.Fastest) {
      return List.of();
    }
    return facts.once(STEERED_BLOCKS, () -> blocks(model)).stream()
        .map(problem::inSpaceOf)
        .toList();
  }

  /** Returns the diagonal blocks of a matrix that a state steers; none unless there are several. */
  private static List<Model> blocks(Steered model) {
    StateFormulas written = model.written();
    int d = written.matrix().d();
    int[] entries = written.matrix().entries();
    List<int[]> components =
        new Digraph(d, (from, to) -> !written.graph().is(entries[to * d + from], 0)).components();
    if (components.size() == 1) {
      return List.of();
    }
    return components.stream()
        .sorted(Comparator.comparingInt(block -> block.length))
        .map(block -> Similarity.block((Model) model, block))
        .toList();
  }
}
