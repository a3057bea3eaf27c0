package org.glyap.cli.input;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a row from each line, past titles, headings and the names of rows. */
final class DelimitedText {
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern WORD = Pattern.compile("\\p{L}{2}|^\\W*+\\p{L}");

  private final List<@Nullable String> lines;
  private final Layout layout;
  private final RowStack stack;
  private int pointLine;
  private int commaLine;
  private boolean onlyThousands = true;

  /** The line of a title that might have been a row with a fault in it; 0 if there is none. */
  private int doubtfulLine;

  private int lastLabel = -1;

  DelimitedText(List<@Nullable String> lines) {
    this.lines = lines;
    layout = Layout.of(lines);
    stack = new RowStack(layout.width(), layout.line());
  }

  double[][][] read() {
    boolean afterBlank = true;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line == null) {
        continue;
      }
      Fields fields = Fields.split(line, layout.separator());
      if (fields.isBlank()) {
        endBlock();
      } else if (!(stack.isBetweenMatrices() && isTitle(line, fields, i + 1, afterBlank))) {
        addRow(fields, i + 1);
      }
      afterBlank = fields.isBlank() || (afterBlank && stack.isEmpty());
    }
    endBlock();
    requireOneDecimalMark();
    return stack.matrices();
  }

  private void endBlock() {
    if (doubtfulLine > 0 && !stack.isBetweenMatrices()) {
      addRow(
          Fields.split(Objects.requireNonNull(lines.get(doubtfulLine - 1)), layout.separator()),
          doubtfulLine);
    }
    doubtfulLine = 0;
    stack.endBlock();
  }

  private boolean isTitle(String line, Fields fields, int number, boolean afterBlank) {
    if (layout.named() && fields.isCornerHeading()) {
      return true;
    }
    List<String> cells = layout.entries(fields);
    long numbers = cells.stream().filter(Cell::isNumber).count();
    boolean fits = cells.size() == layout.width();
    if ((fits && (numbers == cells.size() || cells.stream().anyMatch(Cell::isUnusable)))
        || (numbers == cells.size() && numbers > 1)
        || !WORD.matcher(line).find()) {
      return false;
    }
    if (layout.width() == 1 && !afterBlank) {
      return false;
    }
    if (fits && numbers > 0) {
      // "Year 2001" above a 2×2 matrix has the shape of a row. Two such lines running are rows.
      if (doubtfulLine > 0 && doubtfulLine == number - 1) {
        return false;
      }
      doubtfulLine = number;
    }
    return true;
  }

  private void addRow(Fields fields, int line) {
    List<String> cells = layout.entries(fields);
    double[] row = new double[cells.size()];
    if (layout.named()) {
      checkName(fields, line);
    }
    for (int i = 0; i < row.length; i++) {
      String cell = cells.get(i);
      int column = i + (layout.named() ? 2 : 1);
      if (cell.contains(" ") && Arrays.stream(cell.split(" +")).allMatch(Cell::isNumber)) {
        throw Cell.refusal(
            line,
            column,
            Cell.quote(cell)
                + " is ambiguous: both spaces and '"
                + layout.separator()
                + "' lie between numbers; use one separator, or MATLAB's [1 2; 3 4]");
      }
      row[i] = Cell.parse(cell, line, column);
      noteDecimalMark(cell, line, column);
    }
    stack.add(row, line);
  }

  /** A bare number can be the name of a row only if it counts the rows. */
  private void checkName(Fields fields, int line) {
    String name = fields.cells().get(0);
    if (fields.quotedFirst()
        || !Cell.isEntry(name)
        || Objects.requireNonNull(lines.get(line - 1)).startsWith("\"")) {
      return;
    }
    int label = name.matches("\\d{1,9}") ? Integer.parseInt(name) : -1;
    if (label < 0 || (label != lastLabel + 1 && !(label <= 1 && stack.isBetweenMatrices()))) {
      throw Cell.refusal(
          line,
          1,
          Cell.quote(name)
              + " is ambiguous: it could be an entry or the name of the row, since an earlier line"
              + " begins with a name or an empty cell");
    }
    lastLabel = label;
  }

  private void noteDecimalMark(String cell, int line, int column) {
    if (cell.contains(",")) {
      if (layout.separator() == ' ') {
        throw Cell.refusal(
            line, column, Cell.quote(cell) + " is ambiguous: other rows are separated by spaces");
      }
      commaLine = commaLine == 0 ? line : commaLine;
      onlyThousands &= THOUSANDS.matcher(cell).matches();
    } else if (pointLine == 0 && cell.contains(".")) {
      pointLine = line;
    }
  }

  private void requireOneDecimalMark() {
    if (commaLine > 0 && pointLine > 0) {
      throw new IllegalArgumentException(
          "the file is ambiguous: line "
              + commaLine
              + " has a comma in a number and line "
              + pointLine
              + " a point, so one of them may group thousands");
    }
    if (commaLine > 0 && onlyThousands && layout.separator() != ';') {
      throw new IllegalArgumentException(
          "line "
              + commaLine
              + ": the file is ambiguous: its commas could be decimal points or group thousands");
    }
  }
}
