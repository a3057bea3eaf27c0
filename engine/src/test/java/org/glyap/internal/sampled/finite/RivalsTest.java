package org.glyap.internal.sampled.finite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tolerance;
import org.glyap.internal.run.VectorLength;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;

class RivalsTest {
  private static final Model STRAINS = Models.set(2, 1.02, 0, 0, 0.4, 0.98, 0, 0, 2);

  private static Rivals of(Model model, double... start) {
    return new Rivals(
        new FiniteProduct(Jobs.of(model).start(start).job(), VectorLength.EUCLIDEAN), 100, 1);
  }

  private static List<Double> firstCoordinates(Rivals.Choice choice) {
    return choice.strands().stream().map(strand -> strand.basis().get(0)[0]).toList();
  }

  @Test
  void aRareStrainCountsOnlyIfItCanMakeUpItsStart() {
    // Its moment of order 2.5 gains 152 bits in 100 steps.
    Rivals.Choice rare = of(STRAINS, 1, 1e-12).forMoment(2.5, 0);
    assertThat(firstCoordinates(rare)).containsExactly(0.0);
    assertThat(rare.guided()).isFalse();
    assertThat(firstCoordinates(of(STRAINS, 1, 1e-30).forMoment(2.5, 0))).containsExactly(1.0);
    assertThat(firstCoordinates(of(STRAINS, 1, 0).forMoment(2.5, 0))).containsExactly(1.0);
  }

  private static Result chance(
      Model model, double[] start, long steps, double bits, boolean below) {
    FiniteProduct product =
        new FiniteProduct(
            Jobs.of(model).start(start).job(), new VectorLength(new double[] {1, 1}, false));
    return new Chances(product, steps, false, new Tolerance(0, 0.1), (tilt, draws, favoured) -> 0)
        .tails(new double[] {bits}, below, 1)
        .get(0);
  }

  @Test
  void aVolatileStrainThatFeedsASteadyOneDoesNotTakeItsParticles() {
    // The steady strain passes the level with 32 good years of 40. The other would need all of
    // them.
    Model fed = Models.set(2, 1.01, 0.5, 0, 4, 0.99, 0.5, 0, 0.1);
    double level = (31.5 * Math.log(1.01) + 8.5 * Math.log(0.99)) / Math.log(2);
    double truth = 1 - new BinomialDistribution(40, 0.5).cumulativeProbability(31);
    Jobs.assertHolds(chance(fed, new double[] {1, 1e-24}, 40, level, false), truth, 0.1 * truth);
  }

  @Test
  void anInvaderIsHeldBackFromTheStart() {
    // It grows in good years alone, and stays under the level with 25 good years of 100.
    Model invaded = Models.set(2, 1, 0, 0, 4, 1, 0, 0, 1);
    double truth = new BinomialDistribution(100, 0.5).cumulativeProbability(25);
    Jobs.assertHolds(
        chance(invaded, new double[] {1, 0x1p-50}, 100, 1.5, true), truth, 0.1 * truth);
  }

  @Test
  void aPathThatFirstShrinksIsNotLost() {
    // Only the second matrix and then the first reach the level: (1, 0), (0, 0.01), (100, 0).
    Model swings = Models.withRare(0.01, 2, 2, 1e4, 0, -1, 0, 1, 0.01, 0);
    Jobs.assertHolds(chance(swings, new double[] {1, 0}, 2, 6, false), 0.01 * 0.99, 1e-3);
  }

  @Test
  void tooManyBlocksLeaveTheChoiceIncomplete() {
    double[] diagonal = Dense.tabulate(65 * 65, e -> e % 66 == 0 ? 1 + e : 0);
    assertThat(of(Models.set(65, diagonal), Dense.filled(65, 1)).forMoment(1.5, 0).complete())
        .isFalse();
  }

  @Test
  void wellMixedMatricesHaveNone() {
    assertThat(of(Models.POSITIVE, 1, 1e-12).forMoment(2.5, 0)).isEqualTo(Rivals.Choice.NONE);
  }
}
