package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TilesTest {
  private static Ensemble.Builder declared() {
    return Ensemble.builder(2).random("z", "normal(0, 1)").random("u", "uniform(1, 2)");
  }

  /** It leaves one entry at zero, and hands over a variable's own array for another. */
  private static final Ensemble TILES =
      declared()
          .tiles(
              (random, entries, n) -> {
                for (int k = 0; k < n; k++) {
                  entries[0][k] += random[0][k];
                  entries[2][k] = -1;
                }
                entries[1] = random[1];
              });

  private static final Ensemble SINGLY =
      declared()
          .matrix(
              (random, matrix) ->
                  System.arraycopy(new double[] {random[0], random[1], -1, 0}, 0, matrix, 0, 4));

  @ParameterizedTest
  @EnumSource(names = {"SINGLE", "DOUBLE"})
  void aPopulationStepsAsUnderTheMatrixFunction(Precision precision) {
    Options options = ExternalPopulationTest.options(2100).ess(0).precision(precision).build();
    Population tiles = Population.of(TILES, 0.5, options);
    Population singly = Population.of(SINGLY, 0.5, options);
    for (int step = 0; step < 5; step++) {
      assertThat(tiles.step())
          .isCloseTo(singly.step(), within(precision == Precision.SINGLE ? 1e-5 : 1e-12));
    }
  }

  /** E(x², y²) is multiplied by [1 7/3; 1 0]. */
  @Test
  void theReplicaMethodReadsSingleMatrices() {
    assertThat(Glyap.estimate(TILES, 2, Options.builder().method(Method.REPLICA).build()).value())
        .isCloseTo(Math.log((1 + Math.sqrt(31.0 / 3)) / 2), within(1e-9));
  }

  @Test
  void anEntryThatIsNotFiniteAndAHugeDimensionAreRefused() {
    Ensemble bad = declared().tiles((random, entries, n) -> entries[2][n - 1] = Double.NaN);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Population.of(bad, 1, Options.defaults()).step())
        .withMessageContainingAll("NaN", "row 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ensemble.builder(129).tiles((random, entries, n) -> {}))
        .withMessageContaining("128");
  }
}
