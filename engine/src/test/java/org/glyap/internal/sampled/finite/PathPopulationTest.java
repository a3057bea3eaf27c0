package org.glyap.internal.sampled.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.VectorLength;
import org.junit.jupiter.api.Test;

class PathPopulationTest {

  private static PathPopulation begun(Model model, double tilt, long steps, long seed) {
    FiniteProduct product = new FiniteProduct(Jobs.of(model).job(), VectorLength.EUCLIDEAN);
    PathPopulation population = new PathPopulation(product.at(tilt, steps, 4096).orElseThrow());
    population.begin(seed);
    return population;
  }

  @Test
  void tiltedDrawsKeepTheirTrueWeights() {
    PathPopulation population = begun(Models.formulas("exp(z)", "z ~ normal(0, 1)"), 3, 10, 1);
    // log E exp(3z) is 4.5 for each step. Plain draws of so few particles miss it by far.
    assertThat(new Tally.Moment(3).follow(population, Clock.UNLIMITED)[0] * Math.log(2))
        .isCloseTo(45, within(0.1));
  }

  @Test
  void rouletteLeavesTheMeanWeightAsItIs() {
    PathPopulation population = begun(Models.set(1, 2, 0.5), 0, 1, 0);
    double total =
        IntStream.range(0, 400)
            .mapToDouble(
                seed -> {
                  population.begin(seed);
                  return population.survivesRoulette()
                      ? Math.pow(2, population.logWeights.get(0))
                      : 0;
                })
            .sum();
    assertThat(total * 4096 / 400).isCloseTo(1, within(0.15));
  }

  @Test
  void aPassageEndsOnceHardlyAnyPathIsLeft() {
    PathPopulation population = begun(Models.set(1, 2, 2, 2, 2, 0.5), -2, 10_000_000, 1);
    double[] logs =
        new Tally.Passage(-9.5, new long[] {10_000_000}).follow(population, Clock.UNLIMITED);
    // The gambler's ruin: (1/4)¹⁰.
    assertThat(logs[0]).isCloseTo(-20, within(0.1));
    // Ten million steps would have taken the weights that are left far lower.
    assertThat(Arrays.stream(population.logWeights.doubles()).max().orElseThrow())
        .isGreaterThan(-200);
  }
}
