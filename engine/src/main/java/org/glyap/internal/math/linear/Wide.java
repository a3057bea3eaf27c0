package org.glyap.internal.math.linear;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Fused;

/**
 * A double with an exponent of any size: mantissa·2^exponent. The tails of a law overflow and
 * underflow doubles long before they stop mattering to a moment.
 *
 * @param exponent zero for a number of moderate size, which then costs what a double does
 */
public record Wide(double mantissa, double exponent) {
  public static final Wide ZERO = new Wide(0, 0);
  public static final Wide ONE = new Wide(1, 0);
  public static final Wide INFINITY = new Wide(Double.POSITIVE_INFINITY, 0);
  public static final Wide UNDEFINED = new Wide(Double.NaN, 0);

  private static final int MODERATE = 400;
  private static final double LN2_REST = 2.3190468138462996e-17;

  public static Wide of(double value) {
    return of(value, 0);
  }

  private static Wide of(double mantissa, double exponent) {
    int mantissaExponent = Math.getExponent(mantissa);
    if ((exponent == 0 && Math.abs(mantissaExponent) <= MODERATE)
        || mantissa == 0
        || !Double.isFinite(mantissa)) {
      return new Wide(mantissa + 0.0, 0);
    }
    if (mantissaExponent < Double.MIN_EXPONENT) {
      return of(mantissa * 0x1p64, exponent - 64);
    }
    if (Double.isInfinite(exponent)) {
      return exponent > 0 ? new Wide(mantissa * exponent, 0) : ZERO;
    }
    return Math.abs(mantissaExponent + exponent) <= MODERATE
        ? new Wide(Math.scalb(mantissa, (int) exponent), 0)
        : new Wide(Math.scalb(mantissa, -mantissaExponent), mantissaExponent + exponent);
  }

  /** e to a power. */
  public static Wide exp(double power) {
    if (!(Math.abs(power) > 700) || Double.isInfinite(power)) {
      return of(StrictMath.exp(power));
    }
    double twos = Math.rint(power / Elementary.LN2);
    double rest =
        power - twos * Elementary.LN2 - Fused.productError(twos, Elementary.LN2) - twos * LN2_REST;
    return of(Math.abs(power) > 1e15 ? 1 : StrictMath.exp(rest), twos);
  }

  /** The nearest double, which may be zero or infinite. */
  public double toDouble() {
    return exponent == 0
        ? mantissa
        : Math.scalb(mantissa, (int) Math.max(-2000, Math.min(2000, exponent)));
  }

  /** Whether the mantissa is the number itself. */
  public boolean isPlain() {
    return exponent == 0;
  }

  public boolean isFinite() {
    return Double.isFinite(mantissa);
  }

  public boolean isUndefined() {
    return Double.isNaN(mantissa);
  }

  public double sign() {
    return Math.signum(mantissa);
  }

  /** The natural logarithm of the magnitude. */
  public double log() {
    return StrictMath.log(Math.abs(mantissa)) + exponent * Elementary.LN2;
  }

  public Wide negate() {
    return new Wide(0 - mantissa, exponent);
  }

  public Wide abs() {
    return mantissa < 0 ? negate() : this;
  }

  public Wide plus(Wide other) {
    if (exponent == other.exponent || !isFinite() || !other.isFinite()) {
      return of(mantissa + other.mantissa, exponent);
    }
    if (mantissa == 0 || other.mantissa == 0) {
      return mantissa == 0 ? other : this;
    }
    if (exponent < other.exponent) {
      return other.plus(this);
    }
    int shift = (int) Math.max(-2000, other.exponent - exponent);
    return of(mantissa + Math.scalb(other.mantissa, shift), exponent);
  }

  public Wide minus(Wide other) {
    return plus(other.negate());
  }

  public Wide times(Wide other) {
    return of(mantissa * other.mantissa, exponent + other.exponent);
  }

  public Wide times(double factor) {
    return times(of(factor));
  }

  public Wide over(Wide other) {
    return of(mantissa / other.mantissa, exponent - other.exponent);
  }

  /** Raises this number to a power, with the special cases of {@link StrictMath#pow}. */
  public Wide pow(double power) {
    if (power == 2) {
      return times(this);
    }
    double plain = StrictMath.pow(mantissa, power);
    if (mantissa == 0
        || !isFinite()
        || Double.isNaN(plain)
        || (isPlain() && Math.abs(Math.getExponent(plain)) < 1000)) {
      return of(plain);
    }
    return exp(power * log()).times(mantissa < 0 && power % 2 != 0 ? -1 : 1);
  }

  /** Whether this number is less than the other; false if either is undefined. */
  public boolean isBelow(Wide other) {
    return exponent == other.exponent ? mantissa < other.mantissa : minus(other).mantissa < 0;
  }

  public Wide min(Wide other) {
    return other.isBelow(this) || other.isUndefined() ? other : this;
  }

  public Wide max(Wide other) {
    return isBelow(other) || other.isUndefined() ? other : this;
  }
}
