package org.glyap.bench.track;

/**
 * The ratios of cost, each above 1, at which a comparison has its verdict.
 *
 * @param notable the least ratio that counts as slower
 * @param clear the interval of a slower ratio must lie above this, since two builds of the same
 *     source differ a little in the layout of their code
 * @param same an interval within this factor of 1 leaves no room for the slowdown looked for
 */
public record Limits(double notable, double clear, double same) {
  /** The slowdown that a comparison of revisions looks for by default. */
  public static final double USUAL_THRESHOLD = 0.05;

  /** Forks that did not run side by side show only a slowdown this many times as large. */
  public static final double APART_FACTOR = 2;

  /** The usual limits for forks that did not run side by side. */
  public static final Limits APART = apart(APART_FACTOR * USUAL_THRESHOLD);

  /** For forks that ran side by side. PairsTest pins what these catch, and their false alarms. */
  public static Limits paired(double threshold) {
    return new Limits(1 + threshold / 2, 1 + threshold / 10, 1 + 0.8 * threshold);
  }

  /** For forks that ran one after another, on a machine whose speed drifts. */
  public static Limits apart(double threshold) {
    return new Limits(1 + threshold / 2, 1 + threshold / 5, 1 + threshold);
  }

  /**
   * For a commit that has either the old speed or a known slowdown: which is it nearer to? On a
   * logarithmic scale the value must pass the middle, and the interval must stay a quarter of the
   * gap clear of the other end.
   */
  static Limits between(double slowdown) {
    return new Limits(Math.sqrt(slowdown), Math.pow(slowdown, 0.25), Math.pow(slowdown, 0.75));
  }

  Change.Verdict verdict(Quotient cost) {
    if (cost.value() >= notable && cost.low() > clear) {
      return Change.Verdict.SLOWER;
    }
    if (cost.value() <= 1 / notable && cost.high() < 1 / clear) {
      return Change.Verdict.FASTER;
    }
    return cost.high() < same && cost.low() > 1 / same
        ? Change.Verdict.SAME
        : Change.Verdict.INCONCLUSIVE;
  }
}
