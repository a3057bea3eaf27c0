package org.glyap.cli.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.Population;

/** The numbers that the paper prints. */
record PaperNumbers(Options options, int threads) {
  private static final int RUNS = 500;
  private static final double Z95 = 1.96;
  private static final int[] SIZES = {500, 1000, 2000};
  private static final int[] STEPS = {20, 40, 80};

  /** Table I, with a row for each N. */
  private static final String[][] PRINTED = {
    {"0.12", "0.052", "0.027"}, {"0.24", "0.12", "0.059"}, {"0.62", "0.23", "0.10"}
  };

  /** The normalised variance of Z at q = −1. */
  List<Comparison> tableOne() {
    List<Comparison> cells = new ArrayList<>();
    for (int row = 0; row < STEPS.length; row++) {
      for (int column = 0; column < SIZES.length; column++) {
        double[] z =
            Arrays.stream(logMoments(SIZES[column], STEPS[row])).map(StrictMath::exp).toArray();
        double mean = mean(z);
        double variance = variance(z) / (mean * mean);
        // Each run's influence on that ratio, by the delta method.
        double[] influence =
            Arrays.stream(z)
                .map(each -> each / mean - 1)
                .map(deviation -> deviation * (deviation - 2 * variance))
                .toArray();
        cells.add(
            new Comparison(
                "var Z/(E Z)², N = " + STEPS[row] + ", K = " + SIZES[column],
                PRINTED[row][column],
                variance,
                Z95 * Math.sqrt(variance(influence) / RUNS)));
      }
    }
    return cells;
  }

  /** The paper's estimator of ℓ(−1), and the limit. */
  List<Comparison> decayRate() {
    double[] values = Arrays.stream(logMoments(1000, 100)).map(log -> log / 100).toArray();
    double deviation = Math.sqrt(variance(values));
    Estimate limit = Glyap.estimate(Figures.EQUAL, -1, options.toBuilder().tolerance(1e-4).build());
    return List.of(
        new Comparison(
            "ℓ(−1), mean of 500 runs", "-0.5916", mean(values), Z95 * deviation / Math.sqrt(RUNS)),
        new Comparison(
            "ℓ(−1), their standard deviation",
            "0.0056",
            deviation,
            Z95 * deviation / Math.sqrt(2 * RUNS)),
        new Comparison("ℓ(−1), the limit", "", limit.value(), limit.halfWidth()));
  }

  List<Comparison> slopes() {
    Estimate equal = Glyap.asymptote(Figures.EQUAL, options);
    Estimate unequal = Glyap.asymptote(Figures.UNEQUAL, options);
    return List.of(
        new Comparison("κ, a = b = π", "2.467", equal.value(), equal.halfWidth()),
        new Comparison("κ, a = π, b = π/8", "1.061", unequal.value(), unequal.halfWidth()),
        new Comparison(
            "log sup ‖A‖, a = π, b = π/8",
            "1.385",
            Objects.requireNonNull(unequal.details().get("upperBound")),
            0));
  }

  /** log Z of each run; the runs of each size have seeds of their own. */
  private double[] logMoments(int particles, int steps) {
    long[] seeds =
        new SplittableRandom(options.seed() + 1000L * particles + steps).longs(RUNS).toArray();
    double[] logs = new double[RUNS];
    IntStream.range(0, threads)
        .parallel()
        .forEach(
            part -> {
              Population population =
                  Population.of(
                      Figures.EQUAL,
                      -1,
                      options.toBuilder().particles(particles).start(1, 0).build());
              for (int run = part; run < RUNS; run += threads) {
                population.restart(seeds[run]);
                for (int step = 0; step < steps; step++) {
                  logs[run] += population.step();
                }
              }
            });
    return logs;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  private static double variance(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
        / (values.length - 1);
  }
}
