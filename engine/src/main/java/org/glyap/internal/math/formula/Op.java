package org.glyap.internal.math.formula;

/** The loops of a {@link Program}. All but the last two are the kernel's of the same name. */
enum Op {
  AFFINE,
  COMBINE,
  MULTIPLY,
  MULTIPLY_ADD,
  COMBINE_THREE,
  DIVIDE,
  FLOOR,
  MOD,
  SQRT,
  ABS,
  SIGN,
  MIN,
  MAX,
  WHEN,
  SINE,
  EXP2,
  LOG2,
  TANH,
  /** A power of a base that may be negative, which no vector loop takes. */
  POWER,
  ATAN2
}
