package org.glyap.internal.math.formula;

/** The loops of a {@link Program}, which are the kernel's own of those names, and a power. */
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
  /** Of a base that may be negative, which no vector loop takes. */
  POWER
}
