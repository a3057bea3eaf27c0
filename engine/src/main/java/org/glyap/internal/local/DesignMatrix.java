package org.glyap.internal.local;

import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;

/**
 * The columns of a least-squares problem, with a lane for each particle of a population: how each
 * term moves its residual. All are times the particle's mass. Not thread-safe.
 */
final class DesignMatrix {
  final Row[] columns;
  final Row residuals;

  /**
   * The column of the heaviest regime's constant. That constant is not fitted, which fixes the
   * function's scale, and the column holds the particles' function values instead.
   */
  final int anchor;

  private final Kernel kernel;
  private final Expectation expectation;
  private final Basis.Evaluator terms;

  DesignMatrix(Pilot pilot, Fit fit, Basis basis) {
    this(
        pilot.charted(),
        fit,
        basis,
        heaviest(pilot.population) * basis.size(),
        pilot.kernel,
        pilot.population.tile);
  }

  DesignMatrix(
      ChartedBranches charted, Fit fit, Basis basis, int anchor, Kernel kernel, Tile tile) {
    this.kernel = kernel;
    this.anchor = anchor;
    columns = tile.rows(charted.charts.size() * basis.size());
    residuals = tile.row();
    expectation = new Expectation(charted, fit, kernel, tile);
    terms = basis.new Evaluator(charted.shape(), tile);
  }

  private static int heaviest(WeightedEnsemble population) {
    double[] masses = population.regimeMasses();
    return IntStream.range(0, masses.length)
        .reduce((best, other) -> masses[other] > masses[best] ? other : best)
        .orElseThrow();
  }

  void fill(WeightedEnsemble population, Clock clock) {
    expectation.evaluate(population, clock);
    expectation.differentiate(population, terms, columns, clock);
    kernel.when(population.masses, expectation.residuals, residuals, population.size);
    kernel.when(population.masses, expectation.functionValues, columns[anchor], population.size);
  }
}
