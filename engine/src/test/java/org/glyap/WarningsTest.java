package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningsTest {
  private static List<String> codes(Ensemble ensemble, double q, Options.Builder options) {
    return Examples.codes(Glyap.estimate(ensemble, q, options.build()));
  }

  private static Ensemble scalar(String law, String formula) {
    return Ensemble.builder(1).random("x", law).formulas(new String[][] {{formula}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cauchy(0, 1) | x | 1",
        "student(3) | 1 + x^2 | 1.5",
        "uniform(0, 1) | 1/x | 1",
        "normal(0, 1) | x | -1",
        "uniform(0, 3) | tan(x) | 1",
        "exponential(2) | exp(x) | 2"
      })
  void anInfiniteMomentIsFoundWithoutSampling(String law, String formula, double q) {
    Estimate estimate = Glyap.estimate(scalar(law, formula), q, Examples.rmc(256, 20).build());
    assertThat(estimate.value()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(Examples.codes(estimate)).containsExactly("infinite-moment");
    assertThat(Glyap.estimate(scalar(law, formula), 0.3 * q, Examples.rmc(256, 20).build()).value())
        .isFinite();
  }

  @Test
  void aHeavyTailHasItsIndex() {
    Estimate estimate =
        Glyap.estimate(scalar("uniform(0, 1)", "1/x"), 0.7, Examples.rmc(4096, 1000).build());
    assertThat(Examples.codes(estimate)).contains("heavy-tail");
    assertThat(estimate.details().get("tailIndex")).isCloseTo(1 / 0.7, withinPercentage(20));
  }

  @Test
  void tooSmallAPopulation() {
    assertThat(codes(Examples.SINE3D, 40, Examples.rmc(100, 100))).contains("collapsed");
    assertThat(codes(scalar("bernoulli(0.1)", "1e-3 + x"), 1, Examples.rmc(150, 400)))
        .contains("too-few-particles");
  }

  @Test
  void aStartThatIsNotForgotten() {
    assertThat(
            codes(
                Ensemble.finite(new double[][][] {{{1, 0}, {0, 0.99}}}),
                2,
                Examples.rmc(256, 20).burnIn(2).start(0.01, 1)))
        .contains("start-not-forgotten");
  }

  @Test
  void aStartInAnInvariantSubspace() {
    assertThat(
            codes(
                Ensemble.finite(new double[][][] {{{1, 1}, {0, 3}}, {{2, 1}, {0, 4}}}),
                1,
                Examples.rmc(256, 50).start(1, 0)))
        .contains("invariant-subspace");
  }

  @Test
  void aBlockThatThePopulationLoses() {
    Estimate estimate =
        Glyap.estimate(
            Ensemble.finite(new double[][][] {{{2, 0}, {0, 5}}, {{2, 0}, {0, 0.1}}}),
            2,
            Examples.rmc(1024, 200).build());
    assertThat(Math.log(12.505)).isBetween(estimate.low(), estimate.high());
  }

  @Test
  void aMatrixThatIsNeverDrawn() {
    assertThat(
            codes(
                Ensemble.finite(new double[][][] {{{1}}, {{1e9}}}, new double[] {1 - 1e-12, 1e-12}),
                2,
                Examples.rmc(256, 50)))
        .contains("rare-matrix");
  }

  @Test
  void aToleranceThatIsNotReached() {
    assertThat(
            codes(Examples.SINE2D, 2, Examples.using(Method.RMC).tolerance(1e-9).maxSeconds(0.05)))
        .contains("stopped", "tolerance-not-reached");
  }

  @Test
  void poorUnitsAreNotTakenForBlocks() {
    Ensemble seeds =
        Ensemble.finite(new double[][][] {{{0.5, 5000}, {-1e-4, 0.9}}, {{0.4, 3000}, {-2e-4, 1}}});
    Estimate estimate =
        Glyap.estimate(seeds, 2, Examples.rmc(2048, 300).method(Method.GUIDED).build());
    assertThat(estimate.warnings()).isEmpty();
    Examples.assertAgrees(
        estimate, Glyap.estimate(seeds, 2, Examples.using(Method.REPLICA).build()).value(), 0.01);
  }

  @Test
  void aTailThatALatticeHidesIsProved() {
    Ensemble scalar =
        Ensemble.builder(2)
            .random("x", "gamma(0.52, 1)")
            .random("t", "normal(1, 0.5)")
            .formulas(new String[][] {{"x*cos(t)", "-x*sin(t)"}, {"x*sin(t)", "x*cos(t)"}});
    Estimate estimate =
        Glyap.estimate(
            scalar,
            -0.4,
            Options.builder().method(Method.GUIDED).particles(2048).steps(20).seed(1).build());
    assertThat(estimate.warnings()).extracting(Warning::code).contains("heavy-tail");
    assertThat(estimate.high()).isInfinite();
  }
}
