package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.glyap.ExternalPopulationTest.matrices;
import static org.glyap.ExternalPopulationTest.options;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glyap.internal.math.linear.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a host's population carries, and what it estimates. */
class PopulationEstimateTest {
  private static void assertHolds(Estimate estimate, double truth, double halfWidth) {
    assertThat(truth).as("%s", estimate).isBetween(estimate.low(), estimate.high());
    assertThat(estimate.halfWidth()).isLessThan(halfWidth);
    assertThat(estimate.warnings()).isEmpty();
  }

  /** One step of the factor exp(s), where s keeps 0.8 of itself: ℓ(q) = (q·0.05/0.2)²/2. */
  private static double step(Population population, double[] state, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Arrays.setAll(state, k -> 0.8 * state[k] + 0.05 * random.nextGaussian());
    return population.step(new double[][] {DoubleStream.of(state).map(Math::exp).toArray()});
  }

  @ParameterizedTest
  @CsvSource({"ALIAS, 1, DOUBLE", "SYSTEMATIC, 0.5, DOUBLE", "RESIDUAL, 1, SINGLE"})
  void aCarriedStateGivesTheTrueMoment(Resampling scheme, double ess, Precision precision) {
    Population population =
        Population.external(
            1, 1, options(1100).resampling(scheme).ess(ess).precision(precision).build());
    double[] state = new double[1100];
    population.carry(new double[][] {state});
    IntStream.range(0, 1500).forEach(seed -> step(population, state, seed));
    assertHolds(population.estimate(), 0.03125, 0.002);
    assertThat(population.estimate().precision()).isEqualTo(precision);
  }

  @ParameterizedTest
  @EnumSource(Resampling.class)
  void carriedRowsGoWhereTheAncestorsSayAndChangeNoBit(Resampling scheme) {
    Ensemble sine = Ensemble.sine3d(2, 2, 2);
    Population byHand = Population.of(sine, 2, options(2100).resampling(scheme).build());
    Population carrying = Population.of(sine, 2, options(2100).resampling(scheme).build());
    double[][] state = matrices(2, 2100, 1);
    double[] expected = state[3].clone();
    byHand.step();
    carrying.step();
    carrying.carry(state);
    int[] ancestors = new int[2100];
    for (int step = 0; step < 5; step++) {
      byHand.resample(ancestors);
      double[] parents = expected;
      expected = IntStream.of(ancestors).mapToDouble(parent -> parents[parent]).toArray();
      assertThat(state[3]).isEqualTo(expected);
      state[3] = state[3].clone();
      assertThat(carrying.step()).isEqualTo(byHand.step());
    }
  }

