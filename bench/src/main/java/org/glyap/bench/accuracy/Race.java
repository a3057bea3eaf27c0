package org.glyap.bench.accuracy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.cli.output.Digits;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.builtin.Catalogue;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.rmc.NaivePopulation;
import org.glyap.internal.rmc.Starts;

/** Times the guided method to a tolerance, on one thread, against the paper's pseudocode. */
public final class Race {
  private static final int NAIVE_PARTICLES = 1 << 13;
  private static final int BATCH = 8;
  private static final int BATCHES = 128;
  private static final double Z95 = 1.96;

  private Race() {}

  private static Options guided(double tolerance, long seed) {
    return Options.builder()
        .method(Method.GUIDED)
        .tolerance(tolerance)
        .threads(1)
        .seed(seed)
        .build();
  }

  /** The heading of {@link #row}. */
  public static List<String> heading() {
    return List.of(
        "case",
        "tolerance",
        "naive v",
        "naive s",
        "guided s",
        "first run s",
        "sooner",
        "rms error",
        "held");
  }

  /** The median of some seeds in a warm JVM, after a first run that is shown by itself. */
  public static List<String> row(Problem problem, int seeds) {
    List<Estimate> runs =
        IntStream.rangeClosed(0, seeds)
            .mapToObj(
                seed ->
                    Glyap.estimate(
                        problem.ensemble(), problem.q(), guided(problem.tolerance(), seed)))
            .toList();
    double seconds =
        runs.stream().skip(1).mapToDouble(Estimate::seconds).sorted().toArray()[seeds / 2];
    double error =
        Math.sqrt(
            runs.stream()
                .mapToDouble(run -> Math.pow(run.value() - problem.truth(), 2))
                .average()
                .orElseThrow());
    long held =
        runs.stream()
            .filter(
                run ->
                    run.low() <= problem.truth()
                        && problem.truth() <= run.high()
                        && run.halfWidth() <= problem.tolerance())
            .count();
    MatrixModel model = Catalogue.model(problem.name(), problem.ensemble().parameters());
    MomentPopulation naive =
        new NaivePopulation(
            model::draw,
            problem.q(),
            NAIVE_PARTICLES,
            Starts.unit(new double[0], model.dimension()),
            1);
    IntStream.range(0, BATCHES / 4).forEach(warming -> batch(naive));
    long began = System.nanoTime();
    double[] batches = DoubleStream.generate(() -> batch(naive)).limit(BATCHES).toArray();
    double pace = (System.nanoTime() - began) / 1e9 / BATCHES / BATCH / NAIVE_PARTICLES;
    double mean = Arrays.stream(batches).average().orElseThrow();
    double variance =
        Arrays.stream(batches).map(sum -> (sum - mean) * (sum - mean)).sum()
            / (BATCHES - 1)
            / BATCH
            * NAIVE_PARTICLES;
    double naiveSeconds = variance * Math.pow(Z95 / problem.tolerance(), 2) * pace;
    return List.of(
        problem.label(),
        brief(problem.tolerance()),
        brief(variance),
        brief(naiveSeconds),
        brief(seconds),
        brief(runs.get(0).seconds()),
        brief(naiveSeconds / seconds) + "×",
        brief(error),
        held + " of " + runs.size());
  }

  private static double batch(MomentPopulation chain) {
    return DoubleStream.generate(chain::step).limit(BATCH).sum();
  }

  /** The heading of {@link #curve}. */
  public static List<String> curveHeading() {
    return List.of(
        "tolerance", "curve s", "separate s", "share of time", "share of particle-steps");
  }

  /** A curve of 41 points for sine3d, against 41 calls in the same warm JVM. */
  public static List<String> curve(double tolerance) {
    Ensemble map = Ensemble.builtIn("sine3d", Map.of());
    double[] orders = IntStream.rangeClosed(-10, 30).mapToDouble(i -> i / 10.0).toArray();
    List<Estimate> separate =
        Arrays.stream(orders).mapToObj(q -> Glyap.estimate(map, q, guided(tolerance, 1))).toList();
    long began = System.nanoTime();
    List<Estimate> together = Glyap.estimate(map, orders, guided(tolerance, 1));
    double seconds = (System.nanoTime() - began) / 1e9;
    double apart = separate.stream().mapToDouble(Estimate::seconds).sum();
    double work =
        together.stream().mapToDouble(Estimate::particleSteps).sum()
            / separate.stream().mapToDouble(Estimate::particleSteps).sum();
    return List.of(
        brief(tolerance), brief(seconds), brief(apart), brief(seconds / apart), brief(work));
  }

  static String brief(double value) {
    return Digits.significant(value, 2);
  }
}
