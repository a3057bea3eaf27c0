package org.glyap.internal.run;

import java.util.DoubleSummaryStatistics;
import org.glyap.internal.math.linear.Dense;

/**
 * The rate of a sum along a few long paths, each cut into the same number of batches. No probe
 * looks ahead, so the batches themselves show the noise, what all paths share, and any transient.
 * Paths need no common clock: a rate is the ratio of the sums to the times.
 */
public final class PathMeans {
  /** The batches of a path. */
  public static final int BATCHES = 64;

  /** The batches that are left out, unless there was a burn-in. So a burn-in grows with its run. */
  public static final int LEAST_DROPPED = BATCHES / 8;

  private static final int HALF = BATCHES / 2;

  /** The scatter of this many stretches gives the noise, and whole paths serve where they can. */
  private static final int STRETCHES = 16;

  /**
   * A few paths may agree by luck, so the variance is at least this share of that from stretches a
   * quarter as long.
   */
  private static final double GUARD = 0.6;

  /** The ends of the paths are taken to add at most this share of the variance. */
  private static final double MOST_OF_ENDS = 0.75;

  /** Independent paths have a sum whose variance is this many times theirs once in 100 runs. */
  private static final double IN_STEP = 2.7;

  /**
   * An oscillation that all paths share moves a sum by its range, and a shared noise by twice that.
   */
  private static final double RANGES = 2;

  /** A stretch stands out by this many standard errors once in 300 runs. */
  private static final double STANDS_OUT = 3.5;

  /** Chance practically never gives this many standard errors. */
  private static final double PLAINLY = 6;

  /** A drift that falls by this factor in a doubling converges; one of 1/√t falls by 1.41. */
  private static final double CONVERGING = 1.25;

  /** The rest of a geometric series gets half as much again, for a slowing that itself slows. */
  private static final double GEOMETRIC_MARGIN = 1.5;

  /** What is left of a drift is at most this many times the change within the later half. */
  private static final double LATE_CHANGES = 8;

  /**
   * Paths whose rates scatter this many times more than their parts explain lie on other
   * attractors.
   */
  private static final double APART = 30;

  // Each path's sum and time up to each batch, and those of all paths together.
  private final double[][] sums;
  private final double[][] times;
  private final double[] allSums;
  private final double[] allTimes;

  private final double rounding;

  /**
   * Takes the sum and the time of each path's batches.
   *
   * @param rounding a difference of rates that rounding and the integrator alone may cause
   */
  public PathMeans(double[][] sums, double[][] times, double rounding) {
    this.sums = new double[sums.length][];
    this.times = new double[sums.length][];
    allSums = accumulate(sums, this.sums);
    allTimes = accumulate(times, this.times);
    this.rounding = rounding;
  }

  /** Writes each path's running sums, and returns those of all. */
  private static double[] accumulate(double[][] batches, double[][] running) {
    double[] all = new double[BATCHES + 1];
    for (int path = 0; path < batches.length; path++) {
      running[path] = new double[BATCHES + 1];
      for (int batch = 0; batch < BATCHES; batch++) {
        running[path][batch + 1] = running[path][batch] + batches[path][batch];
        all[batch + 1] += running[path][batch + 1];
      }
    }
    return all;
  }

  /** The rate from one batch up to another. */
  public double rate(int from, int to) {
    return total(allSums, from, to) / total(allTimes, from, to);
  }

  /** The mean time of a path, from a batch on. */
  public double time(int from) {
    return total(allTimes, from, BATCHES) / sums.length;
  }

  private static double total(double[] running, int from, int to) {
    return running[to] - running[from];
  }

  /** The first batch to count, which is one doubling of time after the last that stands out. */
  public int burnIn(int least) {
    if (isDrifting(STANDS_OUT) || standsOut(HALF / 4, STANDS_OUT)) {
      return HALF;
    }
    return standsOut(HALF / 8, STANDS_OUT) ? HALF / 2 : least;
  }

