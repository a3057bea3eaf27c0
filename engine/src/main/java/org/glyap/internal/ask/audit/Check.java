package org.glyap.internal.ask.audit;

import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.run.Result;

/** A test of an answer, which may widen it or warn of it. */
public interface Check {
  /** Where an answer comes from. */
  enum Source {
    /** Straight from a method. */
    RUN,
    /** From the answers of a reduction's parts. */
    PARTS,
    /** From either, as the answer to what the user asked. */
    QUESTION
  }

  /**
   * Finds the facts that the check will want of a sampled answer, before the run. Afterwards there
   * may be no time, and a call that is cancelled must not run the user's code again.
   */
  default void prepare(Problem problem) {}

  /**
   * The same answer, with whatever this check adds.
   *
   * @param rank 0, but for the lower Lyapunov exponents
   */
  Result audit(Problem problem, Source source, int rank, Result result, Solver solver);
}
