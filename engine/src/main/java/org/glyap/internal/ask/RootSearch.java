package org.glyap.internal.ask;

import org.glyap.internal.base.Stopped;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Result;

/** Narrows a bracket around a root, by computing more values of the function. */
interface RootSearch {
  /** No search that converges at all needs more rounds than this. */
  int MOST_ROUNDS = 60;

  /** With no tolerance, a search stops when its half-width is this share of its scale. */
  double USUAL_SHARE = 1e-7;

  /** A round that leaves more than this share of the width has stalled, perhaps on noise. */
  double STALL = 0.75;

  /** Returns where the values so far put the root. */
  Result bracket();

  /** Returns the size against which the half-width is judged when there is no tolerance. */
  double scale(Result bracket);

  /**
   * Computes more values of the function.
   *
   * @param stalled whether the last round gained little
   */
  void narrow(Result bracket, boolean stalled);

  /**
   * Narrows the bracket until it meets the job's tolerance, or noise stops it.
   *
   * @throws Stopped if the job's turn ends first
   */
  default Result close(Job job) {
    double tolerance = job.settings().tolerance();
    double previous = Double.POSITIVE_INFINITY;
    int stalls = 0;
    for (int round = 0; ; round++) {
      Result bracket = bracket();
      double width = bracket.halfWidth();
      stalls = width > STALL * previous ? stalls + 1 : 0;
      previous = width;
      if (round >= MOST_ROUNDS
          || stalls >= (tolerance > 0 ? 5 : 2)
          || (round > 0 && width <= (tolerance > 0 ? tolerance : USUAL_SHARE * scale(bracket)))) {
        return bracket;
      }
      if (job.clock().turnIsOver()) {
        throw new Stopped();
      }
      narrow(bracket, stalls > 0);
    }
  }
}
