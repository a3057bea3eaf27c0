package org.glyap.internal.sampled.moments;

import java.io.Serializable;
import java.util.List;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.rmc.SnapshotCursor;

/** Statistics of a population's weights, which show a collapse or a heavy tail. Not thread-safe. */
final class WeightStatistics implements Serializable {
  /** Fewer maxima than this say too little about a tail. */
  private static final int LEAST_PEAKS = 24;

  /** The weights of the first steps are all read, and later ones only now and then. */
  private static final int FIRST_READINGS = 64;

  /** The steps between later readings, each of which costs the naive method a pass. */
  private static final int READING_PERIOD = 4;

  private long readings;
  private double inverseSizes;
  private final Spread peaks = new Spread();
  private final Spread peaksOverMean = new Spread();

  private static final class Spread implements Serializable {
    private long count;
    private double mean;
    private double squares;

    void add(double value) {
      double deviation = value - mean;
      mean += deviation / ++count;
      squares += deviation * (value - mean);
    }

    void clear() {
      count = 0;
      mean = 0;
      squares = 0;
    }

    void visit(SnapshotCursor cursor) {
      count = cursor.whole(count);
      mean = cursor.number(mean);
      squares = cursor.number(squares);
    }
  }

  /** Whether to read the weights of the step that follows this many. */
  static boolean isDue(long done) {
    return done < FIRST_READINGS || done % READING_PERIOD == 0;
  }

  /** Reads the weights of the step that a population has just taken, with this growth. */
  void read(MomentPopulation population, double growth) {
    addEffectiveSize(population.effectiveSize());
    addPeak(population.logPeak(), growth);
  }

  void addEffectiveSize(double size) {
    readings++;
    inverseSizes += 1 / size;
  }

  /** Takes the logarithm of a step's largest weight; NaN if the step has none of its own. */
  void addPeak(double logPeak, double logMean) {
    if (Double.isFinite(logPeak)) {
      peaks.add(logPeak);
      peaksOverMean.add(logPeak - logMean);
    }
  }

  void clear() {
    readings = 0;
    inverseSizes = 0;
    peaks.clear();
    peaksOverMean.clear();
  }

  /** Shows a cursor all that the statistics hold. */
  void visit(SnapshotCursor cursor) {
    readings = cursor.whole(readings);
    inverseSizes = cursor.number(inverseSizes);
    peaks.visit(cursor);
    peaksOverMean.visit(cursor);
  }

  /** The harmonic mean of the effective sizes. */
  static double effectiveSize(List<WeightStatistics> all) {
    double count = 0;
    double sum = 0;
    for (WeightStatistics health : all) {
      count += health.readings;
      sum += health.inverseSizes;
    }
    return count / sum;
  }

  /**
   * The index α of the weights' tail. Under a power law the logarithm of a step's largest weight
   * has Gumbel's law, of deviation π/(α√6); under a bounded law it barely varies.
   *
   * @param shared whether to take out what all the weights of a step have in common
   */
  static double tailIndex(List<WeightStatistics> all, boolean shared) {
    double freedom = 0;
    double squares = 0;
    for (WeightStatistics health : all) {
      Spread spread = shared ? health.peaksOverMean : health.peaks;
      freedom += Math.max(0, spread.count - 1);
      squares += spread.squares;
    }
    return freedom < LEAST_PEAKS
        ? Double.POSITIVE_INFINITY
        : Math.PI / Math.sqrt(6 * squares / freedom);
  }
}
