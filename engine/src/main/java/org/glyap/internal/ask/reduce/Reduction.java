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
   * Describes how one problem is answered from its parts.
   *
   * @param reason the explanation for the user; empty if there is nothing to tell
   * @param combination solves the parts, and puts their answers together
   */
  record Split(String reason, Function<Solver, List<Result>> combination) {
    /** Makes the split of a problem that is already answered, and has no parts. */
    static Optional<Split> answered(String reason, List<Result> results) {
      return Optional.of(new Split(reason, solver -> results));
    }

    static Optional<Split> of(String reason, Function<Solver, List<Result>> combination) {
      return Optional.of(new Split(reason, combination));
    }
  }

  /** Returns how to split the problem, or nothing if this reduction does not apply. */
  Optional<Split> apply(Problem problem);
}
