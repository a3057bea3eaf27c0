package org.glyap.formats.table;

import java.util.regex.Pattern;
import org.glyap.formats.data.Cell;
import org.glyap.service.Text;

/** Refuses a table in which a comma might not be a decimal point. */
final class DecimalMarks {
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private int pointLine;
  private int commaLine;
  private boolean onlyThousands = true;

  void note(String cell, Fields row, int column) {
    if (cell.indexOf(',') >= 0) {
      if (row.separator() == ' ') {
        throw Cell.refusal(
            row.line(),
            column,
            Text.quote(cell) + " is ambiguous: other rows are separated by spaces");
      }
      commaLine = commaLine == 0 ? row.line() : commaLine;
      onlyThousands = onlyThousands && row.separator() != ';' && THOUSANDS.matcher(cell).matches();
    } else if (pointLine == 0 && cell.indexOf('.') >= 0) {
      pointLine = row.line();
    }
  }

  void requireOne() {
    if (commaLine > 0 && pointLine > 0) {
      throw new IllegalArgumentException(
          ("the file is ambiguous: line %s has a comma in a number and line %s a point, so one of"
                  + " them may group thousands")
              .formatted(commaLine, pointLine));
    }
    if (commaLine > 0 && onlyThousands) {
      throw new IllegalArgumentException(
          "line "
              + commaLine
              + ": the file is ambiguous: its commas could be decimal points or group thousands");
    }
  }
}
