package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExternalPopulationTest {
  static double[][] matrices(int d, int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] entries = new double[d * d][];
    Arrays.setAll(entries, e -> random.doubles(size, -1, 1).map(value -> (float) value).toArray());
    return entries;
  }

  static float[][] floats(double[][] entries) {
    float[][] floats = new float[entries.length][entries[0].length];
    for (int e = 0; e < entries.length; e++) {
      for (int k = 0; k < floats[e].length; k++) {
        floats[e][k] = (float) entries[e][k];
      }
    }
    return floats;
  }

  static Options.Builder options(int size) {
    return Options.builder().particles(size).seed(1).kernel(KernelMode.SCALAR);
  }

  static double[][] directions(Population population, int d) {
    double[][] directions = new double[d][population.size()];
    population.directions(directions);
    return directions;
  }

  /** The host follows each particle itself, in plain arithmetic. */
  @ParameterizedTest
  @CsvSource({
    "1, 5, 1.5, 1",
    "2, 2048, -1, 1",
    "2, 1031, 0.7, 0.5",
    "3, 2100, 2, 1",
    "7, 1040, -0.4, 0.8"
  })
  void aStepMultipliesEachParentsVectorByItsChildsMatrix(int d, int size, double q, double ess) {
    for (Resampling scheme : Resampling.values()) {
      Population population =
          Population.external(d, q, options(size).resampling(scheme).ess(ess).build());
      int[] ancestors = new int[size];
      double[] weights = new double[size];
      for (int step = 0; step < 6; step++) {
        double[][] before = directions(population, d);
        population.resample(ancestors);
        population.weights(weights);
        double[][] entries = matrices(d, size, step);
        double growth = population.step(entries);
        assertThat(entries).isDeepEqualTo(matrices(d, size, step));
        double[][] after = directions(population, d);
        double sum = 0;
        for (int k = 0; k < size; k++) {
          double[] image = new double[d];
          for (int e = 0; e < d * d; e++) {
            image[e / d] += entries[e][k] * before[e % d][ancestors[k]];
          }
          double length = Math.sqrt(Arrays.stream(image).map(x -> x * x).sum());
          sum += weights[k] * Math.pow(length, q);
          assertThat(after[d - 1][k]).isCloseTo(image[d - 1] / length, within(1e-9));
        }
        assertThat(growth).isCloseTo(Math.log(sum / size), within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SINGLE", "DOUBLE"})
  void floatsAndDoublesOfTheSameValuesGiveTheSameBits(Precision precision) {
    Population first = Population.external(3, 0.5, options(1100).precision(precision).build());
    Population second = Population.external(3, 0.5, options(1100).precision(precision).build());
    for (int step = 0; step < 4; step++) {
      assertThat(first.step(floats(matrices(3, 1100, step))))
          .isEqualTo(second.step(matrices(3, 1100, step)));
    }
  }

  @Test
  void theWholeVolumeGrowsByTheDeterminant() {
    double[][] a = matrices(2, 2000, 1);
    double mean =
        IntStream.range(0, 2000)
            .mapToDouble(k -> Math.abs(a[0][k] * a[3][k] - a[1][k] * a[2][k]))
            .average()
            .orElseThrow();
    assertThat(Population.external(2, 1, options(2000).volume(2).build()).step(a))
        .isCloseTo(Math.log(mean), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"2, NaN, 1", "3, Infinity, 0.3", "5, -Infinity, 1"})
  void aRefusedStepNamesItsParticleAndChangesNothing(int d, double bad, double ess) {
    Options options = options(3000).resampling(Resampling.SYSTEMATIC).ess(ess).build();
    Population population = Population.external(d, -0.5, options);
    Population copy = Population.external(d, -0.5, options);
    for (int step = 0; step < 4; step++) {
      double[][] spoilt = matrices(d, 3000, 99);
      spoilt[d][2500] = bad;
      assertThatIllegalArgumentException()
          .isThrownBy(() -> population.step(spoilt))
          .withMessageContainingAll("particle 2500", "A(1, 0)");
      assertThat(population.save()).isEqualTo(copy.save());
      assertThat(population.step(matrices(d, 3000, step)))
          .isEqualTo(copy.step(matrices(d, 3000, step)));
    }
  }

  @Test
  void badShapesAndTheWrongStepAreRefused() {
    Population population = Population.external(2, 1, options(10).build());
    double[][] entries = matrices(2, 10, 1);
    entries[2] = new double[7];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> population.step(entries))
        .withMessageContainingAll("entries[2]", "particle 7");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> population.step(new float[10][4]))
        .withMessageContaining("4 arrays");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> population.resample(new int[9]))
        .withMessageContaining("10 particles");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> population.weights(new double[11]))
        .withMessageContaining("10 particles");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> population.directions(new double[10][2]))
        .withMessageContaining("2 components");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Population.external(0, 1, options(1).build()))
        .withMessageContaining("dimension");
    assertThatThrownBy(population::step)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("step(entries)");
    assertThatThrownBy(
            () ->
                Population.of(Ensemble.sine2d(1, 1), 1, options(10).build())
                    .step(matrices(2, 10, 1)))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aPopulationThatHasDiedOutKeepsItsParticles() {
    Population population = Population.external(2, 1, options(3).build());
    assertThat(population.step(new double[4][3])).isEqualTo(Double.NEGATIVE_INFINITY);
    int[] ancestors = new int[3];
    population.resample(ancestors);
    assertThat(ancestors).containsExactly(0, 1, 2);
    assertThat(population.step(matrices(2, 3, 1))).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @ParameterizedTest
  @EnumSource(Resampling.class)
  void resamplingFirstChangesNoBitAndNamesEachParent(Resampling scheme) {
    Options options = options(2500).resampling(scheme).build();
    Population asked = Population.of(Ensemble.sine3d(3, 3, 3), 2.5, options);
    Population plain = Population.of(Ensemble.sine3d(3, 3, 3), 2.5, options);
    int[] ancestors = new int[2500];
    for (int step = 0; step < 5; step++) {
      double[] before = directions(asked, 3)[2];
      asked.resample(ancestors);
      assertThat(directions(asked, 3)[2])
          .isEqualTo(Arrays.stream(ancestors).mapToDouble(parent -> before[parent]).toArray());
      assertThat(asked.step()).isEqualTo(plain.step());
    }
  }

  @Tag("vector")
  @Test
  void warmingUpMovesNothing() {
    Population warmed = Population.external(2, 0.5, options(100).kernel(KernelMode.AUTO).build());
    Population cold = Population.external(2, 0.5, options(100).build());
    assertThat(warmed.step(matrices(2, 100, 1))).isEqualTo(cold.step(matrices(2, 100, 1)));
    warmed.warmUp();
    assertThat(warmed.step(matrices(2, 100, 2))).isEqualTo(cold.step(matrices(2, 100, 2)));
  }
}
