package org.glyap;

/** Whether ℓ(q) is computed through the inverse ensemble, at the order −q − d. */
public enum Duality {
  /** For q below −d/2, where duality is known to hold. Never for a finite set. */
  AUTO,
  /** Always; with a warning where it is not known to hold. */
  ON,
  /** Never. */
  OFF
}
