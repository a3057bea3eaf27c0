package org.glyap.internal.pipeline.audit;

import org.glyap.internal.method.Result;
import org.glyap.internal.model.Driven;
import org.glyap.internal.model.Model;
import org.glyap.internal.pipeline.problem.Problem;
import org.glyap.internal.pipeline.problem.Solver;
import org.glyap.internal.text.Note;
import org.glyap.internal.text.Spelling;
import org.glyap.internal.transform.Frames;

/**
 * Resampling needs copies of a path to part. Where they do not, a population soon descends from one
 * path, and never finds the rare ones that carry a moment.
 */
public final class Clones implements Check {
  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    Model model = problem.model() instanceof Frames frames ? frames.base() : problem.model();
    if (source != Source.RUN
        || problem.order() == 0
        || !result.isSampled()
        || !(model instanceof Driven driven)
        || driven.stuck().isEmpty()) {
      return result;
    }
    return result
        .openAbove()
        .warn(
            "clones-never-part",
            "too little noise enters "
                + Spelling.quote(driven.stuck().get(0))
                + " for copies of a path to part, so the value is only a lower estimate; add noise"
                + " to the state, or ask for the Lyapunov exponent")
        .note(Note.Stage.AUDIT, "open above, since copies of a path stay together");
  }
}
