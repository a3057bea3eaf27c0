package org.glyap.internal.ensemble;

/** What is known of every matrix of a model. */
public enum Trait {
  /** |det A| = 1. */
  UNIT_DETERMINANT,
  /** A preserves the standard symplectic form, up to sign. */
  SYMPLECTIC,
  /** No entry is negative. */
  NON_NEGATIVE,
  /** Every entry is positive, so each matrix draws positive directions together. */
  POSITIVE,
  /** The matrix is a smooth function of the parameters, so quadrature misses nothing. */
  ANALYTIC,
  /** The matrix is a constant plus a linear function of the parameters. */
  AFFINE,
  /** The entries are bounded. */
  BOUNDED,
  /** Enough steps spread any direction into a density over all directions, which duality needs. */
  SMOOTHING,
  /** The law of the direction forgets the start within a few steps, however large d is. */
  FAST_MIXING
}
