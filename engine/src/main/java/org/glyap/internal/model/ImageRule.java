package org.glyap.internal.model;

/** A quadrature rule for the image of a vector of at most three components. Thread-safe. */
public interface ImageRule {
  /** Each node's weight, as a base-2 logarithm. */
  double[] logWeights();

  /** Roughly log₂ of the largest weight times the q-th power of its stretch. */
  double logScale(double q);

  /** Writes each component of the images at n nodes. */
  void images(double[] x, int from, int n, double[][] out);
}
