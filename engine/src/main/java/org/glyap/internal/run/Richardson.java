package org.glyap.internal.run;

import java.util.Optional;
import java.util.function.BinaryOperator;

/**
 * Removes the leading error from the values at two steps (Richardson, 1911).
 *
 * @param order the power of the step in that error
 */
public record Richardson(int order) {
  public static final Richardson SQUARE = new Richardson(2);

  /** Returns the difference of the values at h and 2h, as a multiple of the error at h. */
  public double gain() {
    return (1 << order) - 1;
  }

  /** What is added to the value at h, given that at 2h. */
  public double correction(double fine, double coarse) {
    return (fine - coarse) / gain();
  }

  /**
   * The limit, from independent results at h and 2h.
   *
   * @param remainder the share of the correction that stays in the interval, for the later terms
   */
  public Result limit(Result fine, Result coarse, ErrorSource source, double remainder) {
    return limit(fine, coarse, source, remainder, ErrorBudget::plusIndependent);
  }

  /** Returns the limit from results at h and 2h whose budgets add by the given rule. */
  public Result limit(
      Result fine,
      Result coarse,
      ErrorSource source,
      double remainder,
      BinaryOperator<ErrorBudget> sum) {
    double correction = correction(fine.value(), coarse.value());
    Result both =
        fine.warn(coarse.cautions())
            .withWork(fine.particleSteps() + coarse.particleSteps())
            .withRounding(fine.rounding() + (fine.rounding() + coarse.rounding()) / gain());
    if (!Double.isFinite(correction)) {
      return Double.isFinite(fine.value()) ? both.open(source) : both;
    }
    ErrorBudget budget =
        sum.apply(fine.budget().times(1 + 1 / gain()), coarse.budget().asCorrection(-1 / gain()));
    // A result that is unknown has no value to correct with.
    double value = fine.value() + (coarse.isUnknown() ? 0 : correction);
    Optional<Variance> variance =
        fine.variance().flatMap(a -> coarse.variance().map(b -> limit(a, b, remainder)));
    return both.with(value, budget.plus(source, remainder * Math.abs(correction)))
        .withVariance(variance.orElse(null));
  }

  private Variance limit(Variance fine, Variance coarse, double remainder) {
    double correction = correction(fine.value(), coarse.value());
    return Variance.around(
        Math.max(0, fine.value() + correction),
        Math.hypot((gain() + 1) * fine.halfWidth(), coarse.halfWidth()) / gain()
            + remainder * Math.abs(correction));
  }
}
