package org.glyap.internal.run;

import org.glyap.internal.base.Concern;

/**
 * When a deterministic method may stop refining.
 *
 * @param work the most that a level may cost, in nominal nanoseconds, so that results are
 *     reproducible
 */
public record Goal(double tolerance, double work) {
  /** With no tolerance, an answer with at most this half-width is preferred to Monte Carlo. */
  private static final double ACCEPTABLE = 2e-4;

  /** Returns the goal of a method that the user named: any tolerance, or a few seconds' work. */
  public static Goal of(Settings settings, double usualTolerance) {
    return settings.tolerance() > 0
        ? new Goal(settings.tolerance(), 1e11)
        : new Goal(usualTolerance, 6e9);
  }

  /** Adds a warning to a result whose refinements did not settle. */
  public static Result flagUnsettled(Result result) {
    return Double.isFinite(result.halfWidth())
        ? result
        : result.warn(
            Concern.NOT_CONVERGED,
            "the refinements of the "
                + result.method()
                + " method did not settle, and the moment may be infinite; try the method guided");
  }

  /** Whether an answer is narrow enough to need no other method. */
  public static boolean isMet(Settings settings, Result result) {
    return result.halfWidth() <= (settings.tolerance() > 0 ? settings.tolerance() : ACCEPTABLE);
  }
}
