package org.glyap.internal.method.local;

import org.glyap.internal.clock.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;

/**
 * What a step does to a fitted function at each particle of a swarm, summed over every branch. If
 * the fit were exact, each residual would be zero. One for a thread.
 */
final class Expectation {
  /** The function at each particle; 1 for λ. The residuals are measured against its total. */
  final Row worths;

  /** The function's mean after a step, less what the fit predicts. */
  final Row residuals;

  /** For λ, the mean square of what a step adds beyond that prediction. */
  final Row squares;

  /** The polynomial at each particle. */
  final Row own;

  private final Atlas atlas;
  private final Kernel kernel;
  private final Fit fit;
  private final Basis.Evaluator polynomial;
  private final Projector projector;
  private final Row transitions;
  private final Row weights;

  private final Row gains;
  private final Row ones;

  Expectation(Atlas atlas, Fit fit, Kernel kernel, Tile tile) {
    this.atlas = atlas;
    this.fit = fit;
    this.kernel = kernel;
    polynomial = fit.basis().new Evaluator(atlas.shape(), tile);
    projector = new Projector(atlas.shape(), tile);
    residuals = tile.row();
    squares = tile.row();
    transitions = tile.row();
    weights = tile.row();
    own = tile.row();
    gains = tile.row();
    ones = tile.row();
    ones.fill(1);
    worths = fit.q() == 0 ? ones : own;
  }

  /** Fills the rows. */
  void evaluate(Swarm swarm, Clock clock) {
    int n = swarm.size;
    int terms = fit.basis().size();
    own.fill(0);
    for (int regime = 0; regime < swarm.memberships.length; regime++) {
      polynomial.addValue(
          kernel,
          swarm.coordinates,
          swarm.memberships[regime],
          fit.coefficients(),
          regime * terms,
          own,
          n);
    }
    residuals.fill(0);
    squares.fill(0);
    for (int branch = 0; branch < atlas.branches.count(); branch++) {
      int at = terms * take(swarm, branch, clock);
      if (fit.q() != 0) {
        polynomial.addValue(
            kernel, projector.coordinates, weights, fit.coefficients(), at, residuals, n);
        continue;
      }
      kernel.combine(
          Elementary.LN2,
          projector.logs,
          -1,
          own,
          Elementary.LN2 * atlas.branches.logSizes()[branch] - fit.exponent(),
          gains,
          n);
      polynomial.addValue(kernel, projector.coordinates, ones, fit.coefficients(), at, gains, n);
      if (swarm.memberships.length > 1) {
        // A branch that cannot be taken may have an infinite gain.
        kernel.sign(weights, transitions, n);
        kernel.when(transitions, gains, gains, n);
      }
      kernel.rescale(weights, gains, weights, 0, n);
      kernel.add(weights, residuals, residuals, n);
      kernel.addProduct(1, weights, gains, squares, n);
    }
    if (fit.q() != 0) {
      kernel.combine(1, residuals, -1, own, 0, residuals, n);
    }
  }

  /** Projects the images under a branch and weighs them. It returns the branch's regime. */
  private int take(Swarm swarm, int branch, Clock clock) {
    clock.check();
    int n = swarm.size;
    Branches branches = atlas.branches;
    int regime = branches.regimes()[branch];
    projector.project(kernel, atlas.images[branch], swarm.vectors, n);
    double logFactor = branches.logFactor(branch, fit.q()) - fit.logGrowth();
    if (fit.q() == 0) {
      weights.fill(Elementary.exp2(logFactor));
    } else {
      kernel.exp2(fit.q(), projector.logs, logFactor, weights, n);
    }
    if (swarm.memberships.length > 1 || branches.transition()[0][0] != 1) {
      double[] values = transitions.doubles();
      for (int lane = 0; lane < n; lane++) {
        values[lane] = branches.transition()[swarm.regimes[lane]][regime];
      }
      kernel.when(transitions, weights, weights, n);
    }
    return regime;
  }

  /**
   * Writes how each term of a basis, in each regime, would move the residuals times the masses.
   * Under the settled law each of these has the mean zero, if the fit's exponent is right.
   */
  void differentiate(Swarm swarm, Basis.Evaluator terms, Row[] columns, Clock clock) {
    int n = swarm.size;
    int size = columns.length / swarm.memberships.length;
    for (Row column : columns) {
      column.fill(0);
    }
    for (int regime = 0; regime < swarm.memberships.length; regime++) {
      kernel.affine(-1, swarm.memberships[regime], 0, weights, n);
      terms.addTerms(kernel, swarm.coordinates, weights, columns, regime * size, n);
    }
    for (int branch = 0; branch < atlas.branches.count(); branch++) {
      int regime = take(swarm, branch, clock);
      terms.addTerms(kernel, projector.coordinates, weights, columns, regime * size, n);
    }
    for (Row column : columns) {
      kernel.when(swarm.masses, column, column, n);
    }
  }
}
