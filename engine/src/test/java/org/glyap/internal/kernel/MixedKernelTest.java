package org.glyap.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.glyap.internal.model.Models;
import org.glyap.internal.rmc.Guidance;
import org.glyap.internal.rmc.Sampling;
import org.glyap.internal.rmc.Scheme;
import org.glyap.internal.rmc.TunedPopulation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** While the loops are handed over one by one, a step runs on any mixture of the two kernels. */
@Tag("vector")
class MixedKernelTest {
  private static final int STEPS = 60;

  /** Tosses a coin at each call. */
  private static final class Mixed extends WarmingLoops implements Kernel {
    private final SplittableRandom random = new SplittableRandom(1);

    private Kernel either() {
      return random.nextBoolean() ? Kernels.simd() : Kernels.SCALAR;
    }

    @Override
    Kernel kernelFor(int loop, boolean single, int n) {
      return either();
    }

    @Override
    public String name() {
      return "mixed";
    }

    @Override
    public double largest(Row x, int n) {
      return either().largest(x, n);
    }

    @Override
    public void spread(int[] marks, int base, int[] out, int at, int n) {
      either().spread(marks, base, out, at, n);
    }
  }

  private static double[] growths(
      int d, double q, Scheme scheme, Arithmetic arithmetic, Kernel kernel) {
    TunedPopulation population =
        new TunedPopulation(
            Models.set(d, new SplittableRandom(d).doubles(3L * d * d, -1, 1).toArray()),
            q,
            Kernel.PADDING * 4 + 1,
            new Sampling(new double[0], scheme, null),
            Guidance.none(Guidance.Promise.LIMIT),
            kernel,
            arithmetic,
            1);
    return DoubleStream.generate(population::step).limit(STEPS).toArray();
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "2, -0.7", "2, 2", "3, -1", "3, 0.5", "6, 2", "6, 0.5", "17, 2", "17, -0.7"})
  void aPartlyFilledVectorGivesTheSameBits(int d, double q) {
    for (Scheme scheme : Scheme.values()) {
      for (Arithmetic arithmetic : Arithmetic.values()) {
        assertThat(growths(d, q, scheme, arithmetic, new Mixed()))
            .as("%s, %s", scheme, arithmetic)
            .isEqualTo(growths(d, q, scheme, arithmetic, Kernels.SCALAR));
      }
    }
  }
}
