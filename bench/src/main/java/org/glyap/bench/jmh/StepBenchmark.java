package org.glyap.bench.jmh;

import org.glyap.internal.base.Threads;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.rmc.Scheme;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One step of one population. */
public class StepBenchmark extends SizedBenchmark {
  /** Why a population whose growth is infinite is not timed: its steps do no more work. */
  public static final String ENDED =
      "the population ended, since a weight was infinite or all were zero; try another q";

  /** A model of the suite, a built-in name or a file. */
  @Param("sine2d")
  String model;

  /** The model's parameters, as NAME=VALUE with semicolons between them. */
  @Param("")
  String parameters;

  @Param("" + Workloads.ORDER)
  String q;

  @Param("simd")
  String engine;

  @Param("systematic")
  String resampler;

  @Param("16384")
  int particles;

  @Param("1")
  int threads;

  /** Whether this JVM first runs every other ensemble and resampler, as a server would have. */
  @Param("false")
  boolean mixed;

  private MomentPopulation population;

  @Override
  public int operations() {
    return particles;
  }

  @Setup
  public void start() {
    for (int round = 0; mixed && round < 3; round++) {
      for (String other : Workloads.MODELS) {
        for (Scheme scheme : Scheme.values()) {
          MomentPopulation visitor = Workloads.population(other, engine, scheme.name(), 3001);
          for (int step = 0; step < 300; step++) {
            visitor.step();
          }
        }
      }
    }
    // The kernel auto would otherwise stay scalar for the first seconds.
    Kernels.expectLongRun();
    population =
        Workloads.population(
            Workloads.model(model, parameters),
            Double.parseDouble(q),
            engine,
            resampler,
            particles);
    population.useThreads(threads, Threads.OWN);
  }

  @TearDown
  public void stop() {
    population.useThreads(1, Threads.OWN);
  }

  @Benchmark
  public double step() {
    double growth = population.step();
    if (!Double.isFinite(growth)) {
      throw new IllegalStateException(ENDED);
    }
    return growth;
  }
}
