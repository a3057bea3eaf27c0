package org.glyap.internal.pipeline.audit;

import java.util.List;
import org.glyap.internal.analysis.Facts;
import org.glyap.internal.analysis.Subspaces;
import org.glyap.internal.method.Result;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.pipeline.problem.Effort;
import org.glyap.internal.pipeline.problem.Problem;
import org.glyap.internal.pipeline.problem.Solver;
import org.glyap.internal.text.Note;

/**
 * A population follows the subspace that usually grows fastest, which need not carry the moment. So
 * where the matrices nearly keep to a subspace, each block is solved alone.
 */
public final class WeakCoupling implements Check {
  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    Facts facts = problem.facts();
    Model model = problem.model();
    double q = problem.order();
    if (source != Source.RUN
        || problem.effort() != Effort.FULL
        || !result.isSampled()
        || Double.isInfinite(result.value())
        || model.dimension() == 1
        || model.traits().contains(Trait.REGULAR)
        || problem.job().isConfined()
        || facts.generators().isEmpty()) {
      return result;
    }
    if (!facts.isSearchable()) {
      return result.note(
          List.of(
              Note.skipped(
                  "the search for invariant subspaces that no zeros show: it needs d <= "
                      + Subspaces.LARGEST)));
    }
    // Exact blocks of written matrices are the reductions' to find.
    boolean exact =
        facts.isWritten() && (facts.components().size() > 1 || facts.subspace().isPresent());
    List<Model> blocks = q > 0 && !exact ? facts.weakBlocks() : List.of();
    if (blocks.isEmpty()) {
      return result;
    }
    Result checked =
        result.note(
            Note.Stage.AUDIT, "the matrices nearly split into blocks, which were solved alone");
    for (Model block : blocks) {
      Result own = Rough.moment(problem, block, solver);
      if (own.low() - (own.value() - own.low())
          > checked.value() + 2 * (checked.value() - checked.low())) {
        checked =
            checked
                .withInterval(own.value(), result.low(), own.high() + 0.01 * q)
                .warn(
                    "reducible",
                    "the matrices nearly share an invariant subspace, and the population missed the"
                        + " block that grows fastest at this q; the value is that block's. Use the"
                        + " method replica if q is whole");
      }
    }
    return checked;
  }
}