  /** How the sums of each path's stretches differ from what the rate gives them. */
  private double[][] residuals(int from, int stretches) {
    double rate = rate(from, BATCHES);
    double[][] residuals = new double[sums.length][stretches];
    for (int path = 0; path < sums.length; path++) {
      for (int stretch = 0; stretch < stretches; stretch++) {
        int first = from + stretch * (BATCHES - from) / stretches;
        int end = from + (stretch + 1) * (BATCHES - from) / stretches;
        residuals[path][stretch] =
            total(sums[path], first, end) - rate * total(times[path], first, end);
      }
    }
    return residuals;
  }

  /** The variance of the rate, if the stretches whose residuals these are were independent. */
  private double variance(int from, double[]... residuals) {
    double squares = 0;
    for (double[] path : residuals) {
      squares += Dense.dot(path, path, 0);
    }
    double count = residuals.length * residuals[0].length;
    return squares / Math.pow(total(allTimes, from, BATCHES), 2) * count / (count - 1);
  }

  private double variance(int from, int stretches) {
    return variance(from, residuals(from, Math.min(stretches, BATCHES - from)));
  }

  private static double[] pooled(double[][] residuals) {
    double[] pooled = new double[residuals[0].length];
    for (double[] path : residuals) {
      for (int stretch = 0; stretch < pooled.length; stretch++) {
        pooled[stretch] += path[stretch];
      }
    }
    return pooled;
  }

  /** Half the 95% interval of the rate from a batch on, if the paths are independent. */
  private double noise(int from) {
    int each = stretchesOfPath();
    double guard = sums.length > Tuning.BATCHES ? 0 : GUARD * variance(from, 4 * each);
    return BatchMeans.quantile(each * sums.length - 1)
        * Math.sqrt(Math.max(variance(from, each), guard));
  }

  private int stretchesOfPath() {
    return sums.length < STRETCHES / 2
        ? Math.min(STRETCHES, 2 * STRETCHES / sums.length)
        : (STRETCHES + sums.length - 1) / sums.length;
  }

  /** The {@link #noise}, with the part that the two ends of each path add, which falls faster. */
  public ErrorBudget noiseBudget(int from) {
    double whole = variance(from, stretchesOfPath());
    double ends = Math.max(0, Math.min(MOST_OF_ENDS * whole, ofEnds(from, stretchesOfPath())));
    double lasting =
        BatchMeans.quantile(stretchesOfPath() * sums.length - 1) * Math.sqrt(whole - ends);
    return ErrorBudget.of(ErrorSource.NOISE, lasting)
        .scatteredAs(rates(from))
        .plus(ErrorSource.FINITE_RECORD, noise(from) - lasting);
  }

  /** Whether the paths rise and fall together, as copies of one regular orbit do. */
  private boolean areInStep(int from) {
    double[][] residuals = residuals(from, STRETCHES);
    return variance(from, pooled(residuals)) > IN_STEP * variance(from, residuals);
  }

  /** What the motion that all paths share adds to the {@link #noise}. */
  public double commonMode(int from) {
    if (sums.length > 1 && !areInStep(from)) {
      return 0;
    }
    double rate = rate(from, BATCHES);
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (int to = from; to < BATCHES; to++) {
      range.accept(total(allSums, from, to) - rate * total(allTimes, from, to));
    }
    return Math.max(
        0,
        (sums.length > 1 ? RANGES : 1)
                * (range.getMax() - range.getMin())
                / total(allTimes, from, BATCHES)
            - noise(from));
  }

  /** Whether the doubling of time from a batch on differs from the later half. */
  private boolean standsOut(int from, double errors) {
    // The error of a short stretch lies between that of a noise and that of an oscillation.
    double share = total(allTimes, HALF, BATCHES) / total(allTimes, from, 2 * from);
    double error = (noise(HALF) + commonMode(HALF)) / 2 * Math.sqrt(1 + share * Math.sqrt(share));
    return Math.abs(rate(from, 2 * from) - rate(HALF, BATCHES)) > errors * error + rounding;
  }

