package org.glyap.bench.track;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.cli.output.Digits;
import org.hipparchus.distribution.continuous.TDistribution;

/** A ratio of two scores with its interval, from their forks. One fork gives it no bounds. */
public record Quotient(double value, double low, double high) {
  /** The share of the forks that is set aside at each end. */
  private static final double TRIM = 0.25;

  /** Keeps the degrees of freedom defined where all forks have one score. */
  private static final double LEAST_SQUARED_ERROR = 1e-12;

  /** The trimmed mean of some logarithms, with its squared error. */
  private record Trimmed(double mean, double squaredError, int kept) {
    static Trimmed of(List<Double> forks) {
      double[] logs = forks.stream().mapToDouble(Math::log).sorted().toArray();
      int cut = (int) (TRIM * (logs.length - 1));
      int kept = logs.length - 2 * cut;
      double[] clamped =
          Arrays.stream(logs)
              .map(log -> Math.max(logs[cut], Math.min(logs[cut + kept - 1], log)))
              .toArray();
      double centre = Arrays.stream(clamped).average().orElseThrow();
      double squares = Arrays.stream(clamped).map(log -> (log - centre) * (log - centre)).sum();
      return new Trimmed(
          Arrays.stream(logs, cut, cut + kept).average().orElseThrow(),
          squares / (kept * (kept - 1.0)) + LEAST_SQUARED_ERROR,
          kept);
    }
  }

  /**
   * Yuen's interval on the logarithms: Welch's with trimmed means, so one disturbed fork does no
   * harm.
   */
  public static Quotient apart(List<Double> above, List<Double> below, double confidence) {
    Trimmed a = Trimmed.of(above);
    Trimmed b = Trimmed.of(below);
    double ratio = Math.exp(a.mean - b.mean);
    if (Math.min(a.kept, b.kept) < 2) {
      return within(ratio, Double.POSITIVE_INFINITY);
    }
    double variance = a.squaredError + b.squaredError;
    double freedom =
        variance
            * variance
            / (a.squaredError * a.squaredError / (a.kept - 1)
                + b.squaredError * b.squaredError / (b.kept - 1));
    return student(ratio, freedom, variance, confidence);
  }

  /** Student's interval on the logarithms of the ratios of forks that ran side by side. */
  public static Quotient paired(List<Double> ratios, double confidence) {
    Trimmed trimmed = Trimmed.of(ratios);
    double ratio = Math.exp(trimmed.mean);
    return trimmed.kept < 2
        ? within(ratio, Double.POSITIVE_INFINITY)
        : student(ratio, trimmed.kept - 1, trimmed.squaredError, confidence);
  }

  /** Each fork above over the one below that ran beside it. */
  public static List<Double> ratios(List<Double> above, List<Double> below) {
    return IntStream.range(0, above.size()).mapToObj(i -> above.get(i) / below.get(i)).toList();
  }

  private static Quotient student(
      double ratio, double freedom, double variance, double confidence) {
    double quantile = new TDistribution(freedom).inverseCumulativeProbability((1 + confidence) / 2);
    return within(ratio, Math.exp(quantile * Math.sqrt(variance)));
  }

  /** The interval in words, with three digits. */
  public String interval() {
    return Double.isFinite(high)
        ? Digits.significant(low, 3) + " to " + Digits.significant(high, 3)
        : "none, from one fork";
  }

  /** A ratio that is known to within a factor. */
  static Quotient within(double ratio, double factor) {
    return new Quotient(ratio, ratio / factor, ratio * factor);
  }
}
