package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.model.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SnapshotTest {
  private static final Ensemble STORED =
      Ensemble.builder(2)
          .random("v", "uniform(-1, 1)")
          .formulas(Models.rows("0.5 - v | -1; 1 | 0"));

  private static Options.Builder options() {
    return ExternalPopulationTest.options(40);
  }

  private static byte[] saved(Population population, int steps) {
    IntStream.range(0, steps).forEach(step -> population.step());
    return population.save();
  }

  static Stream<String> kinds() {
    return Stream.of(
        "built in",
        "Gaussian",
        "wire",
        "complex finite",
        "record",
        "chain",
        "regimes",
        "state",
        "season",
        "chaotic map",
        "function",
        "tiles",
        "action");
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void everyKindGoesOnBitForBitAndRefusesTheOthers(String kind) {
    Map<String, Ensemble> kinds = ContractTest.kinds();
    for (int variant = 0; variant < 8; variant++) {
      Options options =
          ExternalPopulationTest.options(1100)
              .resampling(Resampling.values()[variant % 4])
              .ess(variant < 4 ? 1 : 0.9)
              .precision(variant % 3 == 1 ? Precision.SINGLE : Precision.DOUBLE)
              .volume(variant == 5 ? 2 : 1)
              .build();
      Population original = Population.of(kinds.get(kind), 1.5, options);
      Population restored =
          Population.of(kinds.get(kind), 1.5, options.toBuilder().seed(99).build());
      restored.step();
      restored.restore(saved(original, variant));
      assertThat(restored.weight(7)).isEqualTo(original.weight(7));
      assertThat(restored.effectiveSize()).isEqualTo(original.effectiveSize());
      for (int step = 0; step < 5; step++) {
        assertThat(restored.step()).isEqualTo(original.step());
      }
    }
    byte[] bytes = saved(Population.of(kinds.get(kind), 1, options().build()), 1);
    kinds()
        .filter(other -> !other.equals(kind))
        .map(other -> Population.of(kinds.get(other), 1, options().build()))
        .forEach(
            other ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> other.restore(bytes))
                    .withMessageContaining("another"));
  }

  @Test
  void otherOptionsAndASlightlyOtherModelAreNamed() {
    byte[] bytes = saved(Population.of(Ensemble.sine2d(1, 1), 1, options().build()), 2);
    Map.of(
            "model", Population.of(Ensemble.sine2d(1, 1.000001), 1, options().build()),
            "order q", Population.of(Ensemble.sine2d(1, 1), 2, options().build()),
            "number of particles",
                Population.of(Ensemble.sine2d(1, 1), 1, options().particles(41).build()),
            "precision",
                Population.of(
                    Ensemble.sine2d(1, 1), 1, options().precision(Precision.SINGLE).build()),
            "way to resample",
                Population.of(
                    Ensemble.sine2d(1, 1), 1, options().resampling(Resampling.RESIDUAL).build()),
            "ESS threshold", Population.of(Ensemble.sine2d(1, 1), 1, options().ess(0.5).build()))
        .forEach(
            (cause, other) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> other.restore(bytes))
                    .withMessageEndingWith("another " + cause));
  }

  @Test
  void anyDamageIsRefusedAndChangesNothing() {
    byte[] bytes = saved(Population.of(STORED, 1, options().build()), 2);
    Population population = Population.of(STORED, 1, options().build());
    byte[] before = saved(population, 5);
    for (int place = 0; place < bytes.length; place++) {
      byte[] flipped = bytes.clone();
      flipped[place] ^= (byte) (1 << (place % 8));
      for (byte[] damaged :
          List.of(
              flipped,
              Arrays.copyOf(bytes, place),
              Arrays.copyOf(bytes, bytes.length + 1 + place))) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> population.restore(damaged))
            .withMessageStartingWith("this snapshot");
      }
    }
    assertThat(population.save()).isEqualTo(before);
  }

  private static byte[] stored(String name) throws IOException {
    try (InputStream stored = SnapshotTest.class.getResourceAsStream(name)) {
      return stored.readAllBytes();
    }
  }

  /** The file holds 100 steps of the factor 3, with a carried row of 7.5. */
  @Test
  void formatTwoOpens() throws IOException {
    Population population = Population.external(1, 2, options().particles(12).build());
    double[][] state = new double[1][12];
    population.carry(state);
    population.restore(stored("/population-2.bin"));
    assertThat(state[0]).containsOnly(7.5);
    assertThat(population.estimate().value()).isCloseTo(Math.log(9), within(1e-13));
    assertThat(population.estimate().particleSteps()).isEqualTo(1200);
  }

  /** Each file holds 1,003 steps of diag(d, …, 1), in one of the two layouts. */
  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void formatTwoOfTangentsOpens(int d) throws IOException {
    Tangents tangents = Tangents.external(d, d, options().particles(2).build());
    tangents.restore(stored("/tangents-2-d" + d + ".bin"));
    assertThat(tangents.exponents().get(0).value()).isCloseTo(Math.log(d), within(1e-9));
    double[][] logs = new double[d][2];
    tangents.logGrowths(logs);
    assertThat(Stream.of(logs).mapToDouble(row -> row[1]).sum())
        .isCloseTo(1003 * Math.log(d == 2 ? 2 : 24), within(1e-6));
  }

  /** The file holds three steps of this model, with these options. */
  @Test
  void formatOneStillOpens() throws IOException {
    Population population = Population.of(STORED, 1.5, options().ess(0.5).build());
    byte[] bytes = stored("/population-1.bin");
    IntStream.range(0, 100).forEach(step -> population.step());
    population.restore(bytes);
    // The header has 85 bytes, and the first component of every particle follows it.
    assertThat(population.direction(3, 0))
        .isEqualTo(
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getDouble(85 + 3 * Double.BYTES));
    assertThat(population.estimate().particleSteps()).isZero();
    assertThat(IntStream.range(0, 40).mapToDouble(population::weight).sum())
        .isCloseTo(40, within(1e-9));
    assertThat(population.step()).isFinite();
  }
}
