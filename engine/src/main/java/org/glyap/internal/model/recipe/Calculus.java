package org.glyap.internal.model.recipe;

/** The sense in which noise multiplies something that it moves. */
public enum Calculus {
  ITO,
  STRATONOVICH,
  /** The user gave none, which is refused where the sense matters. */
  UNSTATED
}
