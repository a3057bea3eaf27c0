package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DualityTest {
  @ParameterizedTest
  @EnumSource(names = {"RMC", "GUIDED", "NAIVE", "PERM", "OPERATOR", "REPLICA"})
  void everyMethodWorksThroughTheInverse(Method method) {
    Estimate estimate =
        Glyap.estimate(Examples.SINE3D, -5, Examples.rmc(1024, 200).method(method).build());
    Examples.assertAgrees(estimate, 4.8133978827, 0.02);
    assertThat(estimate.details()).containsEntry("dualOrder", 2.0);
  }

  @Test
  void theGeneralFormWeighsByTheDeterminant() {
    Estimate estimate =
        Glyap.estimate(Ensemble.gaussian(8, 1), -7, Examples.rmc(1024, 100).build());
    Examples.assertAgrees(estimate, Examples.gaussian(8, -7), 0.01);
  }

  @Test
  void bothSidesAgreeOnSymmetricGaussianMatrices() {
    Ensemble symmetric = Examples.named("gaussian-symmetric");
    Options.Builder options = Examples.rmc(2048, 100).method(Method.GUIDED);
    Estimate direct = Glyap.estimate(symmetric, -6, options.duality(Duality.OFF).build());
    Examples.assertAgrees(
        Glyap.estimate(symmetric, -6, options.duality(Duality.ON).build()), direct.value(), 0.005);
  }

  @Test
  void atMinusTheDimensionItIsTheMeanInverseDeterminant() {
    Ensemble scaled =
        Ensemble.builder(2)
            .random("r", "uniform(1, 2)")
            .random("phi", "uniform(0, 2*pi)")
            .formulas(new String[][] {{"r*cos(phi)", "-r*sin(phi)"}, {"sin(phi)", "cos(phi)"}});
    Examples.assertAgrees(
        Glyap.estimate(scaled, -2, Options.defaults()), Math.log(Math.log(2)), 1e-8);
    assertThat(Glyap.estimate(Examples.SINE3D, -3, Options.defaults()).value()).isZero();
    assertThat(Glyap.estimate(Ensemble.gaussian(8, 1), -8, Options.defaults()).value())
        .isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void aFiniteSetUsesItOnlyOnRequestAndWithAWarning() {
    Ensemble pair = Examples.named("pollicott");
    Examples.assertAgrees(Glyap.estimate(pair, -2, Options.defaults()), -2.2242738361, 1e-6);
    assertThat(
            Examples.codes(
                Glyap.estimate(pair, -3, Examples.rmc(256, 50).duality(Duality.ON).build())))
        .contains("duality-not-established");
  }
}
