package org.glyap.formats.data;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.glyap.service.Text;

/** Reads one entry of a matrix. */
public final class Cell {
  /** What a decoder gives for a formula that has no value yet. */
  public static final String UNCALCULATED = "#UNCALCULATED";

  private static final String REAL = "(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eEdD][+-]?+\\d++)?+";
  private static final Pattern COMPLEX =
      Pattern.compile(
          "\\(?(?:([+-]?" + REAL + ") ?(?=[+-]))?([+-]?) ?(" + REAL + ")(?:[ijI]|im)\\)?");
  private static final Pattern SPACED =
      Pattern.compile("(?<=[\\d.]) ++([+-]) ++(?=" + REAL + "(?:[ij]|im)\\b)");
  private static final Pattern PADDED = Pattern.compile("(?<=[\\d.]) ++(?=[+-]" + REAL + "j\\b)");
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)#?n/?a|[+-]?nan|null|none|missing|\\?|#(div/0|value|ref|num|null)!|#name\\?");
  private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?(inf|infinity|\u221e)");
  private static final Pattern NOT_ZERO = Pattern.compile("[^eE1-9]*+[1-9]");

  private Cell() {}

  /** A decimal number or a fraction of two. By hand, since every entry of a text comes here. */
  public static boolean isNumber(String text) {
    int end = endOfReal(text, 0);
    if (end > 0 && end < text.length() && text.charAt(end) == '/') {
      end = endOfReal(text, end + 1);
    }
    return end == text.length();
  }

  /** Negative if no number begins there. */
  private static int endOfReal(String text, int from) {
    int start = from + (isAt(text, from, '+', '-') ? 1 : 0);
    int end = endOfDigits(text, start);
    boolean point = isAt(text, end, '.', ',');
    end = point ? endOfDigits(text, end + 1) : end;
    if (end - start == (point ? 1 : 0)) {
      return -1;
    }
    if (!isAt(text, end, 'e', 'E') && !isAt(text, end, 'd', 'D')) {
      return end;
    }
    int exponent = end + (isAt(text, end + 1, '+', '-') ? 2 : 1);
    end = endOfDigits(text, exponent);
    return end > exponent ? end : -1;
  }

  private static boolean isAt(String text, int place, char one, char other) {
    return place < text.length() && (text.charAt(place) == one || text.charAt(place) == other);
  }

  private static int endOfDigits(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }

  /** Whether the text is digits alone, and few enough for an int. */
  public static boolean isWhole(String text) {
    return !text.isEmpty() && text.length() < 10 && endOfDigits(text, 0) == text.length();
  }

  /** What lies between white space. */
  public static List<String> words(String text) {
    String[] words = StringUtils.split(text, null, Limits.OBJECTS + 1);
    Limits.requireObjects(words.length);
    return Arrays.asList(words);
  }

  /** Without the characters that only look like a minus, a space or nothing. */
  public static String plain(String text) {
    return text.replace("\ufeff", "").replace('\u2212', '-').replace('\u00a0', ' ');
  }

  /** A number for a message or a label; a whole one has no point. */
  public static String text(double value) {
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }

  /** Closes up 1 + 2i, as MATLAB and Julia print it, so that it is one word. */
  public static String joinSpaced(String line) {
    return line.indexOf('i') < 0 && line.indexOf('j') < 0
        ? line
        : SPACED.matcher(line).replaceAll("$1");
  }

  /** Closes up 1. +2.j, as NumPy pads it. With i for j, MATLAB would mean two entries. */
  public static String joinPadded(String line) {
    return line.indexOf('j') < 0 ? line : PADDED.matcher(line).replaceAll("");
  }

  /** Whether the text is a number, real or complex. */
  public static boolean isValue(String text) {
    return !text.isEmpty() && (isNumber(text) || COMPLEX.matcher(text).matches());
  }

  /** Whether the text is in the place of a number, though it may not be a usable one. */
  public static boolean isEntry(String text) {
    return isValue(text) || isUnusable(text);
  }

  public static boolean isUnusable(String text) {
    return MISSING.matcher(text).matches()
        || INFINITE.matcher(text).matches()
        || text.equals(UNCALCULATED);
  }

  /** What a decoder gives for a date or a time: a label, which no reader takes for a number. */
  public static String date(String value) {
    return "date " + value;
  }

  /** The two parts of a complex number, or a refusal that gives the place. */
  static double[] parseComplex(String text, int line, int column) {
    Matcher parts = COMPLEX.matcher(text);
    if (!parts.matches()) {
      throw refusal(line, column, problem(text));
    }
    return new double[] {
      parts.group(1) == null ? 0 : parse(parts.group(1), line, column),
      parse(parts.group(2) + parts.group(3), line, column)
    };
  }

  /** The number, in which a comma is a decimal point, or a refusal that gives the place. */
  public static double parse(String text, int line, int column) {
    if (!isNumber(text)) {
      throw refusal(line, column, problem(text));
    }
    int slash = text.indexOf('/');
    double value =
        slash < 0 ? real(text) : real(text.substring(0, slash)) / real(text.substring(slash + 1));
    if (!Double.isFinite(value)) {
      throw refusal(
          line, column, Text.quote(text) + " is not a finite number that a double can hold");
    }
    return value;
  }

  /** NaN for a number so small that it would silently become zero. */
  private static double real(String text) {
    String plain = text.replace(',', '.').replace('d', 'e').replace('D', 'e');
    double value = JavaDoubleParser.parseDouble(plain);
    return value == 0 && plain.length() > 4 && NOT_ZERO.matcher(plain).lookingAt()
        ? Double.NaN
        : value;
  }

  public static String problem(String text) {
    if (text.isEmpty()) {
      return "the cell is empty; write 0 for a zero";
    }
    if (text.equals(UNCALCULATED)) {
      return "this formula was never calculated; force a hard recalculation (Ctrl+Shift+F9 in"
          + " LibreOffice, Ctrl+Alt+F9 in Excel) and then save, since a plain save may keep"
          + " a 0";
    }
    if (MISSING.matcher(text).matches()) {
      return Text.quote(text) + " is a missing value or NaN; every entry must be a number";
    }
    if (INFINITE.matcher(text).matches()) {
      return Text.quote(text) + " is infinite; every entry must be finite";
    }
    if (COMPLEX.matcher(text).matches()) {
      return Text.quote(text) + " is complex, but must be real";
    }
    if (text.equals("...")) {
      return "'...' stands for entries that were left out when the array was printed";
    }
    return Text.quote(text)
        + (text.contains(",")
            ? " is ambiguous: a comma may be a decimal point or a separator, but not both"
            : " is not a number");
  }

  public static IllegalArgumentException refusal(int line, String problem) {
    return new IllegalArgumentException("line " + line + ": " + problem);
  }

  public static IllegalArgumentException refusal(int line, int column, String problem) {
    return new IllegalArgumentException("line " + line + ", column " + column + ": " + problem);
  }
}
