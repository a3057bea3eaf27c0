package org.glyap.bench.jmh;

import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.AliasTable;
import org.glyap.internal.kernel.AncestorLoops;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Offspring;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.rmc.Propagator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The stages of a step, each on one tile. */
@OperationsPerInvocation(StageBenchmark.N)
public class StageBenchmark extends BenchmarkDefaults {
  /** The particles in a call. */
  static final int N = Propagator.TILE;

  /** The names of the benchmarks here. */
  public static final List<String> STAGES =
      List.of(
          "uniform",
          "shear",
          "normal",
          "multiply",
          "normalise",
          "logarithm",
          "maximum",
          "weigh",
          "systematic",
          "aliasBuild",
          "aliasSample",
          "gather");

  @Param("DOUBLE")
  String arithmetic;

  private final Kernel kernel = Kernels.simd();
  private Row[] inputs;
  private Row[] outputs;
  private Row[] rotation;
  private Row[] pair;
  private Row weights;
  private final long[] numbers = new long[N];
  private final int[] ancestors = new int[N];
  private final AliasTable table = new AliasTable();
  private final Offspring offspring = new Offspring();
  private double total;
  private long stream;

  @Setup
  public void fill() {
    Tile tile = Arithmetic.valueOf(arithmetic).tile(N);
    inputs = tile.rows(4);
    outputs = tile.rows(3);
    rotation = tile.rows(4);
    pair = Arrays.copyOf(inputs, 2);
    weights = tile.row();
    for (int row = 0; row < inputs.length; row++) {
      kernel.uniform(row, inputs[row], N);
      rotation[row].fill(new double[] {0.6, -0.8, 0.8, 0.6}[row]);
    }
    for (int i = 0; i < N; i++) {
      weights.set(i, Math.pow(0.1 + 5 * inputs[3].get(i), Workloads.ORDER));
      total += weights.get(i);
    }
    aliasBuild();
    systematic();
  }

  @Benchmark
  public void uniform() {
    kernel.uniform(stream++, outputs[0], N);
  }

  @Benchmark
  public void shear() {
    kernel.shear(Math.PI, inputs[0], inputs[1], outputs[0], N);
  }

  @Benchmark
  public void normal() {
    inputs[0].copyTo(outputs[0], N);
    Normal.STANDARD.transform(kernel, outputs[0], outputs[1], N);
  }

  @Benchmark
  public void multiply() {
    kernel.multiply2(rotation, 0, inputs[0], inputs[1], N);
  }

  @Benchmark
  public boolean normalise() {
    return kernel.normalise(inputs, 2, outputs, 0, outputs[2], N);
  }

  @Benchmark
  public void logarithm() {
    kernel.log2Ordinary(Workloads.ORDER, inputs[0], outputs[0], N);
  }

  @Benchmark
  public double maximum() {
    return kernel.largest(inputs[0], N);
  }

  @Benchmark
  public void weigh() {
    kernel.weigh(inputs[0], 1, outputs[0], 0, numbers, N);
  }

  @Benchmark
  public void systematic() {
    long child = 1L << Offspring.shift(N);
    kernel.quantise(weights, 0, N / total * child, numbers, N);
    offspring.list(kernel, numbers, N, child / 2, 0, ancestors, 0, N);
  }

  @Benchmark
  public void aliasBuild() {
    table.build(kernel, weights, 0, N, total);
  }

  @Benchmark
  public void aliasSample() {
    table.sample(kernel, stream++, numbers, 0, ancestors, 0, N);
  }

  @Benchmark
  public void gather() {
    AncestorLoops.gather(pair, ancestors, 0, outputs, N);
  }
}
