package org.glyap.internal.math.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Norms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumericTest {
  @Test
  void aTableHoldsAFunctionsValuesFromZero() {
    assertThat(Dense.tabulate(3, i -> i * i + 1)).containsExactly(1, 2, 5);
  }

  @Test
  void sharesComeFromLogarithmsThatWouldOverflow() {
    assertThat(Logs.shares(new double[] {5000, 5001, Double.NEGATIVE_INFINITY, 5000}))
        .containsExactly(new double[] {0.25, 0.5, 0, 0.25}, within(1e-15));
  }

  @Test
  void aProductTakesItsFactorsFromTheRightAndKeepsItsSizeApart() {
    double[] product = new double[4];
    double logSize =
        Dense.logProduct(
            List.of(new double[] {1e200, 1e200, 0, 0}, new double[] {0, 0, 1e200, 0}), 2, product);
    assertThat(product)
        .containsExactly(new double[] {0, 0, Math.sqrt(0.5), Math.sqrt(0.5)}, within(1e-15));
    assertThat(logSize).isCloseTo(400 * Math.log(10) + Math.log(2) / 2, within(1e-9));
  }

  @Test
  void aShearedQuarterTurnKeepsTheFormThatIsFittedToIt() {
    // Plain powers would cycle. The conserved form of [a b; c -a] is [c -a; -a -b].
    List<double[]> turn = List.of(new double[] {3, -10, 1, -3});
    assertThat(Dense.fitForm(turn, 2, 300, 0, Clock.UNLIMITED))
        .containsExactly(new double[] {0.1, -0.3, -0.3, 1}, within(1e-9));
    assertThat(Dense.fitForm(List.of(new double[4]), 2, 3, 0.25, Clock.UNLIMITED))
        .containsExactly(1.25, 0, 0, 1.25);
  }

  @Test
  void arnoldiFindsTheTopOfASecondDifference() {
    int n = 40;
    Arnoldi top =
        Arnoldi.of(
            n,
            (x, out) ->
                Arrays.setAll(
                    out, i -> 2 * x[i] + (i > 0 ? x[i - 1] : 0) + (i + 1 < n ? x[i + 1] : 0)));
    assertThat(top.value()).isCloseTo(2 + 2 * Math.cos(Math.PI / (n + 1)), within(1e-12));
  }

  @Test
  void denseAlgebraMatchesClosedForms() {
    assertThat(Dense.exponential(new double[] {0, -7, 7, 0}, 2))
        .containsExactly(
            new double[] {Math.cos(7), -Math.sin(7), Math.sin(7), Math.cos(7)}, within(1e-12));
    assertThat(Dense.logNorm(new double[] {1, 1, 0, 1}, 2))
        .isCloseTo(Math.log((1 + Math.sqrt(5)) / 2), within(1e-9));
    double[] huge = {3e300, 4e300};
    assertThat(Norms.normalise(huge) * Math.log(2)).isCloseTo(Math.log(5e300), within(1e-12));
    assertThat(huge).containsExactly(new double[] {0.6, 0.8}, within(1e-15));
  }

  @Test
  void theBoundsOfADefectiveEigenvalueHoldIt() {
    // A Jordan block of the eigenvalue 2, in another basis.
    Eigenvalues all = Eigenvalues.logModuli(new double[] {3, 1, -1, 1}, 2).orElseThrow();
    assertThat(Math.log(2)).isBetween(all.lows()[0], all.highs()[0]);
    assertThat(all.highs()[0] - all.lows()[0]).isLessThan(1e-5);
  }

  @Test
  void aGraphHasComponentsAndAPeriod() {
    assertThat(new Digraph(3, (from, to) -> from < 2).components()).hasSize(2);
    assertThat(new Digraph(6, (from, to) -> to % 3 == (from + 1) % 3).cyclicClasses())
        .containsExactlyInAnyOrder(new int[] {0, 3}, new int[] {1, 4}, new int[] {2, 5});
  }

  @Test
  void aStationaryLawKeepsTheDigitsOfARareState() {
    assertThat(Perron.stationary(new double[][] {{1, 1e-30}, {0.5, 0.5}})[1])
        .isCloseTo(2e-30, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 0.85, -0.5})
  void theErrorOfARefinementCoversAGeometricTail(double ratio) {
    Refinement values = new Refinement();
    for (int level = 0; level < 6; level++) {
      assertThat(Double.isInfinite(values.error())).isEqualTo(level < 5);
      values.add(1 + Math.pow(ratio, level));
    }
    assertThat(values.error()).isBetween(Math.abs(values.value() - 1), 3.0);
  }

  @Test
  void aRadiusIsExactOnlyAboveItsFloor() {
    double[] skewed = {2, 100, 0, 1};
    assertThat(Dense.logRadiusAbove(skewed, 2, 0.69)).isCloseTo(Math.log(2), within(1e-12));
    assertThat(Dense.logRadiusAbove(skewed, 2, 2)).isBetween(1.0, 2.0);
  }

  @Test
  void aFilledArrayHoldsOneValue() {
    assertThat(Dense.filled(3, 0.5)).containsExactly(0.5, 0.5, 0.5);
    assertThat(Dense.filled(0, 1)).isEmpty();
  }
}
