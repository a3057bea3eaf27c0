package org.glyap.cli.input;

import java.util.ArrayList;
import java.util.List;

/**
 * The cells of one line.
 *
 * @param quotedFirst whether the first cell is in quotes and the last is not, as R writes a name
 */
record Fields(List<String> cells, boolean quotedFirst) {
  /** Splits at a separator; a space stands for any run of white space. */
  static Fields split(String line, char separator) {
    String text = separator == ' ' ? line.strip() : line;
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (quoted || (separator == ' ' ? !Character.isWhitespace(c) : c != separator)) {
        cell.append(c);
      } else if (separator != ' ' || !Character.isWhitespace(text.charAt(i - 1))) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
        Limits.requireDimension(cells.size() - 1L);
      }
    }
    cells.add(cell.toString().strip());
    return new Fields(
        cells, text.stripLeading().startsWith("\"") && !text.stripTrailing().endsWith("\""));
  }

  int size() {
    return cells.size();
  }

  boolean isBlank() {
    return cells.stream().allMatch(String::isEmpty);
  }

  /** The number of cells that are in the place of numbers. */
  int entries() {
    int count = 0;
    for (String cell : cells) {
      count += Cell.isEntry(cell) ? 1 : 0;
    }
    return count;
  }

  boolean startsWithName() {
    return size() > 1 && (quotedFirst || (!cells.get(0).isEmpty() && !Cell.isEntry(cells.get(0))));
  }

  /** Whether this is a heading above named rows: an empty corner, then names or a count. */
  boolean isCornerHeading() {
    if (size() < 2 || !cells.get(0).isEmpty() || isBlank()) {
      return false;
    }
    boolean fromZero = size() > 2;
    boolean fromOne = size() > 2;
    for (int i = 1; i < size(); i++) {
      fromZero &= cells.get(i).equals(Integer.toString(i - 1));
      fromOne &= cells.get(i).equals(Integer.toString(i));
    }
    return fromZero || fromOne || entries() == 0;
  }
}