  /** Whether the last three quarters, in twelve parts, only rise or only fall. */
  public boolean isMonotone() {
    int part = BATCHES / STRETCHES;
    double direction = 0;
    for (int from = HALF / 2 + part; from < BATCHES; from += part) {
      double change = rate(from, from + part) - rate(from - part, from);
      if (change * direction < 0) {
        return false;
      }
      direction += change;
    }
    return Math.abs(direction) > rounding;
  }

  private boolean isDrifting(double errors) {
    return isMonotone() || standsOut(HALF / 2, errors);
  }

  /** The change in the rate from the second quarter to the later half. */
  public double shift() {
    return rate(HALF, BATCHES) - rate(HALF / 2, HALF);
  }

  /** The factor by which the drift fell in the last doubling of time. */
  private double slowing() {
    return (rate(HALF / 2, HALF) - rate(HALF / 4, HALF / 2)) / shift();
  }

  /** Whether the drift falls so fast that it has a limit. */
  public boolean isConverging() {
    return slowing() > CONVERGING;
  }

  /**
   * How far the later half may still be from the limit; infinite if a plain drift is not slowing.
   */
  public double drift() {
    if (!isDrifting(STANDS_OUT)) {
      return 0;
    }
    double shift = Math.abs(shift());
    int middle = HALF + HALF / 2;
    double late =
        LATE_CHANGES * (Math.abs(rate(HALF, middle) - rate(middle, BATCHES)) + noise(HALF));
    if (isConverging() || late < shift) {

      return Math.min(
          late, GEOMETRIC_MARGIN * shift / (isConverging() ? Math.min(2, slowing()) - 1 : 1));
    }
    return isDrifting(PLAINLY) ? Double.POSITIVE_INFINITY : shift;
  }

  /** Twice the deviation of the paths' own rates, if they stay apart for the whole run; or 0. */
  public double spread(int from) {
    double between = sums.length == 1 ? 0 : variance(from, 1);
    int parts = STRETCHES / 2;
    return between > APART * (variance(from, parts) - between / parts)
        ? 2 * Math.sqrt(between * sums.length)
        : 0;
  }

  /**
   * The variance that a unit of time adds to the sum. The two ends of a stretch add a variance of
   * their own, which stretches of two lengths tell apart. A value that noise may explain is 0.
   */
  public Variance growthVariance(int from) {
    int each = 2;
    while (each < (BATCHES - from) / 4
        && servesVariance(from, Math.min(2 * each, (BATCHES - from) / 4))) {
      each = Math.min(2 * each, (BATCHES - from) / 4);
    }
    double time = total(allTimes, from, BATCHES);
    double whole = variance(from, each) * time;
    double ends = ofEnds(from, each) * time;
    double noise = 4.0 / 3 * scatter(from, each) * whole;
    double value = Math.max(0, whole - ends);
    // A variance that is too low by chance has too small an error as well.
    double high = (value + Math.abs(ends) + noise) * (1 + scatter(from, each));
    return value > noise + rounding * rounding * time
        ? new Variance(value, Math.max(0, value - noise - Math.abs(ends)), high)
        : new Variance(0, 0, high);
  }

  /** What their ends add to the variance from this many stretches of each path. */
  private double ofEnds(int from, int stretches) {
    return (variance(from, 4 * stretches) - variance(from, stretches)) / 3;
  }

  /** Whether so many stretches are still longer than the memory, and not swamped by their ends. */
  private boolean servesVariance(int from, int stretches) {
    double own = variance(from, stretches);
    return variance(from, 2) <= (1 + scatter(from, 2)) * own
        && ofEnds(from, stretches) <= scatter(from, stretches) * own;
  }

  /**
   * Half the 95% interval of a variance from this many stretches of each path, as a share of it.
   */
  private double scatter(int from, int stretches) {
    int freedom = (areInStep(from) ? 1 : sums.length) * stretches - 1;
    return BatchMeans.quantile(freedom) * Math.sqrt(2.0 / freedom);
  }

  /** Each path's own rate. */
  private double[] rates(int from) {
    return Dense.tabulate(
        sums.length, path -> total(sums[path], from, BATCHES) / total(times[path], from, BATCHES));
  }
}
