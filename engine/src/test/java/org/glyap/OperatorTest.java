package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OperatorTest {
  private static Estimate operator(Ensemble ensemble, double q, double tolerance) {
    return Glyap.estimate(
        ensemble, q, Examples.using(Method.OPERATOR).tolerance(tolerance).build());
  }

  @ParameterizedTest
  @CsvSource({
    "sine2d, 3, 5.281759448, 1e-9, 1e-9",
    "sine2d, 12, 25.6175779695, 1e-9, 1e-10",
    "sine2d, 0.5, 0.64680221, 1e-4, 0",
    "sine2d, -0.5, -0.434390, 1e-3, 0",
    "sine2d, -1, -0.58903, 2e-3, 0",
    "unequal, 1, 0.224507897, 1e-7, 1e-9",
    "unequal, -1, -0.07353235, 1e-4, 0",
    "sine3d, 2, 2.5202571058, 1e-5, 1e-10",
    "pollicott, -2, -2.2242738361, 1e-9, 1e-10",
    "pollicott, 0.5, 0.5755590173, 1e-9, 1e-10",
    "fibonacci, 1, 0.1869520116, 1e-4, 0"
  })
  void theIntervalHoldsTheTruth(
      String model, double q, double truth, double tolerance, double lastDigit) {
    Estimate estimate = operator(Examples.named(model), q, tolerance);
    assertThat(estimate.warnings()).isEmpty();
    assertThat(truth).isBetween(estimate.low() - lastDigit, estimate.high() + lastDigit);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void gaussianMatrices(int d) {
    Examples.assertAgrees(
        operator(Ensemble.gaussian(d, 1), -0.7, 1e-5), Examples.gaussian(d, -0.7), 1e-5);
  }

  @Test
  void theEigenfunctionOfTheSecondMomentIsTheQuadraticForm() {
    // E[AᵀPA] is diagonal for diagonal P; with m = π²/2 its matrix is [[1, m], [m, 1 + m²]].
    double m = Math.PI * Math.PI / 2;
    ToDoubleFunction<double[]> v = operator(Examples.SINE2D, 2, 1e-9).eigenfunction().orElseThrow();
    assertThat(v.applyAsDouble(new double[] {0, 1}) / v.applyAsDouble(new double[] {1, 0}))
        .isCloseTo((Math.exp(3.2701113991) - 1) / m, within(1e-6));
  }

  @Test
  void theRatioOfOneMatrixIsThatOfItsEigenvalues() {
    Estimate estimate = operator(Ensemble.finite(new double[][][] {{{2, 1}, {1, 2}}}), 1.5, 1e-9);
    assertThat(estimate.details().get("eigenvalueRatio")).isCloseTo(1 / 3.0, within(1e-3));
  }

  @Test
  void aLargerDimensionIsRefusedWithAnotherMethod() {
    assertThatThrownBy(() -> operator(Ensemble.gaussian(4, 1), 1, 1e-3))
        .hasMessageContainingAll("d <= 3", "guided");
  }
}
