package org.glyap.bench.jmh;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.glyap.Ensemble;
import org.glyap.Options;
import org.glyap.Population;
import org.glyap.Precision;
import org.glyap.Resampling;
import org.glyap.internal.model.MatrixModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A population through the public API, as an embedder steps and reads it. */
public class PopulationBenchmark extends SizedBenchmark {
  /**
   * The names that {@link #source} accepts. The first two share the law of sine2d, and the last two
   * one of plain arithmetic.
   */
  public static final List<String> SOURCES = List.of("sine2d", "external", "formulas", "tiles");

  /** The host has so many sets of matrices, which it gives in turn. */
  private static final int SETS = 2;

  @Param("sine2d")
  String source;

  @Param("DOUBLE")
  String precision;

  @Param("16384")
  int particles;

  @Param("1")
  int threads;

  private ExecutorService executor;
  private Population population;
  private double[][][] doubles;
  private float[][][] floats;
  private double[] weights;
  private double[][] directions;
  private int[] ancestors;
  private int turn;
  private boolean carrying;

  @Override
  public int operations() {
    return particles;
  }

  @Setup
  public void start() {
    executor = Executors.newFixedThreadPool(threads);
    Options options =
        Options.builder()
            .particles(particles)
            .resampling(Resampling.SYSTEMATIC)
            .precision(Precision.valueOf(precision))
            .threads(threads)
            .executor(executor)
            .seed(1)
            .build();
    population =
        source.equals("external")
            ? Population.external(2, Workloads.ORDER, options)
            : Population.of(ensemble(), Workloads.ORDER, options);
    drawMatrices();
    weights = new double[particles];
    directions = new double[2][particles];
    ancestors = new int[particles];
    population.warmUp();
    step();
  }

  private Ensemble ensemble() {
    Ensemble.Builder shears =
        Ensemble.builder(2).random("s", "uniform(-4, 4)").random("u", "uniform(-4, 4)");
    return switch (source) {
      case "formulas" -> shears.formulas(new String[][] {{"1", "s"}, {"u", "1 + s*u"}});
      case "tiles" -> shears.tiles(PopulationBenchmark::writeShears);
      default -> Ensemble.sine2d(Math.PI, Math.PI);
    };
  }

  private static void writeShears(double[][] random, double[][] entries, int n) {
    double[] s = random[0];
    double[] u = random[1];
    for (int k = 0; k < n; k++) {
      entries[0][k] = 1;
      entries[1][k] = s[k];
      entries[2][k] = u[k];
      entries[3][k] = 1 + s[k] * u[k];
    }
  }

  private void drawMatrices() {
    SplittableRandom random = new SplittableRandom(1);
    MatrixModel sine = Workloads.model("sine2d");
    doubles = new double[SETS][4][particles];
    floats = new float[SETS][4][particles];
    for (int set = 0; set < SETS; set++) {
      for (int k = 0; k < particles; k++) {
        double[][] matrix = sine.draw(random);
        for (int e = 0; e < 4; e++) {
          doubles[set][e][k] = matrix[e / 2][e % 2];
          floats[set][e][k] = (float) matrix[e / 2][e % 2];
        }
      }
    }
  }

  @TearDown
  public void stop() {
    executor.shutdown();
  }

  @Benchmark
  public double step() {
    if (!source.equals("external")) {
      return population.step();
    }
    turn = (turn + 1) % SETS;
    return precision.equals("SINGLE")
        ? population.step(floats[turn])
        : population.step(doubles[turn]);
  }

  /** A step of a host that keeps a state for each particle. */
  @Benchmark
  public double stepWithAncestors() {
    population.resample(ancestors);
    return step();
  }

  /** A step that carries two rows of a host's. */
  @Benchmark
  public double stepCarrying() {
    if (!carrying) {
      population.carry(directions);
      carrying = true;
    }
    return step();
  }

  @Benchmark
  public double[] read() {
    population.directions(directions);
    population.weights(weights);
    return weights;
  }

  @Benchmark
  public byte[] saveAndRestore() {
    byte[] saved = population.save();
    population.restore(saved);
    return saved;
  }
}
