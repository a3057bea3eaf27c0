package org.glyap.internal.rmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.builtin.SineMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeigherTest {
  private static final int SIZE = 100;

  /** The log weights of some steps of the same particles, summed; and then the last vectors. */
  private static double[][] followed(
      Model model, double q, boolean alone, boolean coarse, int steps) {
    Weights weights = new Weights(Arithmetic.DOUBLE, SIZE, false, false);
    Weigher weigher = new Weigher(model, q, weights, alone);
    Row[] rows = Arithmetic.DOUBLE.tile(SIZE).rows(2);
    rows[0].fill(1);
    StreamDraws draws = new StreamDraws();
    double[] sums = new double[SIZE];
    for (int step = 0; step < steps; step++) {
      draws.seek(SplitMix.child(1, step), 0, SIZE);
      weigher.load(rows, 0, SIZE);
      weigher.moveAndWeigh(Kernels.SCALAR, draws, 0, rows, coarse, false);
      double logMean = weights.combine(SIZE) * Math.log(2);
      Arrays.setAll(
          sums,
          lane -> sums[lane] + logMean + Math.log(weights.values.get(lane) * weights.scales[0]));
    }
    return new double[][] {sums, rows[0].doubles(), rows[1].doubles()};
  }

  @ParameterizedTest
  @ValueSource(doubles = {-4, -3, -2, -1, 1, 2, 3, 4})
  void aWholePowerGivesTheWeightsOfTheLogarithm(double q) {
    for (Model model :
        List.of(Models.SINE, Models.set(2, 1e200, 1, 2e200, 1, 3e200, 0, 1e200, 1))) {
      assertThat(followed(model, q, true, false, 3)[0])
          .containsExactly(followed(model, q, false, false, 3)[0], within(1e-6));
    }
  }

  /**
   * The second set is out of the range of a square, where the true length takes over for a step.
   */
  @Test
  void coarseLengthsDoNotDriftFromTrueOnes() {
    for (Model model :
        List.of(Models.SINE, Models.set(2, 1e200, 1e200, 2e200, 1e200, 3e200, 0, -1e200, 1e200))) {
      double[][] coarse = followed(model, -0.7, true, true, 500);
      double[] exact = followed(model, -0.7, true, false, 500)[0];
      // On the square, a chord of log₂ falls at most 0.0861 below it.
      assertThat(coarse[0])
          .containsExactly(exact, within(0.35 * 0.0861 * Math.log(2)))
          .isNotEqualTo(exact);
      assertThat(Math.hypot(coarse[1][7], coarse[2][7])).isBetween(0.7, 2.0);
    }
  }

  @ParameterizedTest
  @CsvSource({"3.14, true", "0.01, false"})
  void onlyAPopulationWhoseWeightsVaryTurnsCoarse(double amplitude, boolean coarse) {
    TunedPopulation system =
        new TunedPopulation(
            new SineMap(amplitude, amplitude),
            -0.7,
            512,
            new Sampling(new double[0], null, null),
            Guidance.none(Guidance.Promise.LIMIT),
            Kernels.SCALAR,
            Arithmetic.DOUBLE,
            1);
    IntStream.range(0, 16).forEach(step -> system.step());
    assertThat(
            Math.abs(
                    Math.hypot(system.particles.rows[0].get(0), system.particles.rows[1].get(0))
                        - 1)
                > 1e-9)
        .isEqualTo(coarse);
  }
}
