package org.glyap.internal.method.montecarlo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The mean of some independent, serially correlated series, and its error.
 *
 * @param length the number of values in all
 * @param variance the variance of a long sum, for each value in it; infinite if it is unknown
 * @param freedom the degrees of freedom of that variance
 * @param correlation between neighbouring batches
 */
public record BatchMeans(
    double mean, long length, double variance, int freedom, double correlation) {
  private static final int BATCHES = 32;
  private static final int FEWEST_BATCHES = 8;

  /** Nearly two standard errors of a correlation among 32 independent batches. */
  private static final double NOTICEABLE = 0.3;

  /**
   * Uses about 32 batches, or fewer and longer ones if those are correlated.
   *
   * @param memory a number of steps over which the series is expected to be correlated
   */
  public static BatchMeans of(List<Trace> traces, double memory) {
    int each = (BATCHES + traces.size() - 1) / traces.size();
    BatchMeans means = split(traces, each);
    while (each > 1
        && each / 2 * traces.size() >= FEWEST_BATCHES
        && (means.correlation > NOTICEABLE || means.length < memory * (means.freedom + 1))) {
      each /= 2;
      means = split(traces, each);
    }
    return means;
  }

  /** Of values that are each a batch of their own. */
  public static BatchMeans independent(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new BatchMeans(mean, values.length, squares / (values.length - 1), values.length - 1, 0);
  }

  /** With so many batches for each series. */
  static BatchMeans split(List<Trace> traces, int each) {
    List<List<Trace.Batch>> series = new ArrayList<>();
    long length = 0;
    int count = 0;
    double mean = 0;
    for (Trace trace : traces) {
      List<Trace.Batch> batches = trace.batches(each);
      series.add(batches);
      for (Trace.Batch batch : batches) {
        length += batch.length();
        count++;
        mean += (batch.mean() - mean) * ((double) batch.length() / length);
      }
    }
    double squares = 0;
    double products = 0;
    for (List<Trace.Batch> batches : series) {
      double previous = 0;
      for (Trace.Batch batch : batches) {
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
    return freedom < 1
        ? Double.POSITIVE_INFINITY
        : new TDistribution(freedom).inverseCumulativeProbability(0.975);
  }

  /** Half the 95% interval of the mean. */
  public double halfWidth() {
    return quantile() * Math.sqrt(squaredError());
  }
}
