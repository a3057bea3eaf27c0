package org.glyap.internal.math.law;

import java.util.List;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.LeadingTerm;

/**
 * A law with a density. Its variable is a formula in a coordinate t, whose own density is analytic
 * and log-concave, so that a cell of t can be bounded from its ends.
 */
public interface Continuous extends Law {
  /** The ends of t's range, the mode of its density, and a distance of little change there. */
  record Span(double low, double high, double mode, double width) {}

  /**
   * An approach to one value of the variable, as some s grows.
   *
   * @param point the value, which may be infinite
   * @param side 1 from above, and −1 from below
   * @param density of s, up to a factor
   */
  record Approach(double point, int side, LeadingTerm variable, LeadingTerm density) {
    /** Approaches a finite point at the distance 1/s, within which lies a probability s^−shape. */
    public static Approach to(double point, int side, double shape) {
      return new Approach(
          point,
          side,
          point == 0 ? LeadingTerm.of(side, -1) : LeadingTerm.about(point, 0),
          LeadingTerm.of(1, -1 - shape));
    }

    static Approach away(int sign, LeadingTerm variable, LeadingTerm density) {
      return new Approach(sign * Double.POSITIVE_INFINITY, -sign, variable, density);
    }
  }

  Span span();

  /** The node of the variable, given that of t. */
  int variable(Graph graph, int t);

  /** The node of 1 less the variable, with no digit lost near 1. */
  default int complement(Graph graph, int t) {
    return graph.difference(graph.constant(1), variable(graph, t));
  }

  /** The logarithm of the density of t. */
  double logDensity(double t);

  /** Bounds the log density of t over a complex disc; infinite if that may hold a singularity. */
  double logDensityBound(double centre, double radius);

  /** The approaches to the two ends of the variable's range. */
  List<Approach> ends();
}
