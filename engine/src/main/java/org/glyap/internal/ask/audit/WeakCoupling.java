package org.glyap.internal.ask.audit;

import java.util.List;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.facts.NearBlocks;
import org.glyap.internal.facts.Subspaces;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/**
 * Solves each block alone where the matrices nearly share an invariant subspace. A population
 * follows the subspace that usually grows fastest, which need not carry the moment. With no
 * negative entry the blocks are true bounds, and {@link ExactBounds} uses them.
 */
public final class WeakCoupling implements Check {
  @Override
  public void prepare(Problem problem) {
    if (applies(problem) && problem.order() > 0) {
      problem.job().nearBlocks().all();
    }
  }

  private static boolean applies(Problem problem) {
    return problem.effort() == Effort.FULL
        && !(Trait.NON_NEGATIVE.isIn(problem.model()) && problem.facts().isWritten())
        && !problem.isConfined();
  }

  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    if (source != Source.RUN
        || !result.isEstimated()
        || Double.isInfinite(result.value())
        || !applies(problem)) {
      return result;
    }
    NearBlocks search = problem.job().nearBlocks();
    Result checked =
        search.isIncomplete()
            ? result.note(
                Note.Stage.SKIPPED,
                "the search for invariant subspaces that no zeros show: it needs d <= "
                    + Subspaces.LARGEST)
            : result;
    // The sampler of a finite product gives each block particles of its own.
    List<NearBlocks.Block> blocks =
        problem.order() > 0 && problem.finite().isEmpty() ? search.all() : List.of();
    if (blocks.isEmpty()) {
      return checked;
    }
    checked =
        checked.note(
            Note.Stage.AUDIT, "the matrices nearly split into blocks, which were solved alone");
    for (NearBlocks.Block block : blocks) {
      Result alone = solver.roughMoment(problem, block.model());
      if (alone.isStopped()) {
        return OpenAbove.unchecked(problem, result);
      }
      if (alone.low() - (alone.value() - alone.low())
          > checked.value() + 2 * (checked.value() - checked.low())) {
        double high = alone.high() + block.link() * problem.order();
        double value = problem.settings().isAutomatic() ? alone.value() : result.value();
        checked =
            checked
                .within(ErrorSource.COMPETING_BLOCKS, value, result.low(), high)
                .warn(
                    Concern.REDUCIBLE,
                    "the matrices nearly share an invariant subspace, and the method missed the"
                        + " block that grows fastest at this q; the interval reaches up to that"
                        + " block's value. Use the method replica if q is whole");
      }
    }
    return checked;
  }
}
