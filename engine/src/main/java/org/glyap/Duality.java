package org.glyap;

/** Whether ℓ(q) is computed through the inverse ensemble, at the order −q − d. */
public enum Duality {
  /**
   * Computes ℓ(q) through the inverse ensemble for q below −d/2, where that duality is known to
   * hold, but never for a finite set.
   */
  AUTO,
  /**
   * Always computes ℓ(q) through the inverse ensemble, with a warning where that duality is not
   * known to hold.
   */
  ON,
  /** Never computes ℓ(q) through the inverse ensemble. */
  OFF
}
