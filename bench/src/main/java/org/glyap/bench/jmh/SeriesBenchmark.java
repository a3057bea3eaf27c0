package org.glyap.bench.jmh;

import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.rmc.Guidance;
import org.glyap.internal.rmc.Sampling;
import org.glyap.internal.rmc.TunedPopulation;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.sampled.moments.GrowthSeries;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** What a step of a host's population spends on the series behind its estimate, whatever K is. */
public class SeriesBenchmark extends BenchmarkDefaults {
  private GrowthSeries series;
  private double growth;

  @Setup
  public void start() {
    TunedPopulation population =
        new TunedPopulation(
            Workloads.model("sine2d"),
            Workloads.ORDER,
            64,
            new Sampling(new double[0], null, null),
            Guidance.none(Guidance.Promise.LENGTHS),
            Kernels.SCALAR,
            Arithmetic.DOUBLE,
            1);
    growth = population.step();
    series = new GrowthSeries(population, Workloads.ORDER, true, Sizes.AUTOMATIC);
  }

  /** Its score is for one particle of a default population, so that it compares with a step. */
  @Benchmark
  @OperationsPerInvocation(1 << 14)
  public void add() {
    series.add(growth);
  }
}
