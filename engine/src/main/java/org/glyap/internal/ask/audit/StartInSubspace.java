package org.glyap.internal.ask.audit;

import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.Result;

/** Warns of a start that the user put inside an invariant subspace. */
public final class StartInSubspace implements Check {
  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    if (source != Source.QUESTION
        || !problem.settings().hasStart()
        || problem.finite().isPresent()) {
      return result;
    }
    int size = problem.facts().confinement(problem.job().start());
    if (size > 0) {
      return result.warn(
          Concern.INVARIANT_SUBSPACE,
          "the start vector lies in an invariant subspace of dimension "
              + size
              + ", so the value holds for that subspace only; leave Options.start out for the"
              + " generic one");
    }
    return problem.facts().canFollowStart() || Trait.SMOOTHING.isIn(problem.model())
        ? result
        : result.note(
            Note.Stage.SKIPPED,
            "the test of whether the start lies in an invariant subspace that no zeros"
                + " show: d is too large");
  }
}
