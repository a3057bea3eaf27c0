package org.glyap.internal.pipeline.audit;

import org.glyap.internal.method.ErrorSource;
import org.glyap.internal.method.Result;
import org.glyap.internal.model.Model;
import org.glyap.internal.pipeline.problem.Effort;
import org.glyap.internal.pipeline.problem.Problem;
import org.glyap.internal.pipeline.problem.Solver;
import org.glyap.internal.pipeline.problem.Target;

/** A check's look at one block of a model. */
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
}
