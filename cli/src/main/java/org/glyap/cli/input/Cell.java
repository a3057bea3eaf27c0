package org.glyap.cli.input;

import java.util.regex.Pattern;

/** Reads one entry of a matrix. */
final class Cell {
  private static final String REAL = "(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eEdD][+-]?+\\d++)?+";
  private static final Pattern NUMBER = Pattern.compile("[+-]?" + REAL + "(?:/[+-]?" + REAL + ")?");
  private static final Pattern COMPLEX =
      Pattern.compile("\\(?(?:[+-]?" + REAL + " ?[+-] ?|[+-])?" + REAL + "(?:[ijI]|im)\\)?");
  private static final Pattern MISSING =
      Pattern.compile("(?i)#?n/?a|[+-]?nan|null|none|missing|\\?|#div/0!|#value!");
  private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?(inf|infinity|\u221e)");
  private static final int LONGEST_QUOTE = 40;

  private Cell() {}

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** Whether the text is in the place of a number, though it may not be a usable one. */
  static boolean isEntry(String text) {
    return isNumber(text) || isUnusable(text);
  }

  static boolean isUnusable(String text) {
    return COMPLEX.matcher(text).matches()
        || MISSING.matcher(text).matches()
        || INFINITE.matcher(text).matches();
  }

  /** The number, in which a comma is a decimal point, or a refusal that gives the place. */
  static double parse(String text, int line, int column) {
    if (!isNumber(text)) {
      throw refusal(line, column, problem(text));
    }
    int slash = text.indexOf('/');
    double value =
        slash < 0 ? real(text) : real(text.substring(0, slash)) / real(text.substring(slash + 1));
    if (!Double.isFinite(value)) {
      throw refusal(line, column, quote(text) + " is not a finite number that a double can hold");
    }
    return value;
  }

  /** NaN for a number so small that it would silently become zero. */
  private static double real(String text) {
    String plain = text.replace(',', '.').replace('d', 'e').replace('D', 'e').replace('E', 'e');
    double value = Double.parseDouble(plain);
    return value == 0 && plain.length() > 4 && plain.matches("[^e1-9]*+[1-9].*")
        ? Double.NaN
        : value;
  }

  private static String problem(String text) {
    if (text.isEmpty()) {
      return "the cell is empty; write 0 for a zero";
    }
    if (MISSING.matcher(text).matches()) {
      return quote(text) + " is a missing value or NaN; every entry must be a number";
    }
    if (INFINITE.matcher(text).matches()) {
      return quote(text) + " is infinite; every entry must be finite";
    }
    if (COMPLEX.matcher(text).matches()) {
      return quote(text) + " is complex; write A + iB as the real matrix [A -B; B A]";
    }
    if (text.equals("...")) {
      return "'...' stands for entries that were left out when the array was printed";
    }
    return quote(text)
        + (text.contains(",")
            ? " is ambiguous: a comma may be a decimal point or a separator, but not both"
            : " is not a number");
  }

  static IllegalArgumentException refusal(int line, int column, String problem) {
    return new IllegalArgumentException("line " + line + ", column " + column + ": " + problem);
  }

  static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }
}
