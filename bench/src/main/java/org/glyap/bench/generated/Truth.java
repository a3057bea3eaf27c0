package org.glyap.bench.generated;

import org.glyap.Estimate;

/**
 * A known answer.
 *
 * @param doubt how far it may itself be off
 */
record Truth(double value, double doubt) {
  /** What some hundreds of roundings may cost a closed form or a sum, as a share of its size. */
  static final double ROUNDING = 1e-13;

  /** A tail loses digits to the exponential of a large argument. */
  private static final double TAIL_ROUNDING = 1e-10;

  /** An exponent or a derivative, from a closed form. */
  static Truth exact(double value) {
    return new Truth(value, ROUNDING * (1 + Math.abs(value)));
  }

  /** A chance from a closed form, whose doubt is a share of it however small it is. */
  static Truth chance(double value) {
    return new Truth(value, TAIL_ROUNDING * value);
  }

  /** The middle of a bracket. */
  static Truth between(double low, double high) {
    return exact((low + high) / 2).doubting((high - low) / 2);
  }

  Truth doubting(double more) {
    return new Truth(value, doubt + more);
  }

  /** Whether the truth is within twice the interval, give or take its own doubt. */
  boolean isHeldBy(Estimate estimate) {
    if (Double.isInfinite(value) || Double.isInfinite(estimate.value())) {
      return estimate.low() <= value && value <= estimate.high();
    }
    return doubledLow(estimate) - doubt <= value && value <= doubledHigh(estimate) + doubt;
  }

  static double doubledLow(Estimate estimate) {
    return Double.isInfinite(estimate.value())
        ? estimate.low()
        : 2 * estimate.low() - estimate.value();
  }

  static double doubledHigh(Estimate estimate) {
    return Double.isInfinite(estimate.value())
        ? estimate.high()
        : 2 * estimate.high() - estimate.value();
  }

  @Override
  public String toString() {
    return value + " +- " + (float) doubt;
  }
}
