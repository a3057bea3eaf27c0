package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.run.Result;

/** A way to answer a problem from simpler ones. */
public interface Reduction {
  /**
   * How one problem comes apart.
   *
   * @param reason in plain words; empty if there is nothing to tell
   * @param combination solves the parts, and puts their answers together
   */
  record Split(String reason, Function<Solver, List<Result>> combination) {
    /** For a problem that has no parts left. */
    static Optional<Split> answered(String reason, List<Result> results) {
      return Optional.of(new Split(reason, solver -> results));
    }

    static Optional<Split> of(String reason, Function<Solver, List<Result>> combination) {
      return Optional.of(new Split(reason, combination));
    }
  }

  /** None if this reduction does not apply. */
  Optional<Split> apply(Problem problem);
}
