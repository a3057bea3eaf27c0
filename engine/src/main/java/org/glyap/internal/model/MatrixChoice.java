package org.glyap.internal.model;

/** A list of constant matrices, one of which is chosen at each step. */
public interface MatrixChoice extends Listed {
  /** The probability that a matrix is the first. */
  double first(int index);

  /** The probability of one matrix after another, times any weight that the step carries. */
  double weight(int from, int to);
}
