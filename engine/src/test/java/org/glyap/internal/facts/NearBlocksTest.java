package org.glyap.internal.facts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.recipe.Recipe;
import org.glyap.internal.run.Jobs;
import org.junit.jupiter.api.Test;

class NearBlocksTest {
  private static NearBlocks of(Model model) {
    return Jobs.of(model).job().nearBlocks();
  }

  @Test
  void weakLinksAreFoundInAnyUnits() {
    assertThat(of(Models.set(2, 1, 1e3, 1e-12, 0.5)).all()).hasSize(2);
    assertThat(of(Models.set(2, 1, 1e6, 1e-6, 0.5)).all()).isEmpty();
    assertThat(of(Models.set(2, 1, 0.05, 0.05, 0.5)).areFarApart()).isFalse();
    assertThat(of(Models.set(2, 1, 1e-3, 1e-3, 0.5)).areFarApart()).isTrue();
  }

  @Test
  void linksAreFaintWhereAChangeOfBasisWouldLoseThem() {
    assertThat(of(Models.set(2, 1, 1e-12, 1e-12, 0.5)).hasFaintLinks()).isTrue();
    assertThat(of(Models.set(2, 1, 1e-5, 1e-5, 0.5)).hasFaintLinks()).isFalse();
  }

  @Test
  void aBlockOfAFlowsStepMovesItsOwnComponentAlone() {
    Model steps = Models.flow("1 | 1e-6; 1e-6 | x - 0.3", "x' = 0.3 - x & 1e-9").steps(0.01);
    assertThat(
            of(steps).all().stream()
                .mapToDouble(
                    block ->
                        Models.moved(block.model(), 0.5, block.model().particle(new double[] {1}))[
                            0])
                .sorted()
                .toArray())
        .containsExactly(new double[] {1, Math.exp(0.01)}, within(1e-8));
  }

  @Test
  void aLinkThatOnlyARareMatrixHasIsWeak() {
    assertThat(of(Models.withRare(1e-5, 2, 1, 0, 0, 2, 1, 1, 1, 1)).all()).hasSize(2);
  }

  @Test
  void agesThatCannotGrowAloneAreNoBlocks() {
    assertThat(of(Models.set(3, 1, 1, 1e-6, 1, 0, 0, 0, 1e-6, 0)).all()).isEmpty();
  }

  @Test
  void aStateAndRegimesHaveBlocksOfTheirOwnKind() {
    String[][][] regimes = {Models.rows("u | 1e-5; 1e-5 | 1"), Models.rows("1 | 1e-5; 1e-5 | 2*u")};
    Model switching =
        Models.recipe("u ~ uniform(1, 2)").switching(2, regimes, Models.chain(0.5, 0.25, 1, 0, 1));
    assertThat(of(switching).all())
        .hasSize(2)
        .allMatch(block -> Capability.REGIMES.isIn(block.model()));
    Recipe weather = Models.recipe("z ~ normal(0, 1)");
    weather.state("x", "0", "0.5*x + z");
    assertThat(of(weather.model(2, Models.rows("exp(0.1*x) | 1e-5; 1e-5 | exp(-0.2*x)"))).all())
        .hasSize(2)
        .allMatch(block -> Capability.STATE.isIn(block.model()));
  }

  @Test
  void aBlockThatStartsEmptyHasTheShareThatItsLinkBrings() {
    NearBlocks search = of(Models.set(2, 1, 0, 1e-7, 0.5));
    assertThat(
            search.all().stream()
                .mapToDouble(block -> search.earlyShare(block, new double[] {1, 0}, 100))
                .min()
                .orElseThrow())
        .isBetween(1e-7, 2e-7);
  }
}
