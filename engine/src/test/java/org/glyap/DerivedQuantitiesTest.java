package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DerivedQuantitiesTest {
  private static final Options AUTO = Examples.using(Method.AUTO).build();

  private static Ensemble scalars(double first, double second) {
    return Ensemble.finite(new double[][][] {{{first}}, {{second}}});
  }

  @Test
  void theRateFunctionOfACoinIsItsEntropy() {
    List<Estimate> rates =
        Glyap.rate(scalars(1, Math.E), new double[] {-0.1, 0.2, 0.5, 0.9, 1.2}, AUTO);
    for (int i = 1; i <= 3; i++) {
      double h = new double[] {0.2, 0.5, 0.9}[i - 1];
      Examples.assertAgrees(
          rates.get(i), h * Math.log(2 * h) + (1 - h) * Math.log(2 - 2 * h), 1e-5);
    }
    assertThat(List.of(rates.get(0).value(), rates.get(4).value()))
        .containsOnly(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "GUIDED"})
  void theDecayRateOfTheSineMap(Method method) {
    Examples.assertAgrees(
        Glyap.rate(
                Examples.SINE2D, new double[] {0}, Examples.using(method).tolerance(1e-3).build())
            .get(0),
        0.58903,
        1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "sine2d, AUTO, 1.105873, 1e-4",
    "unequal, RMC, 0.1477936, 1e-3",
    "pollicott, OPERATOR, 1.1433110351, 1e-8",
    "fibonacci, RMC, 0.1239755988, 1e-3"
  })
  void lyapunovExponents(String model, Method method, double truth, double tolerance) {
    Examples.assertAgrees(
        Glyap.lyapunov(
                Examples.named(model), 1, Examples.using(method).tolerance(tolerance).build())
            .get(0),
        truth,
        tolerance);
  }

  @Test
  void theWholeSpectrumOfGaussianMatricesWithItsVariances() {
    List<Estimate> spectrum =
        Glyap.lyapunov(Ensemble.gaussian(4, 1), 4, Examples.rmc(256, 1000).build());
    for (int i = 0; i < 4; i++) {
      Examples.assertAgrees(
          spectrum.get(i), (Math.log(2) + Gamma.digamma((4 - i) / 2.0)) / 2, 0.01);
      assertThat(spectrum.get(i).details().get("variance"))
          .isCloseTo(Gamma.trigamma((4 - i) / 2.0) / 4, withinPercentage(10));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RMC", "GUIDED", "REPLICA"})
  void volumes(Method method) {
    Options options = Examples.rmc(1024, 200).method(method).volume(2).build();
    Examples.assertAgrees(Glyap.estimate(Examples.SINE3D, 2, options), 4.8133978827, 0.02);
    if (method != Method.REPLICA) {
      Examples.assertAgrees(
          Glyap.estimate(Ensemble.gaussian(5, 1), 1, options),
          Examples.gaussian(5, 1) + Examples.gaussian(4, 1),
          0.01);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "RMC", "GUIDED"})
  void theTailIndexOfGarch(Method method) {
    Ensemble garch =
        Ensemble.builder(1)
            .random("z", "normal(0, 1)")
            .formulas(new String[][] {{"0.1*z^2 + 0.85"}});
    Estimate index =
        Glyap.tailIndex(
            garch,
            (method == Method.AUTO
                    ? Examples.using(method).tolerance(1e-6)
                    : Examples.rmc(4096, 200).method(method))
                .build());
    assertThat(4.535887).isBetween(index.low() - 5e-7, index.high() + 5e-7);
    assertThat(index.halfWidth()).isLessThan(method == Method.AUTO ? 1e-6 : 0.3);
  }

  @Test
  void whereThereIsNoRootItSaysWhy() {
    assertThat(Glyap.tailIndex(scalars(0.9, 2), AUTO).warnings().get(0).message())
        .contains("Lyapunov exponent");
    Estimate never = Glyap.tailIndex(scalars(0.5, 0.9), AUTO);
    assertThat(never.value()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(never.warnings().get(0).message()).contains("stays negative");
  }
}
