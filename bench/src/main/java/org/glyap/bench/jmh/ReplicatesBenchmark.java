package org.glyap.bench.jmh;

import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.KernelMode;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.Resampling;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;

/** A whole estimate, whose replicates share the threads. */
@OperationsPerInvocation(ReplicatesBenchmark.PARTICLE_STEPS)
public class ReplicatesBenchmark extends BenchmarkDefaults {
  private static final int PARTICLES = 1 << 14;
  private static final int STEPS = 256;
  private static final int REPLICATES = 8;

  /** The work of one call. */
  static final int PARTICLE_STEPS = PARTICLES * STEPS * REPLICATES;

  @Param("1")
  int threads;

  @Benchmark
  public Estimate estimate() {
    Options options =
        Options.builder()
            .method(Method.RMC)
            .resampling(Resampling.SYSTEMATIC)
            .kernel(KernelMode.SIMD)
            .particles(PARTICLES)
            .steps(STEPS)
            .burnIn(0)
            .replicates(REPLICATES)
            .threads(threads)
            .seed(1)
            .build();
    return Glyap.estimate(Ensemble.sine2d(Math.PI, Math.PI), Workloads.ORDER, options);
  }
}
