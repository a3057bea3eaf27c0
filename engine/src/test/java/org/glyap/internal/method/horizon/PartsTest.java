package org.glyap.internal.method.horizon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.glyap.internal.law.Rule;
import org.glyap.internal.model.Diffusion;
import org.junit.jupiter.api.Test;

class PartsTest {
  @Test
  void logarithmsAddFarBelowTheLeastDouble() {
    assertThat(Logs.sum(-5000, -5000)).isCloseTo(-4999, within(1e-11));
    assertThat(Logs.sum(Logs.ZERO, 3)).isEqualTo(3);
    assertThat(Logs.sum(Logs.ZERO, Logs.ZERO)).isEqualTo(Logs.ZERO);
  }

  @Test
  void theMeanOfToursIsThatOfTheirValues() {
    double[] logs =
        IntStream.range(0, 32)
            .mapToDouble(i -> -3000 + Math.log(i % 2 == 0 ? 0.9 : 1.1) / Math.log(2))
            .toArray();
    TourMean mean = TourMean.of(logs, 1e9, 1);
    assertThat(mean.log()).isCloseTo(-3000 * Math.log(2), within(1e-9));
    // Student's 2.04, times 0.1 over the root of 31.
    assertThat(mean.relative().above()).isBetween(0.036, 0.045);
    assertThat(mean.erratic()).isFalse();
  }

  @Test
  void oneTourThatCarriesTheMeanIsErratic() {
    double[] logs = new double[32];
    Arrays.fill(logs, -50);
    logs[7] = -30;
    assertThat(TourMean.of(logs, 1e9, 1).erratic()).isTrue();
  }

  @Test
  void denseIncrementsHaveTheMomentsOfTheNormalLaw() {
    Rule rule = Diffusion.DENSE_INCREMENTS;
    double mean =
        IntStream.range(0, rule.size())
            .mapToDouble(i -> rule.weights()[i] * Math.exp(rule.nodes()[i]))
            .sum();
    assertThat(mean).isCloseTo(Math.exp(0.5), within(1e-6));
  }
}
