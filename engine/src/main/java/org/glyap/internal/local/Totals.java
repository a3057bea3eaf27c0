package org.glyap.internal.local;

import org.glyap.internal.kernel.Row;

/**
 * One measurement: the rows of an {@link Expectation}, summed with the particles' masses.
 *
 * @param largest the largest size of one particle's part of the residual
 */
record Totals(double functionValue, double residual, double square, double largest) {
  static Totals of(Row masses, Row functionValues, Row residuals, Row squares, int n) {
    double functionValue = 0;
    double residual = 0;
    double square = 0;
    double largest = 0;
    for (int lane = 0; lane < n; lane++) {
      double mass = masses.get(lane);
      if (mass > 0) {
        double part = mass * residuals.get(lane);
        functionValue += mass * functionValues.get(lane);
        residual += part;
        square += mass * squares.get(lane);
        largest = Math.abs(part) > largest ? Math.abs(part) : largest;
      }
    }
    return new Totals(functionValue, residual, square, largest);
  }
}
