package org.glyap.internal.ensemble;

/** What is known of every matrix of a model. */
public enum Trait {
  /** |det A| = 1. */
  UNIT_DETERMINANT,
  /** A preserves the standard symplectic form, up to sign. */
  SYMPLECTIC,
  /** No entry is negative. */
  NON_NEGATIVE,
  /** The entries are bounded. */
  BOUNDED,
  /** Enough steps spread any direction into a density, which duality needs. */
  SMOOTHING,
  /** The law of the direction forgets the start within a few steps, however large d is. */
  FAST_MIXING
}
