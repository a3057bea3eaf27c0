package org.glyap.internal.run;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Concern;

/**
 * The mean of a series from a host's stream of matrices. No probe can look ahead in a stream, so
 * the series itself must show how long its start and its memory last.
 *
 * @param means of the steps that count, with the variance of those that have settled
 * @param start what the start may still add to the mean
 * @param doubt why the series can give no interval, if it cannot
 */
public record StreamMean(BatchMeans means, ErrorBudget start, Optional<Caution> doubt) {
  /**
   * The cells of a stream's series, of which the later half then fills 32 batches at any length.
   */
  public static final int CELLS = 4 * Tuning.BATCHES;

  /** With fewer steps than this, the later half has too few for its batches. */
  public static final int LEAST_STEPS = 2 * Tuning.BATCHES;

  /** The least and the greatest share of a series that is left out as a burn-in. */
  private static final double LEAST_SHARE = 1.0 / 16;

  private static final double MOST_SHARE = 0.5;

  /** A stretch of steps stands out by this many standard errors once in 50 runs by chance. */
  private static final double STANDS_OUT = 2.5;

  /**
   * The slowest usual transient is a tie's, which falls as 1/√n. It biases the later half by 2.4
   * times that half's distance from the quarter before it.
   */
  private static final double BIAS_IN_SHIFTS = 3;

  /**
   * Batches that are more alike than this are no longer than the memory. Among 32 independent ones,
   * chance gives it once in 300 runs.
   */
  private static final double TRENDING = 0.45;

  /**
   * A transient has died away if the later half deviates by under this share of its shift from the
   * quarter before. One that falls as 1/n has the share 0.2, and one that falls by e⁻¹⁰ over the
   * run 0.06.
   */
  private static final double DIED_AWAY = 0.1;

  /** A stream's memory is unknown, so its batches are twice as long as those of a probed model. */
  private static final int LONG_BATCHES = Tuning.BATCHES / 2;

  /**
   * Batches with this many times the variance of cells show a memory; by chance, once in 15 runs.
   */
  private static final double REMEMBERS = 1.5;

  /**
   * Chooses the share of a series to leave out. It looks for the latest doubling of time that
   * stands out from the later half, and leaves out one more doubling.
   *
   * @param rounding a difference of means that rounding alone may cause
   */
  public static double burnInShare(Series series, double rounding) {
    if (series.length() < LEAST_STEPS) {
      return MOST_SHARE;
    }
    double share = MOST_SHARE;
    while (share > LEAST_SHARE
        && share / 2 * series.length() >= Tuning.LEAST_BURN_IN
        && !standsOut(series, share, STANDS_OUT, rounding)
        && !standsOut(series, share / 2, STANDS_OUT, rounding)) {
      share /= 2;
    }
    return share;
  }

  private static boolean standsOut(Series series, double share, double errors, double rounding) {
    return shift(series, share, errors, rounding) > 0;
  }

  /**
   * How far the doubling of time that ends at a share of the series lies from the later half, if it
   * stands out by this many standard errors; otherwise 0.
   */
  private static double shift(Series series, double share, double errors, double rounding) {
    BatchMeans late = BatchMeans.of(List.of(series.withoutFirst(MOST_SHARE)), 0);
    BatchMeans with = whole(series.withoutFirst(share / 2));
    BatchMeans without = whole(series.withoutFirst(share));
    long length = with.length() - without.length();
    double mean = without.mean() + (with.mean() - without.mean()) * with.length() / length;
    double shift = Math.abs(mean - late.mean());
    double error = Math.sqrt(late.squaredError() * (1 + (double) late.length() / length));
    return shift > errors * error + rounding ? shift : 0;
  }

