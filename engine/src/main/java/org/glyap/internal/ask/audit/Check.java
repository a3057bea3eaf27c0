package org.glyap.internal.ask.audit;

import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.run.Result;

/** Tests an answer, and may widen its interval or add a warning. */
public interface Check {
  /** Where an answer comes from. */
  enum Source {
    /** The answer comes straight from a method. */
    RUN,
    /** The answer was combined from those of a reduction's parts. */
    PARTS,
    /** The answer is the final one to the user's question, however it was found. */
    QUESTION
  }

  /**
   * Finds the facts that the check will want of a sampled answer, before the run. Afterwards there
   * may be no time, and a call that is cancelled must not run the user's code again.
   */
  default void prepare(Problem problem) {}

  /**
   * Returns the answer with whatever error terms, warnings and notes this check adds.
   *
   * @param rank the index of a Lyapunov exponent, from 0 for the largest; 0 for other targets
   */
  Result audit(Problem problem, Source source, int rank, Result result, Solver solver);
}
