package org.glyap.cli.question;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.glyap.cli.output.Digits;
import org.glyap.service.Text;

/** Reads a LIST: numbers, constant formulas and ranges {@code from:to:step}, joined by commas. */
public final class NumberList {
  /** The most values in a list. */
  static final int LIMIT = 1_000_000;

  private NumberList() {}

  /**
   * The values, in the order given.
   *
   * @param option names the list in messages
   */
  public static double[] parse(String option, String text) {
    try {
      DoubleStream.Builder values = DoubleStream.builder();
      long count = 0;
      for (String item : split(text)) {
        double[] part = item.contains(":") ? range(item) : new double[] {Text.constant(item)};
        count += part.length;
        requireWithinLimit(count);
        for (double value : part) {
          values.add(value + 0.0);
        }
      }
      return values.build().toArray();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(option + ": " + e.getMessage(), e);
    }
  }

  /** One number or constant formula. */
  public static double number(String option, String text) {
    double[] values = parse(option, text);
    if (values.length != 1) {
      throw new IllegalArgumentException(option + " takes one number, not the list '" + text + "'");
    }
    return values[0];
  }

  /** A whole number, which may be written as {@code 1e6} or {@code 2^14}. */
  public static long whole(String option, String text, long most) {
    double value = number(option, text);
    if (value != Math.rint(value) || Math.abs(value) > most) {
      throw new IllegalArgumentException(
          option + " takes a whole number up to " + most + ", not '" + text + "'");
    }
    return (long) value;
  }

  /** Splits at the commas that are outside a function's brackets. */
  private static List<String> split(String text) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == ',' && depth == 0) {
        items.add(text.substring(start, i));
        start = i + 1;
      }
    }
    items.add(text.substring(start));
    return items;
  }

  private static double[] range(String item) {
    String[] parts = item.split(":", -1);
    if (parts.length != 3) {
      throw new IllegalArgumentException("a range is from:to:step, not '" + item + "'");
    }
    double from = Text.constant(parts[0]);
    double to = Text.constant(parts[1]);
    double step = Text.constant(parts[2]);
    double intervals = (to - from) / step;
    if (step == 0 || intervals < 0) {
      throw new IllegalArgumentException(
          "the step of '"
              + item
              + "' does not lead from its start to its end (a range is from:to:step)");
    }
    requireWithinLimit(intervals);
    double[] values = new double[(int) (intervals + 1e-9) + 1];
    for (int i = 0; i < values.length; i++) {
      // Decimal arithmetic, so that 0:1:0.1 holds 0.3 and not 0.30000000000000004.
      double value =
          Digits.decimal(step)
              .multiply(BigDecimal.valueOf(i))
              .add(Digits.decimal(from))
              .doubleValue();
      double whole = Math.rint(value);
      values[i] =
          Math.abs(value - to) < 1e-9 * Math.abs(step)
              ? to
              : Math.abs(value - whole) < 1e-12 * Math.abs(step) ? whole : value;
    }
    return values;
  }

  private static void requireWithinLimit(double count) {
    if (count > LIMIT) {
      throw new IllegalArgumentException("a list may hold at most " + LIMIT + " values");
    }
  }
}
