package org.glyap.bench.jmh;

import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.KernelMode;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.Precision;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A whole estimate for a dense set, with its default resampler, its checks and its error bar. */
public class DenseBenchmark extends SizedBenchmark {
  @Param("16")
  int size;

  @Param("4")
  int matrices;

  private Ensemble set;
  private Options options;

  /** A call lasts from a fraction of a second to a few seconds. */
  private int steps() {
    return Math.max(1 << 7, (1 << 14) / size);
  }

  @Override
  public int operations() {
    return LargeBenchmark.PARTICLES * steps();
  }

  @Setup
  public void start() {
    set = LargeBenchmark.denseSet(matrices, size);
    options =
        Options.builder()
            .threads(1)
            .seed(1)
            .kernel(KernelMode.SIMD)
            .precision(Precision.DOUBLE)
            .method(Method.RMC)
            .particles(LargeBenchmark.PARTICLES)
            .steps(steps())
            .burnIn(0)
            .replicates(1)
            .build();
  }

  @Benchmark
  public Estimate estimate() {
    return Glyap.estimate(set, Workloads.ORDER, options);
  }
}
