package org.glyap.internal.ask.reduce;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.math.linear.Digraph;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Steered;

/**
 * Splits a block-triangular matrix that a state steers, as {@link Blocks} does an independent one.
 */
public final class StateBlocks implements Reduction {
  private static final Fact<List<Model>> BLOCKS = new Fact<>();

  @Override
  public Optional<Split> apply(Problem problem) {
    Steered model = Capability.STEERED.of(problem.model()).orElse(null);
    if (model == null
        || !problem.isFree()
        || problem.order() < 0
        || problem.target() instanceof Target.Fastest) {
      return Optional.empty();
    }
    List<Problem> parts =
        problem.facts().once(BLOCKS, () -> blocks(model)).stream().map(problem::inSpaceOf).toList();
    return parts.isEmpty()
        ? Optional.empty()
        : Split.of(
            "the zeros split the matrices into "
                + parts.size()
                + " diagonal blocks, of which the fastest counts",
            solver -> Answers.ofRivals(problem, parts, solver));
  }

  /** None unless there are several. */
  private static List<Model> blocks(Steered model) {
    StateFormulas written = model.written();
    int d = written.matrix().d();
    int[] entries = written.matrix().entries();
    List<int[]> components =
        new Digraph(d, (from, to) -> !written.graph().is(entries[to * d + from], 0)).components();
    return components.size() == 1
        ? List.of()
        : components.stream()
            .sorted(Comparator.comparingInt(block -> block.length))
            .map(
                block -> {
                  int k = block.length;
                  return model.remade(
                      written.with(
                          k,
                          IntStream.range(0, k * k)
                              .map(e -> entries[block[e / k] * d + block[e % k]])
                              .toArray()));
                })
            .toList();
  }
}
