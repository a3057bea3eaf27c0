package org.glyap.internal.method.burnin;

import org.glyap.internal.method.ErrorBudget;
import org.glyap.internal.method.ErrorSource;
import org.glyap.internal.method.sampling.Series;
import org.glyap.internal.method.sampling.Tuning;

/**
 * The oscillation that all paths share, such as a season. It does not show in their scatter, but
 * moves a rate by its amplitude over the length of a run.
 *
 * @param amplitude how far the mean log length has strayed from a straight line
 * @param steady whether the last doubling of time showed no drift
 * @param steps the time for which it was watched
 */
record CommonMode(double amplitude, boolean steady, long steps) {
  static final CommonMode NONE = new CommonMode(0, true, 0);

  /** A drift t² strays from its chord by an eighth of what its slope gains times the time. */
  private static final double SLOPES_IN_AMPLITUDE = 8;

  /** After a doubling of time, from the paths' mean log stretches and the sum of those. */
  CommonMode after(Series means, double sum) {
    double farthest = Math.max(amplitude, means.excursion());
    return new CommonMode(
        farthest,
        farthest <= Tuning.STEADY_GROWTH * amplitude + 1e-12 * Math.abs(sum),
        means.length());
  }

  /** What it may add to a mean over so many steps. No burn-in removes a steady one. */
  ErrorBudget budget(long measured) {
    return steady
        ? ErrorBudget.of(ErrorSource.COMMON_MODE, 2 * amplitude / measured)
        : ErrorBudget.of(
            ErrorSource.START,
            SLOPES_IN_AMPLITUDE * amplitude / Math.max(1, Math.min(steps, measured)));
  }
}
