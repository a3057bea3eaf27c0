package org.glyap.internal.ask.problem;

import java.util.List;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Settings;

/** The pipeline as its reductions and checks see it. Every answer has been audited. */
public interface Solver {
  /** Reduces a problem as far as it goes, and runs what is left. */
  List<Result> solve(Problem problem);

  /** Runs a problem as it stands. */
  List<Result> run(Problem problem);

  /** Answers a check's own question: exactly if that is quick, and otherwise by a short run. */
  default Result roughly(Problem side) {
    Result exact = solve(side.with(Effort.QUICK)).get(0);
    Settings brief = side.settings().brief(side.model().cost());
    return exact.isUnknown() ? solve(side.with(side.job().with(brief))).get(0) : exact;
  }

  /** Returns a block's moment in the limit, at the problem's order. */
  default Result roughMoment(Problem problem, Model block) {
    return roughly(
        problem.aside(new Target.Moment(problem.order()), Effort.QUICK).inSpaceOf(block));
  }
}
