package org.glyap.internal.ask.audit;

import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/** What checks share: a look at one block of a model, and the ways to leave an answer open. */
final class Rough {
  private Rough() {}

  /**
   * The block's moment at the problem's order: exact if that is quick, and otherwise from a short
   * run.
   */
  static Result moment(Problem problem, Model block, Solver solver) {
    Problem side = problem.aside(new Target.Moment(problem.order()), Effort.QUICK).inSpaceOf(block);
    Result exact = solver.solve(side).get(0);
    return exact.isUnknown()
        ? solver.solve(side.with(side.job().with(side.settings().brief(block.cost())))).get(0)
        : exact;
  }

  /** The answer of a run that may have missed a block, which there was no time to look at. */
  static Result unchecked(Problem problem, Result result) {
    return result.openAbove(ErrorSource.UNCHECKED).stoppedBy(problem.job().clock());
  }

  /** The answer of a run whose moment was not shown to be finite. */
  static Result mayBeInfinite(Result result, String reason) {
    return result
        .openAbove(ErrorSource.HEAVY_TAIL)
        .warn(
            Concern.MAY_BE_INFINITE,
            "this moment may be infinite: " + reason + ". The value is only a lower estimate")
        .note(Note.Stage.AUDIT, "open above, since " + reason);
  }
}
