package org.glyap.internal.kernel;

/** The lane-by-lane operations, on inputs x and y and constants a, b and c. */
public enum Op {
  /** a·x + b. */
  AFFINE("affine"),
  /** a·x + b·y + c. */
  ADD("add"),
  /** a·x·y + b. */
  MULTIPLY("multiply"),
  /** Adds a·x·y to the output. */
  ADD_PRODUCT("addProduct"),
  /** x / y. */
  DIVIDE("divide"),
  /** √x. */
  SQRT("sqrt"),
  /** |a·x + b|. */
  ABS("abs"),
  /** The sign of x; NaN stays NaN. */
  SIGN("sign"),
  /** The smaller of x and y. */
  MIN("min"),
  /** The larger of x and y. */
  MAX("max"),
  /** a·x less the nearest integer, plus ½: a number from 0 to 1. */
  WRAP("wrap"),
  /** Replaces the output t by √|1 − t²|·x + t·y. */
  TILT("tilt"),
  /** c·sin 2π(a·x + b). */
  SINE("sine"),
  /** Adds a·cos(2πx)·y to the output, for x between 0 and 1. */
  SHEAR("shear"),
  /** 2^(a·x + b). */
  EXP2("exp2"),
  /** a·log₂ x. */
  LOG2("log2"),
  /** a·log₂ x, for x positive, finite and not subnormal. */
  LOG2_ORDINARY("log2Ordinary"),
  /** tanh x. */
  TANH("tanh"),
  /** −log₂ 4x(1 − x), for x between 2⁻⁵³ and 1 − 2⁻⁵³: the first half of {@link #NORMAL}. */
  NORMAL_DEPTH("normalDepth"),
  /** a·Φ⁻¹(x) + b, where y holds the {@link #NORMAL_DEPTH} of x. */
  NORMAL("normal");

  private final String loop;

  Op(String loop) {
    this.loop = loop;
  }

  /** The name of the method that holds this operation's vector loop. */
  String loop() {
    return loop;
  }
}
