package org.glyap.bench.jmh;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.glyap.internal.kernel.AliasTable;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** One tile's resampling, table and draws together, by our alias sampler and by Commons RNG's. */
@OperationsPerInvocation(StageBenchmark.N)
public class AliasBenchmark extends BenchmarkDefaults {
  private static final int N = StageBenchmark.N;

  /** So many sets of weights that no branch predictor learns them. */
  private static final int TILES = 64;

  private final Kernel kernel = Kernels.simd();
  private final SplitMix64 random = new SplitMix64(1L);
  private final double[][] weights = new double[TILES][];
  private final double[] totals = new double[TILES];
  private final AliasTable table = new AliasTable();
  private final long[] bits = new long[N];
  private final int[] ancestors = new int[N];
  private int tile;

  @Setup
  public void fill() {
    Arrays.setAll(
        weights,
        i ->
            new SplittableRandom(i)
                .doubles(N, 0.1, 5)
                .map(stretch -> Math.pow(stretch, Workloads.ORDER))
                .toArray());
    Arrays.setAll(totals, i -> Arrays.stream(weights[i]).sum());
  }

  @Benchmark
  public int[] glyap() {
    tile = (tile + 1) % TILES;
    table.build(kernel, new Row(weights[tile]), 0, N, totals[tile]);
    table.sample(kernel, random.nextLong(), bits, 0, ancestors, 0, N);
    return ancestors;
  }

  @Benchmark
  public int[] commonsRng() {
    tile = (tile + 1) % TILES;
    DiscreteSampler sampler = AliasMethodDiscreteSampler.of(random, weights[tile]);
    for (int i = 0; i < N; i++) {
      ancestors[i] = sampler.sample();
    }
    return ancestors;
  }
}
