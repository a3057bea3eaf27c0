package org.glyap.internal.model;

/** A model that is wholly formulas in a state, and so can be rebuilt from other formulas. */
public interface Steered {
  StateFormulas written();

  /** Returns a model of this kind from other formulas; it has no state if they have none. */
  Model remade(StateFormulas other);
}
