package org.glyap.cli.input;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON arrays, NumPy's printed arrays and MATLAB's literals. In MATLAB's single brackets a
 * semicolon or a new line ends a row; in nested brackets only a bracket does.
 */
final class BracketedText {
  private static final int DEEPEST = 3;
  private static final String PUNCTUATION = "[];,";

  private final List<@Nullable String> lines;
  private final Pattern opening;
  private final RowStack stack = new RowStack();
  private final double[] row = new double[Limits.DIMENSION + 1];
  private int filled;
  private int line;
  private int rowLine;
  private int depth;

  /** The depth of the numbers in the present outermost brackets; 0 before the first. */
  private int numberDepth;

  private int rowsInBrackets;
  private boolean afterComma;
  private boolean semicolons;

  BracketedText(List<@Nullable String> lines, Pattern opening) {
    this.lines = lines;
    this.opening = opening;
  }

  double[][][] read() {
    for (String text : lines) {
      line++;
      if (text != null && (depth > 0 || opening.matcher(text).matches())) {
        scan(text);
      } else if (text != null && text.matches("[\\s\\d.,;eE+-]*+") && text.matches("\\D*+\\d.*+")) {
        throw error("these numbers are outside the brackets");
      }
    }
    if (depth > 0) {
      throw error("the file ends before its last ']'");
    }
    return stack.matrices();
  }

  private void scan(String text) {
    boolean continued = false;
    int i = depth == 0 ? text.indexOf('[') : 0;
    while (i < text.length()) {
      char c = text.charAt(i);
      int end = i + 1;
      if (PUNCTUATION.indexOf(c) >= 0) {
        punctuation(c);
      } else if (!Character.isWhitespace(c)) {
        while (end < text.length()
            && PUNCTUATION.indexOf(text.charAt(end)) < 0
            && !Character.isWhitespace(text.charAt(end))) {
          end++;
        }
        String word = text.substring(i, end);
        continued =
            depth == 1 && numberDepth <= 1 && word.equals("...") && text.substring(end).isBlank();
        word(word, continued);
      }
      i = end;
    }
    if (depth == 1 && numberDepth == 1 && !continued) {
      endRow();
    }
  }

  private void word(String word, boolean continuation) {
    if (depth == 0) {
      // A transpose or a factor after the brackets would change the matrix.
      if (!word.matches("[)}]++|[A-Za-z_][\\w.()=]*+|=|\\d++\\)++")) {
        throw error(Cell.quote(word) + " outside the brackets is not understood");
      }
    } else if (!continuation) {
      numberDepth = numberDepth == 0 ? depth : numberDepth;
      double value = Cell.parse(word, line, filled + 1);
      if (depth != numberDepth) {
        throw error("the brackets are nested unevenly");
      }
      Limits.requireDimension(filled + 1L);
      rowLine = filled == 0 ? line : rowLine;
      row[filled++] = value;
      afterComma = false;
    }
  }

  private void punctuation(char c) {
    if (c == ',' && depth > 0 && depth >= numberDepth && (afterComma || filled == 0)) {
      Cell.parse("", line, filled + 1);
    }
    afterComma = c == ',';
    if (c == '[') {
      if (++depth > (numberDepth == 0 ? DEEPEST : numberDepth)) {
        throw error(
            numberDepth == 0
                ? "the brackets are nested more than three deep"
                : "the brackets are nested unevenly");
      }
    } else if (c == ']') {
      close();
    } else if (c == ';' && depth > 0) {
      if (numberDepth > 1) {
        throw error("a semicolon inside nested brackets is ambiguous");
      }
      semicolons = true;
      endRow();
    }
  }

  private void close() {
    if (depth == 0) {
      throw error("a ']' has no '['");
    }
    if (numberDepth == 0
        || (depth == numberDepth && depth > 1 && filled == 0)
        || (depth == 2 && numberDepth == DEEPEST && rowsInBrackets == 0)) {
      throw error("a pair of brackets is empty");
    }
    endRow();
    // A flat list on each line is one row, so only more than that must be square.
    if (depth == 2 && numberDepth == DEEPEST) {
      stack.endMatrix();
      rowsInBrackets = 0;
    } else if (depth == 1 && (numberDepth > 1 || semicolons || rowsInBrackets > 1)) {
      stack.endBlock();
    }
    if (--depth == 0) {
      numberDepth = 0;
      rowsInBrackets = 0;
      semicolons = false;
    }
  }

  private void endRow() {
    if (filled > 0) {
      stack.add(Arrays.copyOf(row, filled), rowLine);
      filled = 0;
      rowsInBrackets++;
    }
  }

  private IllegalArgumentException error(String problem) {
    return new IllegalArgumentException("line " + line + ": " + problem);
  }
}
