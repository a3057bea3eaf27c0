package org.glyap.internal.ask.audit;

import java.util.List;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.facts.Subspaces;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/**
 * Solves each block alone where the matrices nearly share an invariant subspace. A population
 * follows the subspace that usually grows fastest, which need not carry the moment.
 */
public final class WeakCoupling implements Check {
  @Override
  public void prepare(Problem problem) {
    if (applies(problem) && problem.facts().isSearchable()) {
      blocks(problem);
    }
  }

  private static boolean applies(Problem problem) {
    Model model = problem.model();
    return problem.effort() == Effort.FULL
        && model.dimension() > 1
        && !Trait.REGULAR.isIn(model)
        && !problem.job().isConfined()
        && !problem.facts().generators().isEmpty();
  }

  private static List<Model> blocks(Problem problem) {
    Facts facts = problem.facts();
    // The reductions already split lists and formulas that have exact blocks.
    return problem.order() <= 0
            || (facts.isWritten()
                && (facts.components().size() > 1 || facts.subspace().isPresent()))
        ? List.of()
        : facts.weakBlocks();
  }

  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    if (source != Source.RUN
        || !result.isSampled()
        || Double.isInfinite(result.value())
        || !applies(problem)) {
      return result;
    }
    if (!problem.facts().isSearchable()) {
      return result.note(
          Note.Stage.SKIPPED,
          "the search for invariant subspaces that no zeros show: it needs d <= "
              + Subspaces.LARGEST);
    }
    List<Model> blocks = blocks(problem);
    if (blocks.isEmpty()) {
      return result;
    }
    Result checked =
        result.note(
            Note.Stage.AUDIT, "the matrices nearly split into blocks, which were solved alone");
    for (Model block : blocks) {
      Result alone = solver.roughMoment(problem, block);
      if (alone.isStopped()) {
        return OpenAbove.unchecked(problem, result);
      }
      if (alone.low() - (alone.value() - alone.low())
          > checked.value() + 2 * (checked.value() - checked.low())) {
        double high = alone.high() + 0.01 * problem.order();
        checked =
            checked
                .within(ErrorSource.COMPETING_BLOCKS, alone.value(), result.low(), high)
                .warn(
                    Concern.REDUCIBLE,
                    "the matrices nearly share an invariant subspace, and the population missed the"
                        + " block that grows fastest at this q; the value is that block's. Use the"
                        + " method replica if q is whole");
      }
    }
    return checked;
  }
}
