package org.glyap.internal.model.recipe;

/** The sense in which a stochastic equation with multiplicative noise is read. */
public enum Calculus {
  ITO,
  STRATONOVICH,
  /** The user gave none, which is refused where the sense matters. */
  UNSTATED
}
