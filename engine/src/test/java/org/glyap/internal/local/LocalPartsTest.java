package org.glyap.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.Quadrature;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalPartsTest {
  private static Branches branches(FiniteSet set) {
    return Branches.of(Quadrature.of(set, 1));
  }

  @Test
  void equalMatricesMergeAndSizesMoveIntoPowersOfTwo() {
    Branches merged = branches(Models.set(1, 12, 3, 12, 12));
    assertThat(merged.units().entries()).containsExactly(1.5, 1.5);
    assertThat(merged.logSizes()).containsExactly(3, 1);
    assertThat(merged.shares(0, new double[2], 1))
        .containsExactly(new double[] {12 / 13.0, 1 / 13.0}, within(1e-14));
    assertThat(branches(Models.set(2, 1, 1, 0, 1)).isIrreducible()).isFalse();
  }

  @Test
  void aReversedChainKeepsItsStationaryLaw() {
    Branches backwards =
        new Rules(
                Regimes.of(
                        new Markov(
                            new Matrices(1, new double[] {1, 2, 3}),
                            new double[][] {{0, 1, 0}, {0, 0.5, 0.5}, {1, 0, 0}}))
                    .orElseThrow(),
                0)
            .branches(0, Clock.UNLIMITED)
            .reversed();
    assertThat(backwards.transition()[1])
        .containsExactly(new double[] {0.5, 0.5, 0}, within(1e-14));
    assertThat(backwards.transition()[0]).containsExactly(new double[] {0, 0, 1}, within(1e-14));
  }

  @Test
  void atTheFirstOrderTheLengthIsTheMeanMatrixsLeftVector() {
    double[] w =
        Lengths.of(branches(Models.POSITIVE), 1, true, new double[] {0.6, 0.8}, 64, Clock.UNLIMITED)
            .get(0)
            .map();
    assertThat(w[1] / w[0])
        .isCloseTo((Math.exp(Models.POSITIVE_GROWTH) - 2.5) / 1.5, within(1e-10));
  }

  @Test
  void theLengthOfSkewedRotationsIsTheOneThatTheyKeep() {
    Chart chart =
        Lengths.of(
                branches(Models.set(2, 0.6, -8, 0.08, 0.6, 0, -10, 0.1, 0)),
                2,
                false,
                new double[] {0.6, 0.8},
                64,
                Clock.UNLIMITED)
            .get(0);
    assertThat(chart.logLength(new double[] {10, 0}))
        .isCloseTo(chart.logLength(new double[] {0, 1}), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void termsComeInOrderOfSizeAndOddOnesHaveTheFirstCoordinate(boolean linear) {
    Basis basis = Basis.of(new double[] {1, 0.1, 0.03}, 6);
    Tile tile = Arithmetic.DOUBLE.tile(1);
    Row[] coordinates = tile.rows(3);
    double first = linear ? 1 : 7;
    Row.fill(new double[] {first, 2, 3}, coordinates);
    Row weight = tile.row();
    weight.fill(10);
    Row[] terms = tile.rows(7);
    Basis.Evaluator evaluator = basis.new Evaluator(new Chart(linear, 3, new double[9]), tile);
    evaluator.addTerms(Kernels.SCALAR, coordinates, weight, terms, 0, 1);
    evaluator.addValue(
        Kernels.SCALAR, coordinates, weight, new double[] {9, 1, 0, 0, 0, -1, 0}, 1, terms[6], 1);
    assertThat(Arrays.stream(terms).mapToDouble(row -> row.get(0)))
        .containsExactly(10.0, 20 * first, 30 * first, 40.0, 60.0, 80 * first, -50.0);
    assertThat(basis.above(0.02).size()).isEqualTo(3);
  }

  @Test
  void aLightStratumKeepsAShareOfTheParticles() {
    double[] priorities = new double[4];
    new Strata(1)
        .prioritise(
            new int[] {0, 0, Strata.of(0, 3, 0), Strata.of(0, 0, 1)},
            new double[] {0.75, 0.25, 1e-21, 0},
            priorities);
    assertThat(priorities)
        .containsExactly(new double[] {0.875 * 0.75, 0.875 * 0.25, 0.125, 0}, within(1e-6));
    assertThat(DoubleStream.of(0, 0.99, 1, 3.9, 4, 1e300).mapToInt(Bulk::level))
        .containsExactly(0, 0, 1, 1, 2, Bulk.LEVELS - 1);
  }

  @Test
  void aPopulationHoldsTheTrueMassOfABranchThatNoSampleWouldMeet() {
    Job job = Jobs.of(Models.withRare(1e-12, 2, 1, 1, 1, 1, 1, 1, 0, 0)).job();
    Pilot pilot = new Pilot(job, 0, branches((FiniteSet) job.model()), job.start(), 256, 16, 1);
    double mass = 0;
    for (int step = 0; step < 100; step++) {
      pilot.step(1);
      ParticleSample sample = pilot.population.sample();
      mass +=
          IntStream.range(0, sample.size())
                  .filter(i -> sample.vectors()[i][1] == 0)
                  .mapToDouble(i -> sample.masses()[i])
                  .sum()
              / 100;
    }
    assertThat(mass).isCloseTo(1e-12, withinPercentage(15));
  }
}
