package org.glyap.internal.facts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;

/**
 * The shortest window over which the means of some signals no longer depend on where it begins. It
 * is their period, if they have one.
 *
 * @param mismatch how far those means still differ, as a share of a signal's mean deviation
 * @param worst the signal for which they differ most
 */
record Recurrence(int window, double mismatch, int worst) {
  /** A window one step longer must cut the mismatch by this much: by 10⁻³ for 10⁶ steps. */
  static final double PENALTY_PER_STEP = 1e-9;

  private static final int STARTS = 24;

  /** A signal that moves by less than this share of its greatest size has come to rest. */
  private static final double AT_REST = 1e-9;

  /** One signal, over the second half of the time for which it was followed. */
  static final class Trace {
    final double mean;
    final double deviation;

    /** The signal's standard deviation, and the distance between its extremes. */
    final double standardDeviation;

    final double range;

    /** A change of the signal that is smaller than this does not count. */
    final double rest;

    /** The steps at which the signal is least and greatest. */
    final int lowest;

    final int highest;

    private final double[] sums;
    private final int[] starts;

    Trace(DoubleArrayList values) {
      double[] all = values.elements();
      int end = values.size();
      int half = end / 2;
      mean = Arrays.stream(all, half, end).sum() / (end - half);
      sums = new double[end + 1];
      double size = Double.MIN_NORMAL;
      double distance = 0;
      double squares = 0;
      int low = half;
      int high = half;
      for (int step = 0; step < end; step++) {
        sums[step + 1] = sums[step] + (all[step] - mean);
        size = Math.max(size, Math.abs(all[step]));
        distance += step < half ? 0 : Math.abs(all[step] - mean);
        squares += step < half ? 0 : (all[step] - mean) * (all[step] - mean);
        low = step > half && step < half + end / 4 && all[step] < all[low] ? step : low;
        high = step > half && step < half + end / 4 && all[step] > all[high] ? step : high;
      }
      rest = AT_REST * size;
      deviation = distance / (end - half) + rest;
      standardDeviation = Math.sqrt(squares / (end - half));
      range = all[high] - all[low];
      lowest = low;
      highest = high;
      // A short pulse is in the window that begins at it, and not in the next.
      IntStream pulses = IntStream.of(high, high + 1, low, low + 1);
      starts =
          IntStream.concat(
                  pulses,
                  IntStream.range(0, STARTS).map(i -> half + (int) (scattered(i) * end / 4)))
              .toArray();
    }

    /** Returns the mean over a window, less the whole mean, in units of the mean deviation. */
    double over(int start, int window) {
      return (sums[start + window] - sums[start]) / window / deviation;
    }

    /** Returns the spread of the means over windows of a length, or some value above the limit. */
    double mismatch(int window, double limit) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < starts.length && !(most - least > limit); i++) {
        least = Math.min(least, over(starts[i], window));
        most = Math.max(most, over(starts[i], window));
      }
      return most - least;
    }
  }

  /** Returns fixed pseudo-random numbers from 0 to 1, which fall in step with no period. */
  static double scattered(int index) {
    return Elementary.fraction(SplitMix.next(SplitMix.child(0, index)));
  }

  /** Finds the best window that is at most a quarter of the steps. */
  static Recurrence of(List<Trace> traces, int steps, Clock clock) {
    Recurrence best = new Recurrence(steps / 4, Double.POSITIVE_INFINITY, 0);
    for (int window = 1;
        window <= steps / 4 && PENALTY_PER_STEP * window < best.score();
        window++) {
      if (window % (1 << 12) == 0) {
        clock.check();
      }
      double limit = best.score() - PENALTY_PER_STEP * window;
      double mismatch = 0;
      int worst = 0;
      for (int signal = 0; signal < traces.size() && mismatch < limit; signal++) {
        double spread = traces.get(signal).mismatch(window, limit);
        worst = spread > mismatch ? signal : worst;
        mismatch = Math.max(mismatch, spread);
      }
      best = mismatch < limit ? new Recurrence(window, mismatch, worst) : best;
    }
    return best;
  }

  double score() {
    return mismatch + PENALTY_PER_STEP * window;
  }
}
