package org.glyap.bench.jmh;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.KernelMode;
import org.glyap.Options;
import org.glyap.Population;
import org.glyap.Precision;
import org.glyap.Resampling;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Wires, dense sets and a record, on one thread and in doubles, as an embedder would run them. */
public class LargeBenchmark extends SizedBenchmark {
  /** The disorder at the Anderson transition. */
  public static final double DISORDER = 16.54;

  public static final int PARTICLES = 1 << 12;

  /** The matrices of a record. */
  public static final int RECORDED = 10_000;

  /** The side of a bar, or the dimension of a set or a record. */
  @Param("4")
  int size;

  @Param("4")
  int matrices;

  private final Options.Builder options =
      Options.builder().threads(1).seed(1).kernel(KernelMode.SIMD).precision(Precision.DOUBLE);
  private @Nullable Ensemble record;
  private Ensemble bar;

  private Population population;

  /** The slices of a call, which are enough to hide its start. */
  private static int slices(int side) {
    return Math.max(1 << 10, Integer.highestOneBit((1 << 24) / (side * side * side * side)));
  }

  /** Equally likely matrices with uniform entries. */
  static Ensemble denseSet(int matrices, int size) {
    double[] chances = new double[matrices];
    Arrays.fill(chances, 1.0 / matrices);
    return Ensemble.finite(
        size, new SplittableRandom(1).doubles((long) matrices * size * size).toArray(), chances);
  }

  @Override
  public int operations() {
    return slices(size);
  }

  @Setup
  public void start() {
    bar = Ensemble.andersonBar(Math.min(size, 16), DISORDER, 0);
    population =
        Population.of(
            denseSet(matrices, size),
            Workloads.ORDER,
            options.build().toBuilder()
                .particles(PARTICLES)
                .resampling(Resampling.SYSTEMATIC)
                .build());
    options.replicates(1).steps(slices(Math.min(size, 16)));
  }

  /** All the positive exponents. */
  @Benchmark
  public List<Estimate> bar() {
    return Glyap.lyapunov(bar, size * size, options.build());
  }

  @Benchmark
  @OperationsPerInvocation(PARTICLES)
  public double dense() {
    return population.step();
  }

  /** All the exponents. */
  @Benchmark
  @OperationsPerInvocation(RECORDED)
  public List<Estimate> record() {
    if (record == null) {
      SplittableRandom random = new SplittableRandom(1);
      double[] entries =
          DoubleStream.generate(random::nextGaussian)
              .limit((long) RECORDED * size * size)
              .toArray();
      record =
          Ensemble.finite(
                  size,
                  entries,
                  DoubleStream.generate(() -> 1.0 / RECORDED).limit(RECORDED).toArray())
              .inOrder();
    }
    return Glyap.lyapunov(record, size, options.steps(RECORDED).build());
  }
}
