package org.glyap.internal.facts;

import org.glyap.internal.math.formula.Range;
import org.glyap.internal.math.linear.Wide;

/**
 * A box of coordinates, and its part of an integral.
 *
 * @param values the range of the formula on the box
 * @param mass bounds on the box's probability
 * @param error a bound on the error of Gauss's rule
 */
record Cell(double[] low, double[] high, Range values, Range mass, Wide estimate, Wide error) {
  Cell with(Wide otherEstimate, Wide otherError) {
    return new Cell(low, high, values, mass, otherEstimate, otherError);
  }

  /** Returns 1 or −1 if the formula is infinite on all of the box; otherwise 0. */
  double infinity() {
    return values.isPoint() && !values.isBounded() ? values.low().sign() : 0;
  }
}
