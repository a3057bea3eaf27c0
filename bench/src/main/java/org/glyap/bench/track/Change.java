package org.glyap.bench.track;

import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Measurement;

/**
 * How one benchmark moved, with forks as the samples.
 *
 * @param cost the new cost over the old, with its 99% interval
 */
public record Change(
    String name, Measurement before, Measurement after, Quotient cost, Verdict verdict) {
  static final double CONFIDENCE = 0.99;

  /** What a comparison shows. */
  public enum Verdict {
    SLOWER,
    FASTER,
    SAME,
    INCONCLUSIVE
  }

  /** Compares forks that did not run side by side. */
  public static Change of(Measurement before, Measurement after, Limits limits) {
    // Counts of bytes have no noise, and may be zero.
    Quotient cost =
        before.unit().equals(Case.Unit.BYTES.symbol())
            ? Quotient.within((after.score() + 1) / (before.score() + 1), 1)
            : Quotient.apart(after.forks(), before.forks(), CONFIDENCE);
    return new Change(before.name(), before, after, cost, limits.verdict(cost));
  }

  /** The new cost over the old. */
  public double ratio() {
    return cost.value();
  }

  /** The same numbers with another verdict. */
  Change with(Verdict other) {
    return new Change(name, before, after, cost, other);
  }
}
