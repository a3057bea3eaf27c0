package org.glyap.internal.model.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Models;
import org.junit.jupiter.api.Test;

class RecipeTest {
  @Test
  void aModelIsOfTheSimplestKindThatItsFormulasAllow() {
    assertThat(
            Capability.FINITE_SET
                .of(Models.formulas("x + y", "x ~ choice(1, 2)", "y ~ choice(10, 20)"))
                .orElseThrow()
                .matrices()
                .entries())
        .containsExactlyInAnyOrder(11, 12, 21, 22);
    assertThat(
            Capability.INDEPENDENT.isIn(
                Models.formulas("x", "x ~ normal(0, 1)", "unused = unused/2 + x")))
        .isTrue();
    assertThat(Models.matrix(Models.formulas("2 + i*x", "x ~ normal(0, 1)"), 3))
        .containsExactly(2, -3, 3, 2);
  }

  @Test
  void aStartCannotUseTheState() {
    Recipe recipe = new Recipe();
    recipe.state("s", "s + 1", "s");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> recipe.model(1, Models.rows("s")))
        .withMessageContaining("'start'");
  }
}
