package org.glyap.internal.model;

/**
 * A model that is nothing but formulas in a state, and so can be made again from other formulas.
 */
public interface Steered {
  StateFormulas written();

  /** The model of the same kind; one with no state, if the formulas have none. */
  Model remade(StateFormulas other);
}
