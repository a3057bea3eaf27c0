package org.glyap.internal.base;

import java.math.BigDecimal;
import java.math.MathContext;

/** Formats numbers for messages, alike in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Formats at most six significant digits, with no trailing zeros. */
  public static String brief(double value) {
    return rounded(value, 6);
  }

  /** Formats at most two significant digits. */
  public static String rough(double value) {
    return rounded(value, 2);
  }

  /** Formats at most the given number of significant digits. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size >= 1e-4 && size < 1e9
        ? decimal.toPlainString()
        : decimal.toString().replace('E', 'e');
  }
}
