package org.glyap.internal.local;

import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;

/**
 * What a step does to a fitted function at each particle of a population, summed over every branch.
 * If the fit were exact, each residual would be zero. Not thread-safe.
 */
final class Expectation {
  /** The function at each particle; 1 for λ. The residuals are measured against its total. */
  final Row functionValues;

  /** The function's mean after a step, less what the fit predicts. */
  final Row residuals;

  /** For λ, the mean square of a step's gain beyond what the fit predicts. */
  final Row squares;

  /** The polynomial at each particle. */
  final Row polynomialValues;

  private final ChartedBranches charted;
  private final Kernel kernel;
  private final Fit fit;
  private final Basis.Evaluator polynomial;
  private final Projector projector;
  private final Row transitions;
  private final Row weights;

  private final Row gains;
  private final Row ones;

  Expectation(ChartedBranches charted, Fit fit, Kernel kernel, Tile tile) {
    this.charted = charted;
    this.fit = fit;
    this.kernel = kernel;
    polynomial = fit.basis().new Evaluator(charted.shape(), tile);
    projector = new Projector(charted.shape(), tile);
    residuals = tile.row();
    squares = tile.row();
    transitions = tile.row();
    weights = tile.row();
    polynomialValues = tile.row();
    gains = tile.row();
    ones = tile.row();
    ones.fill(1);
    functionValues = fit.q() == 0 ? ones : polynomialValues;
  }

  /** Computes the function values, the residuals and the squares at a population's particles. */
  void evaluate(WeightedEnsemble population, Clock clock) {
    int n = population.size;
    int terms = fit.basis().size();
    double[] coefficients = fit.coefficients();
    polynomialValues.fill(0);
    for (int regime = 0; regime < population.regimeCount(); regime++) {
      population.members(regime, weights);
      polynomial.addValue(
          kernel,
          population.coordinates,
          weights,
          coefficients,
          regime * terms,
          polynomialValues,
          n);
    }
    residuals.fill(0);
    squares.fill(0);
    for (int branch = 0; branch < charted.branches.count(); branch++) {
      int at = terms * take(population, branch, clock);
      if (fit.q() != 0) {
        polynomial.addValue(kernel, projector.coordinates, weights, coefficients, at, residuals, n);
        continue;
      }
      double shift = Elementary.LN2 * charted.branches.logSizes()[branch] - fit.exponent();
      kernel.combine(Elementary.LN2, projector.logs, -1, polynomialValues, shift, gains, n);
      polynomial.addValue(kernel, projector.coordinates, ones, coefficients, at, gains, n);
      if (population.regimeCount() > 1) {
        // A branch that cannot be taken may have an infinite gain.
        kernel.sign(weights, transitions, n);
        kernel.when(transitions, gains, gains, n);
      }
      kernel.rescale(weights, gains, weights, 0, n);
      kernel.add(weights, residuals, residuals, n);
      kernel.addProduct(1, weights, gains, squares, n);
    }
    if (fit.q() != 0) {
      kernel.combine(1, residuals, -1, polynomialValues, 0, residuals, n);
    }
  }

  /** Projects the images under a branch and weighs them. It returns the branch's regime. */
  private int take(WeightedEnsemble population, int branch, Clock clock) {
    clock.check();
    int n = population.size;
    Branches branches = charted.branches;
    int regime = branches.regimes()[branch];
    projector.project(kernel, charted.images[branch], population.vectors, n);
    double logFactor = branches.logFactor(branch, fit.q()) - fit.logGrowth();
    if (fit.q() == 0) {
      weights.fill(Elementary.exp2(logFactor));
    } else {
      kernel.exp2(fit.q(), projector.logs, logFactor, weights, n);
    }
    if (population.regimeCount() > 1 || branches.transition()[0][0] != 1) {
      double[] values = transitions.doubles();
      for (int lane = 0; lane < n; lane++) {
        values[lane] = branches.transition()[population.regime(lane)][regime];
      }
      kernel.when(transitions, weights, weights, n);
    }
    return regime;
  }

  /**
   * Writes how each term of a basis, in each regime, would move the residuals times the masses.
   * Under the settled law each of these has the mean zero, if the fit's exponent is right.
   */
  void differentiate(
      WeightedEnsemble population, Basis.Evaluator terms, Row[] columns, Clock clock) {
    int n = population.size;
    int size = columns.length / population.regimeCount();
    for (Row column : columns) {
      column.fill(0);
    }
    for (int regime = 0; regime < population.regimeCount(); regime++) {
      population.members(regime, weights);
      kernel.affine(-1, weights, 0, weights, n);
      terms.addTerms(kernel, population.coordinates, weights, columns, regime * size, n);
    }
    for (int branch = 0; branch < charted.branches.count(); branch++) {
      int regime = take(population, branch, clock);
      terms.addTerms(kernel, projector.coordinates, weights, columns, regime * size, n);
    }
    for (Row column : columns) {
      kernel.when(population.masses, column, column, n);
    }
  }
}
