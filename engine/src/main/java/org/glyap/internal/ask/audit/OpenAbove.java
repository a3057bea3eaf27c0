package org.glyap.internal.ask.audit;

import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/** Opens the upper end of an interval, with the warning that says why. */
final class OpenAbove {
  private OpenAbove() {}

  /** Marks the answer of a run that may have missed something, which there was no time to check. */
  static Result unchecked(Problem problem, Result result) {
    return result.openAbove(ErrorSource.UNCHECKED).stoppedBy(problem.job().clock());
  }

  /** Marks the answer of a run whose moment was not shown to be finite. */
  static Result mayBeInfinite(Result result, String reason) {
    return result
        .openAbove(ErrorSource.HEAVY_TAIL)
        .warn(
            Concern.MAY_BE_INFINITE,
            "this moment may be infinite: " + reason + ". The value is only a lower estimate")
        .note(Note.Stage.AUDIT, "open above, since " + reason);
  }
}
