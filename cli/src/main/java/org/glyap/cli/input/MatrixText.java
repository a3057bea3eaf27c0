package org.glyap.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads matrices from text, in brackets or in delimited rows. */
final class MatrixText {
  /** An opening bracket at the start of a line, perhaps after "A =" or "array(". */
  private static final Pattern OPENING =
      Pattern.compile(
          "\\s*+(?:[\\w.(),:{}]++\\s*+=\\s*+)?+(?:[\\w.]++\\((?:3,)?+\\s*+|\\{\\s*+)?+\\[\\s*+(?:[-+.\\d\\[]|$|(?i:nan|inf)).*+");

  /** R prints "[,1]" above a column and "[1,]" before a row. */
  private static final Pattern R_LABEL = Pattern.compile("\\[,\\d++]|^\\s*+\\[\\d++,]|^, , \\d++$");

  private static final Pattern ERROR_CELL = Pattern.compile("#(N/A|DIV/0!|VALUE!)");

  private MatrixText() {}

  static double[][][] read(String text) {
    boolean printedByR = text.contains("[1,]") && text.contains("[,1]");
    // A comment is null, since unlike a blank line it does not end a matrix.
    List<@Nullable String> lines = new ArrayList<>();
    boolean bracketed = false;
    for (int start = 0; start < text.length(); ) {
      int end = text.indexOf('\n', start);
      String raw = text.substring(start, end < 0 ? text.length() : end);
      start += raw.length() + 1;
      String line =
          withoutComment(printedByR ? R_LABEL.matcher(raw).replaceAll("") : raw, lines.size() + 1);
      bracketed =
          bracketed || (line != null && line.contains("[") && OPENING.matcher(line).matches());
      lines.add(line);
      Limits.requireEntries(lines.size() / 2.0);
    }
    return bracketed ? new BracketedText(lines, OPENING).read() : new DelimitedText(lines).read();
  }

  private static @Nullable String withoutComment(String line, int number) {
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      quoted ^= c == '"';
      if (quoted
          || (c != '#' && c != '%')
          || ERROR_CELL.matcher(line).region(i, line.length()).lookingAt()) {
        continue;
      }
      if (c == '%'
          && i > 0
          && Character.isDigit(line.charAt(i - 1))
          && line.substring(0, i).matches("[^a-zA-Z]*+")) {
        throw new IllegalArgumentException(
            "line "
                + number
                + ": '%' straight after a number is ambiguous: write a percentage as a fraction,"
                + " and put a space before a comment");
      }
      return line.substring(0, i).isBlank() ? null : line.substring(0, i);
    }
    return line;
  }
}
