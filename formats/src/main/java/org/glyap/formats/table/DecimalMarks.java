package org.glyap.formats.table;

import java.util.regex.Pattern;
import org.glyap.formats.data.Cell;

/** Refuses a table in which a comma might not be a decimal point. */
final class DecimalMarks {
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private int pointLine;
  private int commaLine;
  private boolean onlyThousands = true;

  void note(String cell, Fields row, int place) {
    if (cell.indexOf(',') >= 0) {
      if (row.separator() == ' ') {
        throw row.refusal(place, "is ambiguous: other rows are separated by spaces");
      }
      commaLine = commaLine == 0 ? row.line() : commaLine;
      onlyThousands = onlyThousands && row.separator() != ';' && THOUSANDS.matcher(cell).matches();
    } else if (pointLine == 0 && cell.indexOf('.') >= 0) {
      pointLine = row.line();
    }
  }

  void requireOne() {
    if (commaLine > 0 && pointLine > 0) {
      String problem =
          "the file is ambiguous: a comma here, or a point on line %s, may group thousands";
      throw Cell.refusal(commaLine, problem.formatted(pointLine));
    }
    if (commaLine > 0 && onlyThousands) {
      throw Cell.refusal(
          commaLine,
          "the file is ambiguous: its commas could be decimal points or group thousands");
    }
  }
}
