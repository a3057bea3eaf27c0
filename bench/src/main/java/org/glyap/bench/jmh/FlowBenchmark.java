package org.glyap.bench.jmh;

import java.util.List;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.KernelMode;
import org.glyap.Options;
import org.glyap.bench.accuracy.Problem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/**
 * Whole calls for the exponents of a flow, from its formulas on. A run's length varies with its
 * seed.
 */
public class FlowBenchmark extends BenchmarkDefaults {
  /** The sites of Lorenz-96. */
  public static final int SITES = 40;

  /** The half-width of each exponent. */
  @Param("0.01")
  public String tolerance = "";

  private long seed;

  private Options options() {
    return Options.builder()
        .tolerance(Double.parseDouble(tolerance))
        .kernel(KernelMode.SIMD)
        .threads(1)
        .seed(seed++)
        .build();
  }

  /** Lorenz's three exponents. */
  @Benchmark
  public List<Estimate> lorenz() {
    return Glyap.lyapunov(Problem.lorenz(), 3, options());
  }

  /** Every exponent of Lorenz-96 at F = 8, from the start of lorenz96.c. */
  @Benchmark
  public List<Estimate> lorenz96() {
    Ensemble.Builder ring = Ensemble.builder(SITES);
    for (int i = 0; i < SITES; i++) {
      String rate =
          "(x%s - x%s)*x%s - x%s + 8"
              .formatted((i + 1) % SITES, (i + SITES - 2) % SITES, (i + SITES - 1) % SITES, i);
      ring.flow("x" + i, "8 + sin(%s)".formatted(i * i + 1), rate, "0");
    }
    return Glyap.lyapunov(ring.jacobian(), SITES, options());
  }
}
