package org.glyap.internal.math.formula;

/** The operations of a {@link Program}. Most are the kernel's loops of the same name. */
enum Op {
  CONSTANT,
  AFFINE,
  COMBINE,
  MULTIPLY,
  MULTIPLY_ADD,
  COMBINE_THREE,
  DIVIDE,
  SQRT,
  ABS,
  MIN,
  MAX,
  FLOOR,
  MOD,
  SIGN,
  WHEN,
  SINE,
  EXP2,
  LOG2,
  TANH,
  /** A power of a base that may be negative, which no vector loop takes. */
  POWER,
  ATAN2;

  /** Whether the {@link Compiler} writes it out. The others need masks or a long polynomial. */
  boolean isArithmetic() {
    return compareTo(MAX) <= 0;
  }
}
