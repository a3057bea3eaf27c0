package org.glyap.internal.exact.asymptote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.glyap.internal.base.Clock;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Jobs;
import org.junit.jupiter.api.Test;

class AsymptoticPartsTest {
  /** Their product has the spectral radius φ², so κ is log φ. */
  private static final FiniteSet SHEARS = Models.set(2, 1, 1, 0, 1, 1, 0, 1, 1);

  private static final double GOLDEN = Math.log((1 + Math.sqrt(5)) / 2);

  private static Bracket bracket(MatrixModel model) {
    Support support = new Support(model, Clock.UNLIMITED);
    return new Bracket(support, support.grid(), true);
  }

  @Test
  void eachSearchFindsTheBestProduct() {
    Bracket byProducts = bracket(SHEARS);
    assertThat(byProducts.low).isCloseTo(0, within(1e-6));
    new ProductSearch(byProducts, new ArrayList<>(byProducts.support.grid()))
        .converge(new Goal(1e-6, 1e7), Clock.UNLIMITED);
    Bracket byNorm = bracket(SHEARS);
    new NormIteration(byNorm, new ArrayList<>(byNorm.support.grid()))
        .converge(new Goal(1e-6, 1e7), Clock.UNLIMITED);
    assertThat(List.of(byProducts, byNorm))
        .allMatch(
            bracket ->
                Math.abs(bracket.low - GOLDEN) < 1e-12
                    && bracket.high > GOLDEN - 1e-12
                    && bracket.cycle.size() == 2);
  }

  @Test
  void aHullMeasuresByItsVertices() {
    Hull hull = new Hull(2, false);
    List.of(new double[] {1, 0}, new double[] {0, 2}).forEach(hull::add);
    assertThat(hull.norm(new double[] {3, -4}, 100)).isCloseTo(5, within(1e-12));
  }

  @Test
  void aVariableThatEntersLinearlyNeedsOnlyItsExtremes() {
    Formulas formulas =
        Formulas.of(
                Models.formulas("2*x | y^2; 1 | -y^2", "x ~ uniform(-1, 3)", "y ~ uniform(1, 2)"))
            .orElseThrow();
    Cover cover = Cover.of(formulas, Clock.UNLIMITED);
    assertThat(cover.corners().orElseThrow()).hasSize(4);
    assertThat(cover.envelope()).containsExactly(new double[] {6, 4, 1, 4}, within(1e-9));
    // With no time to find that out, the bounds are as true.
    Cover hasty = Cover.of(formulas, Jobs.stoppingAfter(0));
    assertThat(hasty.corners()).isEmpty();
    assertThat(hasty.envelope()).containsExactly(cover.envelope(), within(1e-9));
  }
}
