package org.glyap.internal.ask.audit;

import java.util.List;
import java.util.stream.Stream;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.facts.NearBlocks;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/**
 * Widens a negative moment for which diagonal blocks compete. Below q = 0 a moment favours paths on
 * which the blocks grow alike. The difference of their log lengths is then a random walk, which K
 * particles follow only to a distance log K, so the estimate is too low. The true value is at most
 * the lowest of the blocks' own.
 */
public final class CompetingBlocks implements Check {
  private static final int MOST_BLOCKS = 64;

  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    Facts facts = problem.facts();
    if (source != Source.RUN
        || problem.effort() != Effort.FULL
        || problem.order() >= 0
        || problem.finite().isPresent()
        || !result.isSampled()
        || !Double.isFinite(result.halfWidth())
        || problem.model().dimension() == 1
        || Trait.SMOOTHING.isIn(problem.model())
        || !facts.isWritten()
        || problem.job().isConfined()) {
      return result;
    }
    List<Model> blocks =
        facts.components().size() > 1
            ? facts.blocks()
            : facts.cycle().<List<Model>>map(List::of).orElseGet(() -> facts.hiddenBlocks());
    // Weak links are beyond a plain population's reach too. The local method surveys them itself.
    if (!result.sumsDraws()) {
      List<Model> whole = blocks.isEmpty() ? List.of(problem.model()) : blocks;
      blocks = whole.stream().flatMap(block -> splitAtWeakLinks(problem, block)).toList();
    }
    // A model that nothing splits is its own only block, and has no rival.
    if (blocks.isEmpty() || blocks.get(0) == problem.model()) {
      return result;
    }
    int period =
        facts.components().size() > 1 || facts.cycle().isEmpty() ? 1 : facts.classes().size();
    double least = Double.POSITIVE_INFINITY;
    for (Model block : blocks.subList(Math.max(0, blocks.size() - MOST_BLOCKS), blocks.size())) {
      Result alone = solver.roughMoment(problem, block);
      if (alone.isStopped()) {
        return OpenAbove.unchecked(problem, result);
      }
      if (alone.low() / period <= result.value() + 2 * result.halfWidth()
          && Double.isFinite(alone.high())) {
        boolean above = alone.low() / period > result.high();
        double high = above ? alone.high() / period : result.high();
        return result
            .within(ErrorSource.COMPETING_BLOCKS, result.value(), result.low(), high)
            .note(Note.Stage.AUDIT, "one block alone has this moment, so no rival holds it back");
      }
      least = Math.min(least, alone.high() / period);
    }
    double high = Math.max(result.high(), least);
    return result
        .within(ErrorSource.COMPETING_BLOCKS, result.value(), result.low(), high)
        .warn(
            Concern.TIED_EXPONENTS,
            "blocks of these matrices compete for this negative moment, which a population then"
                + " underestimates; the interval reaches up to the lowest block's own value")
        .note(Note.Stage.AUDIT, "widened upwards, since blocks compete");
  }

  /** A block that is weakly linked within would share the run's bias, and so confirm it. */
  private static Stream<Model> splitAtWeakLinks(Problem problem, Model block) {
    NearBlocks search = problem.job().with(block).nearBlocks();
    return search.areFarApart()
        ? search.all().stream().map(NearBlocks.Block::model)
        : Stream.of(block);
  }
}
