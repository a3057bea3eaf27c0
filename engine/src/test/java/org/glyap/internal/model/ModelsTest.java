package org.glyap.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.math.law.Rule;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

class ModelsTest {
  @Test
  void formulasHaveTheTraitsThatCanBeProved() {
    assertThat(Models.formulas("x | -1; 1 | 0", "x ~ uniform(-1, 1)").traits())
        .contains(
            Trait.UNIT_DETERMINANT, Trait.SYMPLECTIC, Trait.BOUNDED, Trait.AFFINE, Trait.SMOOTHING)
        .doesNotContain(Trait.NON_NEGATIVE);
    assertThat(Models.formulas("x^2 | 1; 1 + max(0, x - 9) | 0", "x ~ normal(0, 1)").traits())
        .contains(Trait.NON_NEGATIVE)
        .doesNotContain(Trait.UNIT_DETERMINANT, Trait.BOUNDED);
  }

  @Test
  void aLiftedMatrixTakesOnlyTheBlocksThatItMayFollow() {
    Markov chain =
        new Markov(new Matrices(1, new double[] {2, 3}), new double[][] {{0.5, 0.5}, {1, 0}});
    assertThat(chain.lifted().entries()).containsExactly(2, 2, 0, 0, 0, 0, 3, 0);
  }

  @Test
  void aStateMovesWithItsVector() {
    Model model = Models.formulas("2 + s", "u ~ uniform(0, 1)", "s = s/2 + u");
    assertThat(Models.moved(model, 0.25, model.particle(new double[] {1})))
        .containsExactly(new double[] {2.3, 0.4, 1}, within(1e-15));
    assertThat(Capability.STATE.of(model).orElseThrow())
        .matches(
            state ->
                state.dynamics().size() == 1
                    && state.findings().settling() == 0
                    && state.findings().stuck().isEmpty());
  }

  @Test
  void aProbeFindsAMetastableStateAndARareBranch() {
    assertThat(
            Capability.STATE
                .of(Models.formulas("2 + s", "z ~ normal(0, 0.15)", "s = tanh(3*s) + z"))
                .orElseThrow()
                .findings()
                .trapped())
        .containsExactly("s");
    assertThat(
            Capability.STATE
                .of(Models.formulas("2 + s", "z ~ normal(0, 1)", "s = if(z > 6, 1, s/2)"))
                .orElseThrow()
                .findings()
                .hasRareBranch())
        .isTrue();
  }

  @Test
  void regimesPassOnTheLayoutAndTheStateOfTheirSteps() {
    Model regimes =
        Models.recipe("x ~ normal(0, 1)")
            .switching(1, new String[][][] {{{"x"}}, {{"2*x"}}}, Models.chain(0.5, 0.25, 1, 0, 1));
    assertThat(regimes.particle(new double[] {1})).hasSize(3).hasSize(regimes.rows());
    assertThat(
            Stream.of(Capability.STATE, Capability.REGIMES, Capability.INDEPENDENT)
                .map(capability -> capability.isIn(regimes)))
        .containsExactly(true, true, false);
  }

  @Test
  void aTiltedSetKeepsItsMoment() {
    FiniteSet tilted = Models.withRare(1e-6, 1, 1, 1000).tilted(new double[] {1, 1}, 2);
    double[] entries = tilted.matrices().entries();
    assertThat((entries[0] * entries[0] + entries[1] * entries[1]) / 2)
        .isCloseTo(2 - 1e-6, within(1e-12));
  }

  @Test
  void itoAndStratonovichDifferByHalfTheSquareOfTheNoise() {
    assertThat(new Diffusion(new Matrices(1, new double[] {1, 3}), false).itoDrift())
        .containsExactly(5.5);
  }

  @Test
  void theDenseIncrementsGiveTheChanceOfAPassageInOneStep() {
    Rule rule = Diffusion.denseIncrements(1);
    for (double distance : new double[] {0.1, 0.77, 2, 6}) {
      double[] crossing =
          Arrays.stream(rule.nodes())
              .map(z -> Math.exp(-2 * distance * Math.max(0, distance - z)))
              .toArray();
      // By reflection, the chance is twice that of ending beyond the level.
      assertThat(Dense.dot(crossing, rule.weights(), 0) / Erf.erfc(distance / Math.sqrt(2)))
          .isCloseTo(1, within(distance < 1 ? 2e-4 : 0.02));
    }
  }

  @Test
  void sparserIncrementsHaveTheMomentsOfTheNormalLaw() {
    Rule rule = Diffusion.SPARSER_INCREMENTS;
    double mean =
        IntStream.range(0, rule.size())
            .mapToDouble(i -> rule.weights()[i] * Math.exp(rule.nodes()[i]))
            .sum();
    assertThat(mean).isCloseTo(Math.exp(0.5), within(1e-6));
  }
}
