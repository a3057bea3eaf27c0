package org.glyap.internal.exact.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CircleGeneratorTest {
  private static CircleGenerator of(double... matrices) {
    return new CircleGenerator(Jobs.of(new Diffusion(new Matrices(2, matrices), false)).job());
  }

  @ParameterizedTest
  @ValueSource(doubles = {-5, -1, 0.5, 3})
  void kraichnansFlowHasItsParabola(double q) {
    // Two strains of unit strength: ℓ(q) = q(q + 2)/2.
    Jobs.assertHolds(
        of(0, 0, 0, 0, 1, 0, 0, -1, 0, 1, 1, 0).exponent(q, 1e-10), q * (q + 2) / 2, 1e-10);
  }

  @Test
  void aNoisyOscillatorHasItsMeanSquareAndItsDual() {
    CircleGenerator oscillator = of(0, 1, -1, 0, 0, 0, Math.sqrt(0.7), 0);
    assertThat(oscillator.exponent(2, 1e-11).value()).isCloseTo(0.3401601118, within(1e-10));
    assertThat(oscillator.exponent(-4, 1e-11).value()).isCloseTo(0.3401601118, within(1e-10));
    Result slope = oscillator.exponent(0, 1e-11);
    double above = oscillator.exponent(1e-3, 1e-13).value();
    double below = oscillator.exponent(-1e-3, 1e-13).value();
    assertThat(slope.value()).isCloseTo((above - below) / 2e-3, within(1e-8));
    assertThat(slope.variance().orElseThrow().value())
        .isCloseTo((above + below) / 1e-6, within(1e-6));
  }

  @Test
  void harmonicsMultiplyAndAreBounded() {
    // (1 + cos)(2 + 3 sin) = 2 + 2 cos + 3 sin + 1.5 sin of twice the angle.
    FourierSeries product = new FourierSeries(new double[] {1, 1, 0}).times(2, 0, 3);
    assertThat(product.coefficients()).containsExactly(2, 2, 3, 0, 1.5);
    assertThat(new FourierSeries(new double[] {6, 3, 4}).lowerBound(8)).isBetween(0.98, 1.0);
  }
}
