package org.glyap.bench.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The truths of the hidden family, against values from other programs and against each other. */
class HiddenTruthsTest {
  private static final Patches TWO_PATCHES =
      chain(
          new double[][] {{1.1, 0.0014}, {0.00035, 0.43}},
          new double[][] {{0.34, 1.6e-5}, {0.0017, 1.53}},
          new double[][] {{0.66, 0.34}, {0.68, 0.32}});

  private static Patches chain(double[][] first, double[][] second, double[][] chances) {
    return Patches.constant(
        List.of(MatrixUtils.createRealMatrix(first), MatrixUtils.createRealMatrix(second)),
        chances);
  }

  private static void assertMatches(Truth truth, double value) {
    assertThat(truth.doubt()).isLessThan(2e-12);
    assertThat(truth.value()).isCloseTo(value, within(1e-12));
  }

  @Test
  void theOperatorGivesKnownMoments() {
    assertMatches(LogRatioOperator.exponent(TWO_PATCHES, 2.5), 0.013432273641176);
    assertMatches(
        LogRatioOperator.exponent(TWO_PATCHES.withRandomFactor(0.1), 2.5), 0.0191326888526887);
    Patches nearlyTied =
        chain(
            new double[][] {{1.8, 1.8e-5}, {0.0001, 0.11}},
            new double[][] {{0.1, 1.1e-5}, {0.00095, 2.52}},
            new double[][] {{0.66, 0.34}, {0.61, 0.39}});
    assertMatches(LogRatioOperator.exponent(nearlyTied, 1.5), 0.472389120388865);
  }

  @Test
  void theOperatorGivesPollicottsExponent() {
    Patches pair =
        chain(
            new double[][] {{2, 1}, {1, 1}},
            new double[][] {{3, 1}, {2, 1}},
            new double[][] {{0.5, 0.5}});
    assertMatches(LogRatioOperator.exponent(pair, 0), 1.1433110351029492);
  }

  @Test
  void kroneckerPowersAgreeWithTheOperatorInAnyDimension() {
    SplittableRandom random = new SplittableRandom(1);
    for (int q = 1; q <= 3; q++) {
      Patches model = Patches.draw(2, WeakLinks.WEAKEST_LINK, random);
      Truth truth = LogRatioOperator.exponent(model, q);
      for (Patches same :
          List.of(model, model.inStages(5, random), model.timesConstant(2, random))) {
        assertMatches(WeakLinks.wholeMoment(same, q), truth.value());
      }
    }
  }

  private static Strains strains(double rarity, boolean merged) {
    double[][][] years = {{{1.02, 0}, {0, 0.4}}, {{0.98, 0}, {0, 2}}};
    return new Strains(years, 0.5, merged, rarity, true);
  }

  @Test
  void historiesGiveTheBinomialSums() {
    assertThat(strains(1e-9, true).upperTail(100, 0.01))
        .isCloseTo(1.61705077788983e-5, within(1e-18));
    assertThat(strains(1e-12, true).logMoment(100, 2.5))
        .isCloseTo(0.366675669633997, within(1e-14));
  }

  @Test
  void mergingHistoriesKeepsAPassage() {
    assertThat(strains(0.01, true).passage(12, 1.5))
        .isPositive()
        .isCloseTo(strains(0.01, false).passage(12, 1.5), within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({
    "0.06, 0.1, 50, 0.95, 0.540359835267614",
    "0.1, 0.1, 100, 0.8, 0.0115292150460685",
    "-1, 0.02, 0.69, 0.5, 0.429580648938199",
    "-1, 0.02, 2, 0.5, 1",
    "0.05, 0.2, 1, 0.4, 1.4271744642734e-06"
  })
  void passagesFollowTheInverseGaussianLaw(
      double drift, double noise, double time, double level, double chance) {
    assertThat(NormalLaw.passage(-drift, noise, -Math.log(level), time))
        .isCloseTo(chance, withinPercentage(1e-10));
  }

  /** The values are from Meijer's G-function. */
  @ParameterizedTest
  @CsvSource({
    "1, 2, true, 1.47874774100495e-13",
    "2, 3.5, true, 5.65157825920426e-16",
    "3, 4.9, true, 1.45510207197114e-18",
    "2, -25, false, 2.30899821118608e-10",
    "3, -25, false, 2.42425698116674e-9"
  })
  void productsOfNormalsHaveTheirTails(int factors, double logBound, boolean upper, double chance) {
    assertThat(NormalLaw.productTail(factors, logBound, upper))
        .isCloseTo(chance, withinPercentage(1e-10));
  }

  @Test
  void aNumberFixesItsProblem() {
    IntStream.rangeClosed(1, 20)
        .forEach(
            number ->
                assertThat(Hidden.claim(number)).hasToString(Hidden.claim(number).toString()));
  }
}
