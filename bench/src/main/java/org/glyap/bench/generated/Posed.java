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
    return new Truth(truth(), 2e-9 * (1 + Math.abs(truth()))).isHeldBy(estimate);
  }
}
