package org.glyap.internal.ask.problem;

import java.util.List;
import org.glyap.internal.run.Result;

/** The pipeline, as its stages see it. Each answer has been audited. */
public interface Solver {
  /** Reduces a problem as far as it goes, and runs what is left. */
  List<Result> solve(Problem problem);

  /** Runs a problem as it stands. */
  List<Result> run(Problem problem);
}
