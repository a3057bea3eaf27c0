package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AsymptoteTest {
  private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;
  private static final Options OPTIONS = Options.builder().tolerance(1e-5).build();

  @ParameterizedTest
  @CsvSource({"sine2d, 2.4668062, 2.467", "unequal, 1.0603439, 1.385"})
  void theSineMaps(String model, double kappa, double bound) {
    Estimate estimate = Glyap.asymptote(Examples.named(model), OPTIONS);
    assertThat(estimate.value()).isCloseTo(kappa, within(1e-6));
    assertThat(estimate.warnings()).isEmpty();
    assertThat(estimate.details().get("upperBound")).isCloseTo(bound, within(1e-3));
    assertThat(estimate.details()).containsEntry("logCoefficient", 1.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void aPeriodicOptimumGivesTheJointSpectralRadius(int d) {
    double[][][] shears = new double[2][d][d];
    for (int i = 0; i < d; i++) {
      shears[0][i][i] = i < 2 ? 1 : 0.5;
      shears[1][i][i] = i < 2 ? 1 : 0.5;
    }
    shears[0][0][1] = 1;
    shears[1][1][0] = 1;
    Estimate estimate =
        Glyap.asymptote(
            Ensemble.finite(shears), Options.builder().tolerance(1e-3).maxSeconds(20).build());
    assertThat(estimate.value()).isCloseTo(Math.log(GOLDEN), within(1e-9));
    assertThat(estimate.details())
        .containsEntry("period", 2.0)
        .containsEntry("logCoefficient", 0.0);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(doubles = {44, -46})
  void theFormulaHoldsTheReplicaValue(double q) {
    Estimate formula =
        Glyap.estimate(Examples.UNEQUAL, q, Examples.using(Method.ASYMPTOTIC).build());
    assertThat(Glyap.estimate(Examples.UNEQUAL, q, Examples.using(Method.REPLICA).build()).value())
        .isBetween(formula.low(), formula.high());
    assertThat(formula.halfWidth()).isLessThan(0.5);
  }

  @Tag("long")
  @Test
  void gaussianMatricesGrowFasterThanAnyLine() {
    Ensemble gaussian = Ensemble.gaussian(3, 1);
    assertThat(Examples.codes(Glyap.asymptote(gaussian, Options.defaults())))
        .containsExactly("unbounded");
    Examples.assertAgrees(
        Glyap.estimate(gaussian, 1000, Examples.using(Method.ASYMPTOTIC).build()),
        Examples.gaussian(3, 1000),
        1e-6);
  }
}
