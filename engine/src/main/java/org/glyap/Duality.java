package org.glyap;

/** Whether ℓ(q) is computed through the inverse ensemble, at the order −q − d. */
public enum Duality {
  /** Uses duality for q below −d/2, where it is known to hold, but never for a finite set. */
  AUTO,
  /** Always uses duality, with a warning where it is not known to hold. */
  ON,
  /** Never uses duality. */
  OFF
}
