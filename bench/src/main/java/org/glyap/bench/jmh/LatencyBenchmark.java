package org.glyap.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.glyap.Ensemble;
import org.glyap.Options;
import org.glyap.Population;
import org.glyap.Resampling;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The slowest step of a population in a new JVM, while the vector loops take over. Only a fork's
 * first call means anything.
 */
@Warmup(iterations = 0)
@Measurement(iterations = 1, time = 1, timeUnit = TimeUnit.MILLISECONDS)
public class LatencyBenchmark extends BenchmarkDefaults {
  /** The handover begins after about 2,000 steps, and takes about as many. */
  private static final int STEPS = 12_000;

  /** With no warm-up these load classes and run in the interpreter, as any new code does. */
  private static final int FIRST_STEPS = 200;

  /** The result. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Worst {
    public double nanos;
  }

  @Param("false")
  boolean warmed;

  @Benchmark
  public double worstStep(Worst worst) {
    Population population =
        Population.of(
            Ensemble.sine2d(Math.PI, Math.PI),
            Workloads.ORDER,
            Options.builder().resampling(Resampling.SYSTEMATIC).seed(1).build());
    if (warmed) {
      population.warmUp();
    }
    double growth = 0;
    for (int step = warmed ? 0 : -FIRST_STEPS; step < STEPS; step++) {
      long began = System.nanoTime();
      growth += population.step();
      worst.nanos = step < 0 ? 0 : Math.max(worst.nanos, (double) (System.nanoTime() - began));
    }
    return growth;
  }
}
