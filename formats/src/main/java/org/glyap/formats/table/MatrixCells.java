package org.glyap.formats.table;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Habit;
import org.glyap.formats.data.Input;
import org.glyap.formats.data.Name;
import org.glyap.formats.data.RowBuffer;
import org.glyap.formats.text.BracketedText;
import org.glyap.formats.text.Line;
import org.glyap.formats.text.Lines;
import org.glyap.service.Text;

/** Reads a table with a whole matrix in each cell of some columns, as COMPADRE exports it. */
public final class MatrixCells {
  private static final String OPENS = "(?:\\[|c\\()[\\s\\[]*+(?:[-+]?\\.?\\d|NA)";
  private static final Pattern MATRIX = Pattern.compile(OPENS);
  private static final Pattern QUOTED = Pattern.compile("(?:^|([,;\t]))\\s*+\"" + OPENS);
  private static final Pattern BARE = Pattern.compile("^[^\\[]*?([,;\t]) *+" + OPENS);
  private static final Pattern LEADING = Pattern.compile("\\[[^\\[\\],]++]([,\t])[\\w\"]");
  private static final Pattern ROW_END = Pattern.compile(";|][\\s,]*+\\[");

  private final Contents contents;
  private final Name table;
  private final Map<Integer, RowBuffer> matrices = new LinkedHashMap<>();
  private final Map<Integer, IllegalArgumentException> faults = new HashMap<>();
  private final BitSet skipped = new BitSet();
  private Fields heading = Fields.NONE;

  MatrixCells(Name table, Contents contents) {
    this.table = table;
    this.contents = contents;
  }

  static boolean isMatrix(String cell) {
    return MATRIX.matcher(cell).lookingAt();
  }

  /** The separator, if the first matrix of the text lies in a cell. */
  public static Optional<Character> separator(List<Line> sample) {
    for (Line line : sample) {
      Matcher cell = QUOTED.matcher(line.text());
      boolean opens = BracketedText.opens(line.text());
      Matcher leading = LEADING.matcher(line.text());
      if (leading.lookingAt()) {
        return Optional.of(leading.group(1).charAt(0));
      }
      boolean mayBeBare = !opens && !line.text().matches("[^,;\t]*=.*+");
      if (cell.find() || (mayBeBare && cell.usePattern(BARE).reset().find())) {
        String first = sample.get(0).text();
        char inFirst = first.contains("\t") ? '\t' : first.matches("[^\",]*;.*+") ? ';' : ',';
        return Optional.of(cell.group(1) != null ? cell.group(1).charAt(0) : inFirst);
      }
      if (opens) {
        break;
      }
    }
    return Optional.empty();
  }

  /** A cell may span lines, as NumPy prints it, and a note beside it may have a # or a %. */
  public static void decode(Input input, char separator, Contents contents) throws IOException {
    MatrixCells cells = new MatrixCells(Name.NONE, contents);
    try (Lines lines = new Lines(input)) {
      for (String text = lines.nextRecord(); text != null; text = lines.nextRecord()) {
        cells.add(Fields.split(lines.number(), text.startsWith("#") ? "" : text, separator));
      }
    }
    cells.finish();
  }

  void add(Fields row) {
    if (row.isBlank() || Lines.isFence(row.get(0))) {
      return;
    }
    if (matrices.isEmpty()) {
      for (int i = 0; i < row.size(); i++) {
        if (isMatrix(row.get(i))) {
          matrices.put(i, new RowBuffer(contents));
        }
      }
      if (matrices.isEmpty()) {
        contents.skipLine(row.line(), row.text());
        heading = row;
        return;
      }
    }
    for (int i = 0; i < row.size(); i++) {
      skipped.set(
          i, skipped.get(i) || (!matrices.containsKey(i) && Contents.hasNumber(row.get(i))));
    }
    for (Map.Entry<Integer, RowBuffer> column : matrices.entrySet()) {
      try {
        if (!faults.containsKey(column.getKey())) {
          read(row, column.getKey(), column.getValue());
        }
      } catch (IllegalArgumentException e) {
        faults.put(column.getKey(), e);
      }
    }
  }

  /** Brackets list the entries row after row, and R's c() column after column. */
  private static void read(Fields row, int place, RowBuffer rows) {
    String cell = row.get(place);
    boolean columnMajor = cell.startsWith("c(");
    if (!isMatrix(cell) || !cell.endsWith(columnMajor ? ")" : "]")) {
      throw row.refusal(place, "is not a matrix in brackets");
    }
    String inner = cell.substring(columnMajor ? 2 : 1, cell.length() - 1);
    List<List<String>> parts =
        ROW_END
            .splitAsStream(inner)
            .map(part -> Cell.words(part.replaceAll("[\\[\\],]", " ")))
            .filter(part -> !part.isEmpty())
            .toList();
    List<String> entries = parts.stream().flatMap(List::stream).toList();
    int d = (int) Math.round(Math.sqrt(entries.size()));
    if (d * d != entries.size()
        || (parts.size() > 1 && parts.stream().anyMatch(part -> part.size() != d))) {
      throw row.refusal(place, "has " + entries.size() + " entries, which make no square matrix");
    }
    if (rows.rows() > 0 && rows.width() != d * d) {
      throw row.refusal(place, "differs in size from those above; keep the rows of one population");
    }
    for (int e = 0; e < d * d; e++) {
      rows.add(entries.get(columnMajor ? e % d * d + e / d : e), row.line(), place + 1);
    }
    rows.endRow(row.line());
  }

  private String label(int place) {
    return heading.get(place).isEmpty() ? Integer.toString(place + 1) : heading.get(place);
  }

  void finish() {
    contents.refuseAmbiguity();
    skipped.stream().forEach(place -> contents.skip("column " + Text.quote(label(place))));
    matrices.forEach((place, rows) -> contents.add(array(place, rows)));
  }

  private Array array(int place, RowBuffer rows) {
    Name name = table.equals(Name.NONE) ? Name.of(label(place)) : table.field(".", label(place));
    int d = (int) Math.round(Math.sqrt(rows.width()));
    return faults.containsKey(place)
        ? Array.unusable(name, faults.get(place))
        : rows.array(name, Habit.FIRST_AXIS, rows.rows(), d, d);
  }
}