  /**
   * Batch means that do not understate a visible memory. Eight batches say little of their own
   * correlation, so it is also read from how their variance has grown since they were a quarter as
   * long. That is the idea of the lugsail estimator (Vats and Flegal, 2022).
   */
  private static BatchMeans allowingForMemory(Series series) {
    List<Series> run = List.of(series);
    BatchMeans usual = BatchMeans.split(run, LONG_BATCHES);
    if (!(usual.variance() > REMEMBERS * BatchMeans.split(run, CELLS).variance())) {
      return usual;
    }
    BatchMeans few = BatchMeans.split(run, Tuning.FEWEST_BATCHES);
    double variance = Math.max(usual.variance(), few.variance());
    double grown = Math.max(0, 1 - BatchMeans.split(run, Tuning.BATCHES).variance() / variance);
    return new BatchMeans(
        few.mean(), few.length(), variance, few.freedom(), Math.max(0, few.correlation()) + grown);
  }

  private static BatchMeans whole(Series series) {
    return BatchMeans.split(List.of(series), 1);
  }

  /**
   * Finds the mean of a series of one column, which is not empty.
   *
   * @param share at least the {@link #burnInShare}
   * @param keepsAll whether the steps of that share still count, since the host chose the burn-in
   * @param rounding a difference of means that rounding alone may cause
   */
  public static StreamMean of(Series series, double share, boolean keepsAll, double rounding) {
    Series settled = series.withoutFirst(share);
    BatchMeans late = allowingForMemory(settled);
    BatchMeans counted = keepsAll ? whole(series) : late;
    BatchMeans means =
        new BatchMeans(
            counted.mean(), counted.length(), late.variance(), late.freedom(), late.correlation());

    if (series.length() < LEAST_STEPS) {
      return new StreamMean(means, ErrorBudget.NONE, Optional.of(tooFew(series.length())));
    }
    // After a transient that has lasted for an eighth of the series, any shift is suspect.
    boolean lasting =
        standsOut(series, MOST_SHARE / 4, Tuning.TRANSIENT_ERRORS, rounding)
            || standsOut(series, MOST_SHARE / 2, STANDS_OUT, rounding);
    double shift = shift(series, MOST_SHARE, lasting ? 0 : STANDS_OUT, rounding);
    // A shift that noise may explain is allowed for, but raises no warning about the start.
    boolean significant = standsOut(series, MOST_SHARE, Tuning.TRANSIENT_ERRORS, rounding);
    ErrorBudget start =
        ErrorBudget.of(
                significant ? ErrorSource.START : ErrorSource.SHORT_RUN, BIAS_IN_SHIFTS * shift)
            .plus(ErrorSource.START, Math.abs(counted.mean() - late.mean()));
    if (!trends(settled, rounding) || (significant && isDyingAway(series, shift))) {
      return new StreamMean(means, start, Optional.empty());
    }
    String why =
        "the growth has a trend, or a memory that is too long for these %s steps to show its error;"
            + " take more steps";
    return new StreamMean(
        means,
        start,
        Optional.of(new Caution(Concern.SHORT_RECORD, why.formatted(series.length()))));
  }

  /** The warning on a series that has too few steps, or none. */
  public static Caution tooFew(long steps) {
    return new Caution(
        Concern.TOO_FEW_STEPS,
        "an error bar needs %s steps after any burn-in that was given, and there are %s"
            .formatted(LEAST_STEPS, steps));
  }

  /**
   * Whether the batches are too short for the memory. A periodic flow can make them alike too, but
   * then their variance falls as they grow.
   */
  private static boolean trends(Series series, double rounding) {
    BatchMeans batches = BatchMeans.split(List.of(series), Tuning.BATCHES);
    return batches.correlation() > TRENDING
        && batches.variance() >= BatchMeans.split(List.of(series), CELLS).variance()
        && Math.sqrt(batches.squaredError()) > rounding;
  }

  /**
   * Whether the later half moves so much less than it did before that its trend is the end of a
   * transient.
   */
  private static boolean isDyingAway(Series series, double shift) {
    BatchMeans late =
        BatchMeans.split(List.of(series.withoutFirst(MOST_SHARE)), Tuning.FEWEST_BATCHES);
    double deviation = Math.sqrt(late.variance() / late.length() * Tuning.FEWEST_BATCHES);
    return deviation < DIED_AWAY * shift;
  }

  /** Leaves a result open, with the reason, if the series can give no interval. */
  public Result judge(Result result) {
    return doubt.map(why -> result.open(ErrorSource.SHORT_RUN).warn(List.of(why))).orElse(result);
  }
}
