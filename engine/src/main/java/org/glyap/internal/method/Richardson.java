package org.glyap.internal.method;

/** Removes an error of order h² from the values at two steps (Richardson, 1911). */
public final class Richardson {
  private Richardson() {}

  /** What is added to the value at h, given that at 2h. */
  public static double correction(double fine, double coarse) {
    return (fine - coarse) / 3;
  }

  /**
   * The limit, from independent results at h and 2h.
   *
   * @param remainder the share of the correction that stays in the interval, for the later terms
   */
  public static Result limit(Result fine, Result coarse, ErrorSource source, double remainder) {
    double correction = correction(fine.value(), coarse.value());
    Result both =
        fine.warn(coarse.cautions())
            .withWork(fine.particleSteps() + coarse.particleSteps())
            .withRounding((4 * fine.rounding() + coarse.rounding()) / 3);
    if (!Double.isFinite(correction)) {
      return Double.isFinite(fine.value()) ? both.open(source) : both;
    }
    ErrorBudget budget =
        fine.budget().times(4.0 / 3).plusIndependent(coarse.budget().times(-1.0 / 3));
    // A result that is unknown has no value to correct with.
    return both.with(
            fine.value() + (coarse.isUnknown() ? 0 : correction),
            budget.plus(source, remainder * Math.abs(correction)))
        .withVariance(
            fine.variance()
                .flatMap(first -> coarse.variance().map(second -> limit(first, second, remainder)))
                .orElse(null));
  }

  private static Variance limit(Variance fine, Variance coarse, double remainder) {
    double correction = correction(fine.value(), coarse.value());
    return Variance.around(
        Math.max(0, fine.value() + correction),
        Math.hypot(4 * fine.halfWidth(), coarse.halfWidth()) / 3
            + remainder * Math.abs(correction));
  }
}
