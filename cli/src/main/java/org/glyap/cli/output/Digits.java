package org.glyap.cli.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.StringJoiner;

/** Numbers as text, the same in every locale and on every JDK. */
public final class Digits {
  private static final int LARGEST_DENOMINATOR = 32;

  private Digits() {}

  /** The decimal of 15, 16 or 17 digits that reads back as this finite number. */
  public static BigDecimal decimal(double value) {
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 15; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (Double.parseDouble(rounded.toString()) == value) {
        return rounded.stripTrailingZeros();
      }
    }
  }

  /** Every digit that is needed to read the number back. */
  public static String exact(double value) {
    return Double.isFinite(value) ? text(decimal(value)) : Double.toString(value);
  }

  /** Exact numbers, joined by commas. */
  public static String list(double[] values) {
    StringJoiner text = new StringJoiner(",");
    for (double value : values) {
      text.add(exact(value));
    }
    return text.toString();
  }

  /** At most so many significant digits. */
  public static String significant(double value, int digits) {
    return Double.isFinite(value)
        ? text(new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros())
        : Double.toString(value);
  }

  /** The same for a picture, with a true minus sign and ∞. */
  public static String typeset(double value, int digits) {
    return significant(value, digits).replace('-', '−').replace("Infinity", "∞");
  }

  /** The number down to the second digit of its uncertainty. */
  public static String within(double value, double uncertainty, RoundingMode mode) {
    if (!Double.isFinite(value) || uncertainty == 0) {
      return exact(value);
    }
    if (Double.isInfinite(uncertainty)) {
      return significant(value, 5);
    }
    int places = 1 - (int) Math.floor(Math.log10(uncertainty));
    return text(new BigDecimal(value).setScale(places, mode));
  }

  /** Such as {@code a=3.14159, b=2}. */
  public static String parameters(Map<String, Double> values) {
    StringJoiner text = new StringJoiner(", ");
    for (Map.Entry<String, Double> entry : values.entrySet()) {
      text.add(entry.getKey() + "=" + significant(entry.getValue(), 6));
    }
    return text.toString();
  }

  /** The same for a plot, where a simple multiple of π is shown as one. */
  public static String caption(Map<String, Double> values) {
    StringJoiner text = new StringJoiner(", ");
    values.forEach((name, value) -> text.add(name + " = " + withPi(value)));
    return text.toString();
  }

  private static String withPi(double value) {
    for (int denominator = 1; denominator <= LARGEST_DENOMINATOR; denominator++) {
      double multiple = value / Math.PI * denominator;
      long whole = Math.round(multiple);
      if (whole != 0 && Math.abs(whole) < 100 && Math.abs(multiple - whole) < 1e-12) {
        return (whole == 1 ? "" : whole == -1 ? "−" : typeset(whole, 2))
            + "π"
            + (denominator == 1 ? "" : "/" + denominator);
      }
    }
    return typeset(value, 6);
  }

  private static String text(BigDecimal number) {
    int exponent = number.precision() - number.scale();
    return number.signum() == 0 || (exponent > -6 && exponent < 16)
        ? number.toPlainString()
        : number.toString().replace('E', 'e');
  }
}
