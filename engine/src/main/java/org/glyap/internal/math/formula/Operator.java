package org.glyap.internal.math.formula;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.glyap.internal.math.linear.Wide;

/** What a node of a formula computes. */
public enum Operator {
  CONSTANT(0),
  INPUT(0),
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  POWER(2),
  /** A truth value, 1 or 0, times a value that need not be defined where the first is 0. */
  WHEN(2),
  SIN(1),
  COS(1),
  TAN(1),
  EXP(1),
  LOG(1),
  SQRT(1),
  ABS(1),
  SIGN(1),
  TANH(1),
  MIN(2),
  MAX(2),
  FLOOR(1),
  /** The remainder, with the sign of the divisor. */
  MOD(2),
  /** The angle of the point whose ordinate is the first operand, from −π to π. */
  ATAN2(2);

  private final int arity;

  Operator(int arity) {
    this.arity = arity;
  }

  /** The number of operands. */
  public int arity() {
    return arity;
  }

  /** Whether the result can jump as the operands change smoothly. */
  public boolean jumps() {
    return this == SIGN || this == FLOOR || this == MOD;
  }

  /** The operators that a formula calls by name. */
  static Map<String, Operator> functions() {
    Map<String, Operator> functions = new LinkedHashMap<>();
    for (Operator operator : EnumSet.range(SIN, ATAN2)) {
      functions.put(operator.name().toLowerCase(Locale.ROOT), operator);
    }
    return functions;
  }

  /** Applies the operator through StrictMath, so a folded constant has the same bits everywhere. */
  double apply(double x, double y) {
    return switch (this) {
      case CONSTANT, INPUT -> x;
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case WHEN -> x == 0 ? 0 : x * y;
      case DIVIDE -> x / y;
      case POWER -> y == 2 ? x * x : StrictMath.pow(x, y);
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case TAN -> StrictMath.tan(x);
      case EXP -> StrictMath.exp(x);
      case LOG -> StrictMath.log(x);
      case SQRT -> Math.sqrt(x);
      case ABS -> Math.abs(x);
      case SIGN -> Math.signum(x);
      case TANH -> StrictMath.tanh(x);
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
      case FLOOR -> Math.floor(x);
      case MOD -> Math.signum(x % y) == -Math.signum(y) ? x % y + y : x % y;
      case ATAN2 -> StrictMath.atan2(x + 0.0, y + 0.0);
    };
  }

  /** Applies the operator to numbers that may lie beyond the range of doubles. */
  Wide apply(Wide x, Wide y) {
    return switch (this) {
      case ADD -> x.plus(y);
      case SUBTRACT -> x.minus(y);
      case MULTIPLY -> x.times(y);
      case WHEN -> !x.isUndefined() && x.sign() == 0 ? Wide.ZERO : x.times(y);
      case DIVIDE -> x.over(y);
      case POWER -> x.pow(y.toDouble());
      case EXP -> Wide.exp(x.toDouble());
      case LOG -> x.sign() < 0 ? Wide.UNDEFINED : Wide.of(x.log());
      case SQRT -> x.isPlain() ? Wide.of(Math.sqrt(x.mantissa())) : x.pow(0.5);
      case ABS -> x.abs();
      case SIGN -> Wide.of(x.sign());
      case MIN -> x.min(y);
      case MAX -> x.max(y);
      case FLOOR ->
          x.exponent() > 0
              ? x
              : Wide.of(x.exponent() < 0 ? Math.min(0, x.sign()) : Math.floor(x.toDouble()));
      case MOD -> Wide.of(apply(x.toDouble(), y.toDouble()));
      case ATAN2 ->
          y.sign() > 0 && x.over(y).exponent() < 0
              ? x.over(y)
              : Wide.of(apply(x.toDouble(), y.toDouble()));
      default -> x.exponent() < 0 && this != COS ? x : Wide.of(apply(x.toDouble(), 0));
    };
  }
}
