package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeCaseTest {
  private static final Options SMALL = Examples.rmc(1024, 200).build();

  private static Ensemble scaled(double[][][] matrices, double factor) {
    return Ensemble.finite(
        Arrays.stream(matrices)
            .map(
                matrix ->
                    Arrays.stream(matrix)
                        .map(row -> Arrays.stream(row).map(x -> x * factor).toArray())
                        .toArray(double[][]::new))
            .toArray(double[][][]::new));
  }

  @Test
  void orderZeroIsExactlyZero() {
    Estimate estimate = Glyap.estimate(Examples.SINE3D, 0, SMALL);
    assertThat(new double[] {estimate.low(), estimate.value(), estimate.high()}).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {500, -500})
  void hugeOrders(double q) {
    Ensemble scalars = Ensemble.finite(new double[][][] {{{0.01}}, {{100}}});
    Examples.assertAgrees(
        Glyap.estimate(scalars, q, SMALL), 500 * Math.log(100) - Math.log(2), 0.01);
    assertThat(Glyap.estimate(Examples.SINE2D, Math.abs(q), SMALL).value())
        .isBetween(1200.0, 500 * 2.4668062);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e200, 1e-200, 1e-3})
  void extremeEntriesShiftTheExponent(double factor) {
    Examples.assertAgrees(
        Glyap.estimate(scaled(Examples.POLLICOTT, factor), 2, SMALL),
        2.3472947554 + 2 * Math.log(factor),
        0.005);
  }

  @Test
  void nearIdentityMatrices() {
    double e = 1e-7;
    Ensemble near =
        Ensemble.finite(
            new double[][][] {{{1 + e, -e}, {e, 1 + e}}, {{1 + 3 * e, e}, {-e, 1 + 3 * e}}});
    Estimate estimate = Glyap.estimate(near, 2, SMALL);
    assertThat(estimate.value()).isCloseTo(4 * e, within(0.02 * e));
    assertThat(4 * e).isBetween(estimate.low() - 1e-9, estimate.high() + 1e-9);
  }

  @Test
  void oneParticleOrOneStepClaimsNoAccuracy() {
    for (Options.Builder options :
        List.of(Examples.rmc(1, 100), Examples.rmc(1000, 1), Examples.rmc(1, 1))) {
      Estimate estimate = Glyap.estimate(Examples.SINE2D, 2, options.build());
      assertThat(estimate.value()).isFinite();
      assertThat(estimate.warnings()).isNotEmpty();
      assertThat(3.2701113991).isBetween(estimate.low(), estimate.high());
    }
  }

  @Test
  void moreDimensionsThanParticles() {
    Examples.assertAgrees(
        Glyap.estimate(Ensemble.gaussian(100, 1), 2, Examples.rmc(30, 500).build()),
        Math.log(100),
        0.01);
  }

  @Test
  void aZeroStretchHasNoWeightAtPositiveOrderAndIsInfiniteAtNegative() {
    Ensemble sometimesZero = Ensemble.finite(new double[][][] {{{0, 0}, {0, 0}}, {{3, 0}, {0, 3}}});
    List<Estimate> curve = Glyap.estimate(sometimesZero, new double[] {-1, 1}, SMALL);
    assertThat(curve.get(0).value()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(Examples.codes(curve.get(0))).containsExactly("zero-stretch");
    Examples.assertAgrees(curve.get(1), Math.log(1.5), 0.01);
  }

  @Test
  void aNilpotentSetVanishes() {
    Estimate estimate =
        Glyap.estimate(
            Ensemble.finite(new double[][][] {{{0, 1}, {0, 0}}, {{0, 2}, {0, 0}}}), 2, SMALL);
    assertThat(estimate.value()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(Examples.codes(estimate)).containsExactly("nilpotent");
  }

  @Test
  void aPopulationThatDiedOutIsNotCalledNilpotent() {
    Ensemble mostlyZero = Ensemble.finite(new double[][][] {{{0}}, {{3}}}, new double[] {0.9, 0.1});
    Estimate estimate = Glyap.estimate(mostlyZero, 1, Examples.rmc(4, 200).build());
    assertThat(Examples.codes(estimate)).containsExactly("died-out");
    assertThat(Math.log(0.3)).isBetween(estimate.low(), estimate.high());
  }

  @Test
  void probabilitiesAreNormalisedWithAWarning() {
    Estimate estimate =
        Glyap.estimate(
            Ensemble.finite(new double[][][] {{{1}}, {{5}}}, new double[] {3, 1}), 1, SMALL);
    Examples.assertAgrees(estimate, Math.log(2), 0.01);
    assertThat(Examples.codes(estimate)).containsExactly("probabilities-normalised");
  }
}
