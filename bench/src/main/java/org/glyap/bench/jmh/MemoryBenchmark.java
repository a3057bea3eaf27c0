package org.glyap.bench.jmh;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.glyap.internal.rmc.MomentPopulation;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Bytes, as the JVM counts them for this thread. JMH's own profiler would add its overhead. */
public class MemoryBenchmark extends BenchmarkDefaults {
  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int LARGE = 1 << 20;

  /** On JDK 17 a reading itself takes 24 bytes, which is under one for each of so many steps. */
  private static final int STEPS = 64;

  /** The result. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Usage {
    public double bytes;
  }

  @Param("sine2d")
  String model;

  @Param("systematic")
  String resampler;

  @Param("simd")
  String engine;

  private MomentPopulation population;

  @Setup
  public void start() {
    population = Workloads.population(model, engine, resampler, 1 << 14);
  }

  /** The whole bytes that a step allocates. */
  @Benchmark
  public double allocation(Usage usage) {

    long before = THREAD.getCurrentThreadAllocatedBytes();
    double growth = 0;
    for (int step = 0; step < STEPS; step++) {
      growth += population.step();
    }
    usage.bytes = Math.floor((double) (THREAD.getCurrentThreadAllocatedBytes() - before) / STEPS);
    return growth;
  }

  /** All that a large population allocates, for each particle. */
  @Benchmark
  public double footprint(Usage usage) {
    long before = THREAD.getCurrentThreadAllocatedBytes();
    MomentPopulation large = Workloads.population(model, "scalar", resampler, LARGE);
    double growth = large.step() + large.step();
    usage.bytes = (double) (THREAD.getCurrentThreadAllocatedBytes() - before) / LARGE;
    return growth;
  }
}
