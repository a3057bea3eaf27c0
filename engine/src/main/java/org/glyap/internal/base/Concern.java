package org.glyap.internal.base;

import java.util.Locale;

/**
 * What a warning is about. The codes are released, and docs/reference/intervals.md explains each.
 */
public enum Concern {
  INFINITE_MOMENT,
  ZERO_STRETCH,
  NILPOTENT,
  UNBOUNDED,
  OUT_OF_RANGE,
  MAY_BE_INFINITE,
  HEAVY_TAIL,
  COLLAPSED,
  FEW_SAMPLES,
  TOO_FEW_PARTICLES,
  TOO_FEW_STEPS,
  DIED_OUT,
  START_NOT_FORGOTTEN,
  INVARIANT_SUBSPACE,
  REDUCIBLE,
  RARE_MATRIX,
  CONTRADICTED,
  TIED_EXPONENTS,
  SEVERAL_REGIMES,
  NOT_PROVED,
  NOT_CONVEX,
  NOT_CONVERGED,
  NOT_SMOOTHING,
  DUALITY_NOT_ESTABLISHED,
  RANK_LOST,
  NO_ROOT,
  SEVERAL_ROOTS,
  NEVER_SEEN,
  OUT_OF_REACH,
  STOPPED,
  TOLERANCE_NOT_REACHED,
  SHORT_RECORD,
  CLONES_NEVER_PART,
  SLOW_STATE,
  STIFF,
  ESCAPED,
  NO_DERIVATIVE,
  PROBABILITIES_NORMALISED;

  /** The stable name for scripts. */
  public String code() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
