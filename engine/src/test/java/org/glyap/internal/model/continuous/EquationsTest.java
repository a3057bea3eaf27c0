package org.glyap.internal.model.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.recipe.Calculus;
import org.glyap.internal.model.recipe.Recipe;
import org.junit.jupiter.api.Test;

class EquationsTest {
  @Test
  void aStepOfATelegraphIsTheExponentialOfItsRates() {
    Model steps =
        new Telegraph(new Matrices(1, new double[] {1, -2}), new double[][] {{-1, 1}, {3, -3}})
            .steps(0.5);
    Markov chain = Capability.CHAIN.of(steps).orElseThrow();
    assertThat(chain.weight(0, 1)).isCloseTo((1 - Math.exp(-2)) / 4, within(1e-13));
    assertThat(chain.matrices().entries())
        .containsExactly(new double[] {Math.exp(0.5), Math.exp(-1)}, within(1e-13));
  }

  @Test
  void aQuietStepFollowsAProcessAndItsIntegral() {
    Recipe recipe = new Recipe();
    recipe.process("x", "ou(1, 2)");
    Model steps =
        Capability.CONTINUOUS_TIME
            .of(recipe.equation(1, Models.rows("x"), new String[0][][], Calculus.ITO))
            .orElseThrow()
            .steps(0.5);
    assertThat(Models.moved(steps, 0.5, 1, 3, 1))
        .containsExactly(
            new double[] {Math.exp(6 * (1 - Math.exp(-0.25))), 3 * Math.exp(-0.25), 2},
            within(5e-4));
  }
}
