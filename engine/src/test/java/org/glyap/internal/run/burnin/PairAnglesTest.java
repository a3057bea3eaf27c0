package org.glyap.internal.run.burnin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PairAnglesTest {
  private static Row[] vector(double... components) {
    Row[] rows = Arithmetic.DOUBLE.tile(2).rows(components.length);
    Row.fill(components, rows);
    return rows;
  }

  private static double spread(boolean complex, Row[] first, Row[] second) {
    PairAngles angles = new PairAngles(2, complex);
    angles.read(first, second, first.length);
    return angles.spread();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1, Math.PI - 0.01})
  void theSpreadIsTheSquaredChordToTheNearerSign(double angle) {
    assertThat(
            spread(
                false,
                vector(Math.cos(0.4), Math.sin(0.4)),
                vector(Math.cos(0.4 + angle), Math.sin(0.4 + angle))))
        .isCloseTo(2 - 2 * Math.abs(Math.cos(angle)), withinPercentage(1e-6));
  }

  @Test
  void complexVectorsMeetWhenTheyDifferOnlyByAPhase() {
    // (0.36 + 0.48i, 0.8i), and its product with 0.6 + 0.8i.
    Row[] first = vector(0.36, 0.48, 0, 0.8);
    Row[] second = vector(-0.168, 0.576, -0.64, 0.48);
    assertThat(spread(true, first, second)).isLessThan(1e-28);
    assertThat(spread(false, first, second)).isCloseTo(2 - 2 * 0.6, within(1e-9));
    // The inner product of these has the modulus 0.6.
    assertThat(spread(true, first, vector(0, 1, 0, 0))).isCloseTo(2 - 2 * 0.6, within(1e-9));
    assertThat(spread(true, vector(1, 0, 0, 0), vector(0, 0, 0, 1))).isCloseTo(2, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"16.1, 8, true", "15.9, 8, false", "16.1, 7, false"})
  void anglesThatOpenAgainOftenAndFarAreAWalkBetweenWalls(
      double swing, int readings, boolean biased) {
    PairAngles angles = new PairAngles(2, false);
    for (int reading = 0; reading < readings; reading++) {
      angles.read(vector(1, 0), vector(1, Math.exp(reading % 2 == 0 ? -swing : 0) / 1e3), 2);
    }
    // The first reading falls from an angle of 1.
    double variance = (Math.pow(swing + Math.log(1e3), 2) + 7 * swing * swing) / 8 / 16;
    assertThat(angles.roundingBias()).isCloseTo(biased ? variance / (2 * 33) : 0, within(1e-6));
  }
}
