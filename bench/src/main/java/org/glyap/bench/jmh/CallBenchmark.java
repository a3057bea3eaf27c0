package org.glyap.bench.jmh;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.KernelMode;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.bench.accuracy.Problem;
import org.glyap.cli.Main;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Whole calls, as users make them. */
@State(Scope.Thread)
public class CallBenchmark {
  /** The particle-steps of {@link #guided}. */
  public static final int PARTICLE_STEPS = 4096 * 100;

  /** The half-width of each exponent of {@link #lorenz}. */
  public static final double LORENZ_TOLERANCE = 0.01;

  private long seed;
  private final Ensemble ensemble = Ensemble.sine2d(Math.PI, Math.PI);
  private final Options options =
      Options.builder()
          .method(Method.GUIDED)
          .kernel(KernelMode.SIMD)
          .particles(4096)
          .steps(100)
          .threads(1)
          .seed(1)
          .build();

  @Benchmark
  public Estimate guided() {
    return Glyap.estimate(ensemble, Workloads.ORDER, options);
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
                "--add-modules=jdk.incubator.vector",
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
