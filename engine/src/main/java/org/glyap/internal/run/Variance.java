package org.glyap.internal.run;

/** The variance that a step adds to a log length, with its own 95% interval. */
public record Variance(double value, double low, double high) {
  public static final Variance ZERO = around(0, 0);
  public static final Variance UNKNOWN = around(0, Double.POSITIVE_INFINITY);

  /** Returns a value with a symmetric interval, which is cut off at zero. */
  public static Variance around(double value, double halfWidth) {
    return new Variance(value, Math.max(0, value - halfWidth), value + halfWidth);
  }

  public double halfWidth() {
    return high - value;
  }

  public Variance times(double factor) {
    return new Variance(factor * value, factor * low, factor * high);
  }

  /** Returns the variance of a sum of two independent parts. */
  public Variance plus(Variance other) {
    return new Variance(value + other.value, low + other.low, high + other.high);
  }

  /**
   * Returns the variance of a sum of any two parts, whose covariance is at most the product of
   * their deviations.
   */
  public Variance plusDependent(Variance other) {
    double covariance = high == 0 || other.high == 0 ? 0 : Math.sqrt(high) * Math.sqrt(other.high);
    return around(value + other.value, halfWidth() + other.halfWidth() + 2 * covariance);
  }
}
