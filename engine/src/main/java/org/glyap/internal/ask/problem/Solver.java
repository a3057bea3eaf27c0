package org.glyap.internal.ask.problem;

import java.util.List;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.Result;

/** The pipeline as its reductions and checks see it. Every answer has been audited. */
public interface Solver {
  /** Reduces a problem as far as it goes, and runs what is left. */
  List<Result> solve(Problem problem);

  /** Runs a problem as it stands. */
  List<Result> run(Problem problem);

  /**
   * Returns a block's moment at the problem's order: exact if that is quick, else from a short run.
   */
  default Result roughMoment(Problem problem, Model block) {
    Problem side = problem.aside(new Target.Moment(problem.order()), Effort.QUICK).inSpaceOf(block);
    Result exact = solve(side).get(0);
    return exact.isUnknown()
        ? solve(side.with(side.job().with(side.settings().brief(block.cost())))).get(0)
        : exact;
  }
}