  @Test
  void rowsOfTheWrongShapeAreRefusedBeforeAnythingMoves() {
    Population population = Population.external(1, 1, options(4).build());
    double[] row = new double[4];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> population.carry(new double[][] {row, row}))
        .withMessageContaining("the same array");
    double[][] state = {row};
    population.carry(state);
    byte[] before = population.save();
    state[0] = new double[5];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> step(population, new double[4], 1))
        .withMessage("state[0] has 5 values, but there are 4 particles");
    state[0] = row;
    assertThat(population.save()).isEqualTo(before);
  }

  @Test
  void aSnapshotHoldsTheRowsAndTheEstimate() {
    Population original = Population.external(1, 1, options(300).burnIn(7).build());
    Population restored = Population.external(1, 1, options(300).build());
    double[][] states = new double[2][300];
    original.carry(new double[][] {states[0]});
    IntStream.range(0, 200).forEach(seed -> step(original, states[0], seed));
    byte[] saved = original.save();
    original.estimate();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> restored.restore(saved))
        .withMessageContainingAll("holds 1 of a host's rows", "before restore");
    restored.carry(new double[][] {states[1]});
    restored.restore(saved);
    for (int seed = 200; seed < 300; seed++) {
      assertThat(step(restored, states[1], seed)).isEqualTo(step(original, states[0], seed));
    }
    assertThat(restored.estimate()).hasToString(original.estimate().toString());
    assertThat(restored.estimate().details())
        .containsEntry("burnIn", 7.0)
        .containsEntry("steps", 293.0);
  }

  @Test
  void anEnsembleIsEstimatedTooAndARestartForgetsIt() {
    Population population =
        Population.of(Ensemble.finite(Examples.FIBONACCI), 2, options(512).build());
    for (int step = 0; step < 2000; step++) {
      assertThat(step >= 64 || population.estimate().halfWidth() == Double.POSITIVE_INFINITY)
          .isTrue();
      population.step();
    }
    assertHolds(population.estimate(), Math.log((1 + Math.sqrt(5)) / 2), 0.005);
    population.restart(2);
    assertThat(population.estimate().warnings())
        .extracting(Warning::code)
        .containsExactly("too-few-steps");
    assertThat(population.save())
        .isEqualTo(
            Population.of(Ensemble.finite(Examples.FIBONACCI), 2, options(512).seed(2).build())
                .save());
  }

  @Test
  void withNoBurnInTheValueIsTheMeanGrowth() {
    Population population = Population.of(Examples.SINE2D, 1, options(256).burnIn(0).build());
    double mean = DoubleStream.generate(population::step).limit(300).average().orElseThrow();
    assertThat(population.estimate().value()).isCloseTo(mean, within(1e-13));
  }

  @ParameterizedTest
  @EnumSource(names = {"DOUBLE", "SINGLE"})
  void stepsThatHaveYetToTurnTheVectorsLeaveTheStartInTheInterval(Precision precision) {
    Population population = Population.external(2, 2, options(64).precision(precision).build());
    SplittableRandom random = new SplittableRandom(1);
    double[][] entries = new double[4][64];
    for (int step = 0; step < 300; step++) {
      Arrays.setAll(entries[3], k -> Math.exp(random.nextBoolean() ? 0.01 : -0.01));
      Arrays.setAll(entries[0], k -> 0.999 * entries[3][k]);
      population.step(entries);
    }
    Estimate estimate = population.estimate();
    assertThat(Math.log(Math.cosh(0.02))).isBetween(estimate.low(), estimate.high());
    assertThat(estimate.warnings()).extracting(Warning::code).contains("start-not-forgotten");
  }

  @Test
  void oneParticleGivesOnlyALowerBound() {
    Population population =
        Population.of(Ensemble.finite(Examples.FIBONACCI), 2, options(1).build());
    IntStream.range(0, 2000).forEach(step -> population.step());
    assertThat(population.estimate().low()).isBetween(-0.1, 0.48);
    assertThat(population.estimate().high()).isInfinite();
    assertThat(population.estimate().warnings()).extracting(Warning::code).contains("collapsed");
  }

  @Test
  void aForcingThatAllParticlesShareIsNotTakenForTheBiasOfASmallPopulation() {
    Population population = Population.external(1, 1, options(64).build());
    for (int step = 0; step < 20_000; step++) {
      population.step(new double[][] {Dense.filled(64, Math.exp(Math.sin(step / 2.7)))});
    }
    assertHolds(population.estimate(), 0, 0.02);
  }

  @ParameterizedTest
  @CsvSource({"1, -Infinity, died-out", "-1, Infinity, zero-stretch"})
  void aZeroMatrixGivesAnInfiniteValueAndAnOpenInterval(double q, double value, String code) {
    Population population = Population.external(1, q, options(3).build());
    population.carry(new double[1][3]);
    population.step(new double[1][3]);
    population.step(matrices(1, 3, 1));
    Estimate estimate = population.estimate();
    assertThat(estimate.value()).isEqualTo(value);
    assertThat(estimate.low()).isLessThan(estimate.high());
    assertThat(estimate.warnings()).extracting(Warning::code).containsExactly(code);
  }
}
