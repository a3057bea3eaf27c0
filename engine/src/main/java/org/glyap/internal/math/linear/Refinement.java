package org.glyap.internal.math.linear;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/** The values of ever finer discretisations, and a cautious estimate of the last one's error. */
public final class Refinement {
  private static final int NEEDED = 5;

  /** Changes below this share of the value are rounding. */
  private static final double ROUNDING = 2e-12;

  /** Changes that shrink more slowly than this may never end. */
  private static final double SLOWEST = 0.9;

  /** No faster convergence is counted on, in case the last change was small by luck. */
  private static final double FASTEST = 0.2;

  private final DoubleArrayList values = new DoubleArrayList();

  public void add(double value) {
    values.add(value);
  }

  /** Forgets the values so far, when a level has failed. */
  public void restart() {
    values.clear();
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  public double value() {
    return values.getDouble(values.size() - 1);
  }

  /** Whether the last values agree to rounding, so that nothing finer can help. */
  public boolean isExhausted() {
    return values.size() >= 3 && recent() <= ROUNDING * (1 + Math.abs(value()));
  }

  /** Estimates the error: twice the changes still to come at the observed rate, or infinity. */
  public double error() {
    if (isExhausted()) {
      return 4 * recent() + 1e-14 * (1 + Math.abs(value()));
    }
    if (values.size() < NEEDED) {
      return Double.POSITIVE_INFINITY;
    }
    // Three values in a row can agree by luck.
    return Math.max(extrapolatedError(), Math.max(change(1), change(2) / 4));
  }

  private double extrapolatedError() {
    double earlier = Math.max(change(2), change(3));
    double rate = Math.max(FASTEST, Math.sqrt(recent() / earlier));
    if (rate > 0.5 && oscillates()) {
      return 2
          * Math.max(
              recent(), rate > SLOWEST ? 2 * Math.max(recent(), change(2)) : rate * change(2));
    }
    if (rate > SLOWEST) {
      // Changes this small that do not shrink are noise, not divergence.
      return recent() < 1e-4 ? 20 * recent() : Double.POSITIVE_INFINITY;
    }
    return 2 * Math.max(change(0), rate * change(1)) * Math.max(1, rate / (1 - rate));
  }

  /** Estimates the error where the last three values should differ by rounding alone. */
  public double scatter() {
    return isExhausted() ? error() : 30 * recent();
  }

  /** Values that go up and down are scattered about their limit, not creeping towards it. */
  private boolean oscillates() {
    int last = values.size() - 1;
    return Math.abs(value() - values.getDouble(last - 3))
        < 0.9 * (change(0) + change(1) + change(2));
  }

  private double recent() {
    return Math.max(change(0), change(1));
  }

  private double change(int ago) {
    int last = values.size() - 1 - ago;
    return Math.abs(values.getDouble(last) - values.getDouble(last - 1));
  }
}
