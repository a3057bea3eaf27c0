package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Finite products and thresholds, against closed forms. */
class HorizonTest {
  private static final Ensemble BROWNIAN =
      Ensemble.stratonovich(new double[][] {{0}}, new double[][][] {{{1}}});
  private static final double[][][] DOUBLE_OR_HALVE = {{{2}}, {{0.5}}};

  private static Options.Builder roughly() {
    return Options.builder().seed(1).relativeTolerance(0.1);
  }

  private static void assertHolds(Estimate estimate, double truth, double share) {
    assertThat(estimate.halfWidth())
        .as("%s", estimate)
        .isLessThanOrEqualTo(share * Math.abs(truth));
    assertThat(estimate.value())
        .isCloseTo(truth, within(2 * estimate.halfWidth() + 1e-12 * Math.abs(truth)));
  }

  private static Estimate below(Ensemble ensemble, double horizon, double h, Options.Builder how) {
    return Glyap.distribution(ensemble, horizon, new double[] {h}, Tail.LOWER, how.build()).get(0);
  }

  private static double normalTail(double deviations) {
    return Erf.erfc(deviations / Math.sqrt(2)) / 2;
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "RMC", "BRUTE"})
  void theMomentOfThreeShears(Method method) {
    // From (1, 0) the eight products give (1, 0), (1, 1), (2, 1), (1, 2), (3, 1), (2, 3), (3, 2)
    // and (1, 3).
    Ensemble shears = Ensemble.finite(new double[][][] {{{1, 1}, {0, 1}}, {{1, 0}, {1, 1}}});
    Options how = Options.builder().seed(1).method(method).start(1, 0).tolerance(1e-3).build();
    assertHolds(
        Glyap.estimate(shears, new double[] {2}, 3, how).get(0), Math.log(59.0 / 8) / 3, 2e-3);
  }

  @Test
  void chancesBelowTheLeastDoubleKeepTheirLogarithm() {
    Ensemble walk = Ensemble.finite(DOUBLE_OR_HALVE, new double[] {1 - 1e-20, 1e-20});
    assertThat(below(walk, 20, -0.69, roughly()).details().get("log10"))
        .isCloseTo(-400, within(0.1));
  }

  @Test
  void vanishedPathsAreBelowEveryLevel() {
    Ensemble listed =
        Ensemble.finite(new double[][][] {{{2}}, {{0.5}}, {{0}}}, new double[] {0.6, 0.39, 0.01});
    assertHolds(below(listed, 10, -5, roughly()), 1 - Math.pow(0.99, 10), 0.11);
    Ensemble written =
        Ensemble.builder(1)
            .random("z", "normal(0, 1)")
            .random("b", "bernoulli(0.9999)")
            .formulas(new String[][] {{"b*exp(z)"}});
    assertHolds(below(written, 10, -3, roughly()), 1 - Math.pow(0.9999, 10), 0.11);
  }

  @Test
  void whatWasNeverSeenGetsAnUpperBound() {
    Estimate none =
        below(Ensemble.finite(DOUBLE_OR_HALVE), 5, -0.7, Options.builder().seed(1).tolerance(1e-3));
    assertThat(none.value()).isZero();
    assertThat(none.high()).isPositive().isLessThan(2e-3);
    assertThat(none.warnings()).extracting(Warning::code).contains("never-seen");
  }

  @Test
  void oneRunGivesTheWholeCurveOfPassage() {
    // A fair walk first reaches −1 at steps 1, 3 and 5 with the chances 1/2, 1/8 and 1/16.
    List<Estimate> curve =
        Glyap.passage(
            Ensemble.finite(DOUBLE_OR_HALVE),
            new double[] {5, 1, 4},
            0.5,
            roughly().relativeTolerance(0.01).build());
    assertHolds(curve.get(0), 11.0 / 16, 0.011);
    assertHolds(curve.get(1), 0.5, 0.011);
    assertHolds(curve.get(2), 5.0 / 8, 0.011);
  }

  @Test
  void chainsKeepTheirMemory() {
    Ensemble sticky = Ensemble.markov(DOUBLE_OR_HALVE, new double[][] {{0.9, 0.1}, {0.1, 0.9}});
    assertHolds(below(sticky, 60, -0.69, roughly()), 0.5 * Math.pow(0.9, 59), 0.11);
  }

  @Test
  void whiteNoiseHasTheLawOfBrownianMotion() {
    assertHolds(below(BROWNIAN, 1, -5, roughly()), normalTail(5), 0.11);
    assertHolds(
        Glyap.passage(BROWNIAN, new double[] {1}, Math.E, roughly().build()).get(0),
        2 * normalTail(1),
        0.11);
  }

  @Test
  void phasesChangeNoChance() {
    Ensemble complex =
        Ensemble.builder(1)
            .random("z", "normal(0, 1)")
            .formulas(new String[][] {{"exp(z + 2*i*z)"}});
    assertHolds(below(complex, 16, -2, roughly()), normalTail(8), 0.11);
  }

  @Test
  void threadsChangeNoBit() {
    Ensemble map = Ensemble.sine2d(1, 1);
    assertThat(below(map, 10, 0, roughly().threads(1)).value())
        .isEqualTo(below(map, 10, 0, roughly().threads(3)).value());
  }

  @Test
  void thresholdsSayWhenTheyAreNotOne() {
    DoubleFunction<Ensemble> family =
        a -> Ensemble.finite(new double[][][] {{{Math.exp(Math.sin(a))}}});
    Options how = Options.builder().seed(1).tolerance(1e-8).build();
    assertHolds(Glyap.threshold(family, 1, 5, 0, 0, how), Math.PI, 1e-8);
    assertHolds(Glyap.threshold(family, 0, 1, 2, 1, how), Math.PI / 6, 2e-8);
    assertThat(Glyap.threshold(family, 1, 3, 0, 0, how).warnings())
        .extracting(Warning::code)
        .containsExactly("no-root");
    assertThat(Glyap.threshold(family, 1, 11, 0, 0, how).warnings())
        .extracting(Warning::code)
        .containsExactly("several-roots");
  }

  @Test
  void badHorizonsAndLevelsAreRefused() {
    Ensemble walk = Ensemble.finite(DOUBLE_OR_HALVE);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> below(walk, 2.5, 0, roughly()))
        .withMessageContaining("whole number");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Glyap.passage(walk, new double[] {5}, 1, roughly().build()))
        .withMessageContaining("level");
  }

  @Tag("long")
  @Test
  void aLateHorizonGivesTheChanceOfRuin() {
    Ensemble walk = Ensemble.finite(DOUBLE_OR_HALVE, new double[] {0.8, 0.2});
    Estimate ruin =
        Glyap.passage(walk, new double[] {1000}, Math.scalb(1.0, -40), roughly().build()).get(0);
    assertHolds(ruin, Math.pow(0.25, 40), 0.11);
  }

  @Tag("long")
  @Test
  void aCatastropheThatIsNeverDrawnStaysInTheInterval() {
    Ensemble independent =
        Ensemble.builder(1)
            .random("u", "uniform(0, 1)")
            .random("z", "normal(0.02, 0.05)")
            .formulas(new String[][] {{"if(u < 1e-12, 0.001, exp(z))"}});
    Ensemble remembering =
        Ensemble.builder(1)
            .random("u", "uniform(0, 1)")
            .random("z", "normal(0, 0.05)")
            .state("x", "0", "x/2 + z")
            .formulas(new String[][] {{"if(u < 1e-12, 0.001, exp(x))"}});
    for (Ensemble ensemble : List.of(independent, remembering)) {
      // Without the catastrophe the chance is below 1e-12.
      Estimate fall = below(ensemble, 20, -0.15, roughly());
      assertThat(2e-11).isBetween(fall.low(), fall.high());
      assertThat(fall.warnings()).extracting(Warning::code).contains("rare-matrix");
    }
  }

  @Test
  void twoCrossingsBetweenNeighbouringValuesAreFound() {
    DoubleFunction<Ensemble> family =
        a -> Ensemble.finite(new double[][][] {{{Math.exp((a - 1.06) * (a - 1.06) - 0.0009)}}});
    Estimate first = Glyap.threshold(family, 0, 2, 0, 0, Options.builder().tolerance(1e-8).build());
    assertHolds(first, 1.03, 1e-8);
    assertThat(first.warnings()).extracting(Warning::code).containsExactly("several-roots");
  }
}
