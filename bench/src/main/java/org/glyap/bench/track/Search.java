package org.glyap.bench.track;

/**
 * What a comparison of two builds looks for, and how long it may take.
 *
 * @param paired the limits for cases whose JVMs run side by side
 * @param apart the limits for the other cases
 * @param mostPairs the most pairs of JVMs, for a case that stays inconclusive
 * @param early the confidence that a change needs before the last pair
 * @param seconds how long each pair is timed
 * @param late whether to look for a slowdown that starts late in a run
 */
public record Search(
    Limits paired, Limits apart, int mostPairs, double early, double seconds, boolean late) {
  /** Enough to end within about five minutes for a case, at the usual threshold. */
  private static final int USUAL_PAIRS = 18;

  private static final double USUAL_SECONDS = 3;

  /** Fifty slices of each JVM, which is enough to tell the two ends of a large gap apart. */
  private static final double LEAST_SECONDS = 0.5;

  /**
   * Looks for a slowdown of this share of the time. A smaller one may take more pairs. Each pair is
   * one more chance for a false alarm, so an early stop then needs more confidence.
   */
  public static Search of(double threshold) {
    double finer = Math.max(1, Limits.USUAL_THRESHOLD / threshold);
    return new Search(
        Limits.paired(threshold),
        Limits.apart(Limits.APART_FACTOR * threshold),
        (int) Math.round(USUAL_PAIRS * finer),
        1 - (1 - Change.CONFIDENCE) / (finer * finer),
        USUAL_SECONDS,
        true);
  }

  /**
   * Asks only whether a commit is nearer to the old time, or to that time multiplied by a slowdown.
   */
  public static Search between(double slowdown) {
    double seconds = USUAL_SECONDS * Math.min(1, Limits.USUAL_THRESHOLD / (slowdown - 1));
    Limits limits = Limits.between(slowdown);
    return new Search(
        limits, limits, USUAL_PAIRS, Change.CONFIDENCE, Math.max(LEAST_SECONDS, seconds), false);
  }

  public Search withMostPairs(int pairs) {
    return new Search(paired, apart, pairs, early, seconds, late);
  }
}
