package org.glyap.bench.generated;

import org.glyap.Estimate;
import org.glyap.Options;

/** A generated question whose answer is known. */
public interface Posed {
  /** The order of a moment; 0 for λ, and infinite for κ. */
  double q();

  double truth();

  Estimate ask(Options options);

  /** Whether the truth is within twice the interval, give or take its own rounding. */
  default boolean isHeldBy(Estimate estimate) {
    double truth = truth();
    if (Double.isInfinite(truth) || Double.isInfinite(estimate.value())) {
      return estimate.low() <= truth && truth <= estimate.high();
    }
    double doubt = 2e-9 * (1 + Math.abs(truth));
    return 2 * estimate.low() - estimate.value() - doubt <= truth
        && truth <= 2 * estimate.high() - estimate.value() + doubt;
  }
}
