package org.glyap.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The mean of some independent, serially correlated series, and its error, by the method of batch
 * means (Schmeiser, 1982).
 *
 * @param length the number of values in all
 * @param variance the variance of a long sum, for each value in it; infinite if it is unknown
 * @param freedom the degrees of freedom of that variance
 * @param correlation between neighbouring batches
 */
public record BatchMeans(
    double mean, long length, double variance, int freedom, double correlation) {
  /** Student's quantiles by their degrees of freedom. Finding one costs more than all the rest. */
  private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

  /**
   * Uses about 32 batches, or fewer and longer ones if those are correlated.
   *
   * @param memory a number of steps over which the series is expected to be correlated
   */
  public static BatchMeans of(List<Series> runs, double memory) {
    int each = (Tuning.BATCHES + runs.size() - 1) / runs.size();
    BatchMeans means = split(runs, each);
    while (each > 1
        && each / 2 * runs.size() >= Tuning.FEWEST_BATCHES
        && (means.correlation > Tuning.NOTICEABLE_CORRELATION
            || means.length < memory * (means.freedom + 1))) {
      each /= 2;
      means = split(runs, each);
    }
    return means;
  }

  /** Returns the mean of independent values, each of which is a batch of its own. */
  public static BatchMeans independent(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new BatchMeans(mean, values.length, squares / (values.length - 1), values.length - 1, 0);
  }

  /** Returns the mean with each series cut into the given number of batches. */
  public static BatchMeans split(List<Series> runs, int each) {
    List<List<Series.Batch>> series = new ArrayList<>();
    long length = 0;
    int count = 0;
    double mean = 0;
    for (Series run : runs) {
      List<Series.Batch> batches = run.batches(0, each);
      series.add(batches);
      for (Series.Batch batch : batches) {
        length += batch.length();
        count++;
        mean += (batch.mean() - mean) * ((double) batch.length() / length);
      }
    }
    double squares = 0;
    double products = 0;
    for (List<Series.Batch> batches : series) {
      double previous = 0;
      for (Series.Batch batch : batches) {
        double deviation = (batch.mean() - mean) * Math.sqrt((double) batch.length());
        squares += deviation * deviation;
        products += deviation * previous;
        previous = deviation;
      }
    }
    double variance = count < 2 ? Double.POSITIVE_INFINITY : squares / (count - 1);
    return new BatchMeans(mean, length, variance, count - 1, squares == 0 ? 0 : products / squares);
  }

  /** The squared standard error of the mean, allowing for what correlation is left. */
  public double squaredError() {
    return variance / length * (1 + 2 * Math.max(0, correlation));
  }

  /** The number of standard errors in half a 95% interval. */
  public double quantile() {
    return quantile(freedom);
  }

  /** Student's 97.5% quantile. */
  public static double quantile(int freedom) {
    return freedom < 1
        ? Double.POSITIVE_INFINITY
        : QUANTILES.computeIfAbsent(
            freedom, key -> new TDistribution(key).inverseCumulativeProbability(0.975));
  }

  /** Half the 95% interval of the mean. */
  public double halfWidth() {
    return freedom < 1 ? Double.POSITIVE_INFINITY : quantile() * Math.sqrt(squaredError());
  }

  /** Returns the mean's noise and rounding, for a moment of order q. */
  public ErrorBudget budget(double q) {
    return ErrorBudget.of(ErrorSource.NOISE, halfWidth()).plus(rounding(q, mean));
  }

  /** Returns the rounding of a sampled value, for a moment of order q. */
  public static ErrorBudget rounding(double q, double value) {
    return ErrorBudget.of(
        ErrorSource.ROUNDING, Tuning.ROUNDING * (1 + Math.abs(q) + Math.abs(value)));
  }
}
