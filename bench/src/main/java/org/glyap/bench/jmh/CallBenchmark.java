package org.glyap.bench.jmh;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.KernelMode;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.Tail;
import org.glyap.bench.accuracy.Problem;
import org.glyap.cli.Main;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Whole calls, as users make them. */
public class CallBenchmark extends BenchmarkDefaults {
  /** The particle-steps of {@link #guided}. */
  static final int PARTICLE_STEPS = 4096 * 100;

  /** The half-width of each exponent of {@link #lorenz}. */
  public static final double LORENZ_TOLERANCE = 0.01;

  private long seed;
  private final Ensemble ensemble = Ensemble.sine2d(Math.PI, Math.PI);
  private final Ensemble positiveSet = positiveSet();
  private final Ensemble flow = Problem.lorenz();
  private final Options options = seeded().method(Method.GUIDED).particles(4096).steps(100).build();

  /** A seed fixes every size of a run, so each call does the same work. */
  private static Options.Builder seeded() {
    return Options.builder().kernel(KernelMode.SIMD).threads(1).seed(1);
  }

  /** Four 6×6 matrices, of which the cubes make a few entries dominate. */
  private static Ensemble positiveSet() {
    SplittableRandom random = new SplittableRandom(6);
    double[][][] matrices = new double[4][6][];
    for (double[][] matrix : matrices) {
      Arrays.setAll(matrix, row -> random.doubles(6).map(u -> u * u * u).toArray());
    }
    return Ensemble.finite(matrices);
  }

  @Benchmark
  @OperationsPerInvocation(PARTICLE_STEPS)
  public Estimate guided() {
    return Glyap.estimate(ensemble, Workloads.ORDER, options);
  }

  /** The fit and the run of the method local, to nine digits. */
  @Benchmark
  public Estimate local() {
    return Glyap.estimate(positiveSet, 1.5, seeded().method(Method.LOCAL).tolerance(1e-9).build());
  }

  /** A far tail of a product of 50 matrices, with the search for its tilt. */
  @Benchmark
  public List<Estimate> finiteProduct() {
    return Glyap.distribution(
        ensemble,
        50,
        new double[] {1.8},
        Tail.UPPER,
        seeded().particles(2048).replicates(16).build());
  }

  /** Three exponents of Lorenz's flow, from a run of a given size. */
  @Benchmark
  public List<Estimate> flow() {
    return Glyap.lyapunov(flow, 3, seeded().particles(32).steps(20).build());
  }

  /** From the formulas to three exponents. The length of a run varies with its seed. */
  @Benchmark
  public List<Estimate> lorenz() {
    return Glyap.lyapunov(
        Problem.lorenz(),
        3,
        Options.builder()
            .tolerance(LORENZ_TOLERANCE)
            .kernel(KernelMode.SIMD)
            .threads(1)
            .seed(seed++)
            .build());
  }

  /** A short command in a new JVM. */
  @Benchmark
  public int coldStart() throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Workloads.java(),
                VECTOR_MODULE,
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of("estimate sine2d --q -1 -K 1000 -N 100 --seed 1".split(" ")));
    int status =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor();
    if (status != 0) {
      throw new IOException("the command ended with the status " + status);
    }
    return status;
  }
}
