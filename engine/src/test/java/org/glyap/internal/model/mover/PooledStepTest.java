package org.glyap.internal.model.mover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.glyap.internal.base.Threads;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.VectorBatch;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Models;
import org.glyap.internal.rmc.Guidance;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.rmc.Poolable;
import org.glyap.internal.rmc.Sampling;
import org.glyap.internal.rmc.Scheme;
import org.glyap.internal.rmc.TunedPopulation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PooledStepTest {
  private static final int STEPS = 12;

  private static FiniteSet set(int d, double scale) {
    return Models.set(d, new SplittableRandom(d).doubles(3L * d * d, -scale, scale).toArray());
  }

  private static double[] growths(
      FiniteSet set, double q, int size, Guidance.Promise promise, Kernel kernel) {
    return growths(set, q, size, promise, kernel, new Sampling(new double[0], null, null), 1);
  }

  private static double[] growths(
      FiniteSet set,
      double q,
      int size,
      Guidance.Promise promise,
      Kernel kernel,
      Sampling sampling,
      int threads) {
    TunedPopulation population =
        new TunedPopulation(
            set, q, size, sampling, Guidance.none(promise), kernel, Arithmetic.DOUBLE, 1);
    population.useThreads(threads, Threads.OWN);
    double[] growths = DoubleStream.generate(population::step).limit(STEPS).toArray();
    population.useThreads(1, Threads.OWN);
    return growths;
  }

  /** The same draws give the same ancestors, so the two differ by rounding alone. */
  @ParameterizedTest
  @CsvSource({"9, 50, 1, -0.7", "16, 1500, 1, 2", "21, 300, 1e-30, 0.5", "40, 100, 1e200, -1"})
  void aPoolGrowsAsRowsDo(int d, int size, double scale, double q) {
    FiniteSet set = set(d, scale);
    assertThat(set.pool(size)).isPresent();
    assertThat(growths(set, q, size, Guidance.Promise.GROWTH, Kernels.SCALAR))
        .containsExactly(
            growths(set, q, size, Guidance.Promise.LENGTHS, Kernels.SCALAR), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"STRATIFIED, 1, 1", "RESIDUAL, 1, 2", "ALIAS, 0.5, 1", "ALIAS, 1, 2"})
  void aPoolGrowsAsRowsDoWithAnyResampling(Scheme scheme, double ess, int threads) {
    Sampling sampling = new Sampling(new double[0], scheme, ess);
    assertThat(
            growths(
                set(10, 1), 2, 4100, Guidance.Promise.GROWTH, Kernels.SCALAR, sampling, threads))
        .containsExactly(
            growths(set(10, 1), 2, 4100, Guidance.Promise.LENGTHS, Kernels.SCALAR, sampling, 1),
            within(1e-9));
  }

  /**
   * Half of the steps multiply by the matrix of ones, whose eigenvalue is d. The other half
   * multiply by a matrix that takes the vector of ones to zero.
   */
  @Test
  void aParticleThatVanishesHasNoChildren() {
    int d = 9;
    double[] entries = new double[2 * d * d];
    Arrays.setAll(entries, i -> i < d * d || i % d > 0 ? 1 : 1 - d);
    assertThat(Models.set(d, entries).pool(4000)).isPresent();
    double[] growths =
        growths(Models.set(d, entries), 1, 4000, Guidance.Promise.LIMIT, Kernels.SCALAR);
    assertThat(Arrays.stream(growths).skip(2).average().orElseThrow())
        .isCloseTo(Math.log(d / 2.0), within(0.02));
  }

  @Tag("vector")
  @ParameterizedTest
  @CsvSource({"9, 50", "24, 1100", "37, 200"})
  void aSeedGivesTheSameBitsInBothKernels(int d, int size) {
    assertThat(growths(set(d, 1), 0.3, size, Guidance.Promise.GROWTH, Kernels.simd()))
        .isEqualTo(growths(set(d, 1), 0.3, size, Guidance.Promise.GROWTH, Kernels.SCALAR));
  }

  @Test
  void whatAPoolCannotHoldStaysInRows() {
    assertThat(set(9, 1).pool(1 << 23)).isEmpty();
    assertThat(set(9, 1e290).pool(100)).isEmpty();
    assertThat(set(9, 1e-305).pool(100)).isEmpty();
    assertThat(Poolable.bytes(set(9, 1e290), 100)).isEqualTo(Particles.bytes(set(9, 1), 100));
    assertThat(set(VectorBatch.LONGEST + 1, 1).pool(100)).isEmpty();
  }
}
