package org.glyap.internal.run;

/**
 * How narrow an interval must be. Either part suffices, and 0 stands for one that is not given.
 *
 * @param relative a share of the value
 */
public record Tolerance(double absolute, double relative) {
  public boolean isGiven() {
    return absolute > 0 || relative > 0;
  }

  /** The greatest half-width that a result may have. */
  public double allowed(Result result) {
    return Math.max(
        absolute, Double.isFinite(result.value()) ? relative * Math.abs(result.value()) : 0);
  }

  /** Whether a result is narrow enough. With no tolerance, only an exact value is. */
  public boolean isMet(Result result) {
    return result.halfWidth() <= allowed(result);
  }
}
