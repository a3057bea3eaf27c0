package org.glyap.formats.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Contents;
import org.glyap.formats.data.Habit;
import org.glyap.formats.data.Margins;
import org.glyap.formats.data.Name;
import org.glyap.formats.data.RowBuffer;
import org.glyap.formats.text.Document;
import org.glyap.formats.text.Line;
import org.glyap.service.Text;
import org.jspecify.annotations.Nullable;

/** Sorts the rows of a text or a sheet into titles, headings, labels and entries. */
final class TableReader {
  private static final Pattern WORD = Pattern.compile("\\p{L}{2}|^\\W*+\\p{L}|^[-=_*\\s]{3,}+$");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(" + Margins.SUMMARY + ")s?( matrix)?:?");

  /** Such as "1.0e-03 *" or "(x 10^-3)", but not a size such as "100 x 100". */
  private static final Pattern FACTOR =
      Pattern.compile("(e[-+]?\\d++|00) ?\\*$|(?<![\\w ]\\d ?|\\w)[x×*] ?1(0 ?[\\^⁻²³]|e|00)");

  /** Labels serve to find a layout, and no layout needs more. */
  private static final int MOST_LABELS = 1 << 18;

  private static final int MOST_LABEL_COLUMNS = 8;

  private final Columns columns;
  private final Contents contents;
  private final RowBuffer rows;
  private final Map<Integer, List<String>> labelColumns = new TreeMap<>();
  private final Set<List<String>> headings = new LinkedHashSet<>();
  private final IntList countingRows = new IntArrayList();

  /** The columns of labels and notes that have numbers in them. */
  private final BitSet skipped = new BitSet();

  private final List<Fields> summaries = new ArrayList<>();
  private Fields heading = Fields.NONE;

  /** A title that might have been a row with a fault in it. */
  private @Nullable Fields doubtful;

  /** A lone number, which is a title only if a row follows. */
  private @Nullable Fields lone;

  private int lastLine;

  /** The last line on which as many numbers as a row has were passed over. */
  private int passedLine = -1;

  private boolean afterBlank = true;
  private boolean wholeNumbers;
  private int pointLine;
  private int commaLine;
  private boolean onlyThousands = true;

  TableReader(Columns columns, Contents contents) {
    this.columns = columns;
    this.contents = contents;
    rows = new RowBuffer(contents);
  }

  void add(Line line, char separator) {
    Fields words =
        Fields.split(
            line.number(), Objects.requireNonNullElse(line.comment(), line.text()), separator);
    if (!line.isComment()) {
      add(words);
    } else if (rows.rows() + heading.size() == 0 && words.size() == columns.end()) {
      // NumPy writes its heading as a comment.
      heading = words.entries() == 0 ? words : heading;
    }
  }

  /** A sheet leaves its empty rows out. */
  void addFromSheet(Fields row) {
    if (row.line() > lastLine + 1) {
      add(Fields.NONE);
    }
    lastLine = row.line();
    add(row);
  }

  private void add(Fields line) {
    Fields row = line.joined();
    if (row.isBlank()) {
      rows.endBlock();
      afterBlank = true;
    } else if (columns.corner() > 0 && row.corner() == columns.corner()) {
      title(line);
    } else if (isNumberedHeading(row) || isTitle(row, line.size())) {
      pass(row, row.figures());
      contents.skipLine(line.line(), line.text());
      title(line);
    } else {
      addRow(row);
      afterBlank = false;
      if (row.size() > columns.end() && row.separator() != ' ') {
        pass(row, row.cells().stream().skip(columns.end()).filter(Cell::isValue).count());
      }
    }
  }

  /** A title or a note may have numbers. Two rows' worth, one below the other, are a matrix. */
  private void pass(Fields row, long numbers) {
    if (numbers >= Math.max(2, columns.width())) {
      if (passedLine == row.line() - 1) {
        throw row.unread();
      }
      passedLine = row.line();
    }
  }

  private void title(Fields line) {
    rows.endBlock();
    if (FACTOR.matcher(line.text()).find()) {
      throw Cell.refusal(line.line(), Text.quote(line.text()) + " has a factor; multiply it in");
    }
    if (columns.width() > 1 && SUMMARY.matcher(line.joined().get(0)).matches()) {
      summaries.add(line.joined());
    }
    if (headings.size() < MOST_LABELS) {
      headings.add(names(line));
    }
    if (rows.rows() == 0
        && line.size() >= columns.end() - 1
        && isHeading(line)
        && !isUnderHeading(line)) {
      heading = line;
    }
  }

  /** A row of units says less than the names above it. */
  private boolean isUnderHeading(Fields line) {
    return heading.line() == line.line() - 1
        && heading.size() == line.size()
        && new HashSet<>(heading.cells()).size() > new HashSet<>(line.cells()).size();
  }

  /** Unlike a title such as "Year 2001", a heading has numbers only where they count columns. */
  private boolean isHeading(Fields line) {
    return line.entries() == 0 || line.corner() > 0 || Fields.counts(numbers(line));
  }

  private static List<String> numbers(Fields row) {
    return row.cells().stream().filter(Cell::isEntry).toList();
  }

  /** pandas numbers the columns that have no names, and prints nothing above its index. */
  private boolean isNumberedHeading(Fields row) {
    if (row.size() == columns.end() - 1) {
      return row.separator() == ' ' && Fields.counts(row.cells());
    }
    return rows.rows() == 0
        && columns.fit(row)
        && Fields.counts(numbers(row))
        && columns.cells(row).stream()
            .anyMatch(cell -> WORD.matcher(cell).find() && !Cell.isEntry(cell));
  }

  private boolean isBetweenMatrices() {
    return rows.rows() % columns.width() == 0;
  }

  private boolean isTitle(Fields row, int words) {
    int width = columns.width();
    int numbers = 0;
    int unusable = 0;
    for (String cell : columns.cells(row)) {
      boolean number = Cell.isValue(cell);
      numbers += number ? 1 : 0;
      unusable += !number && Cell.isUnusable(cell) ? 1 : 0;
    }
    boolean fits = columns.fit(row);
    if (fits && (numbers == width || unusable > 0)) {
      // "2001 season", above a column of bare numbers.
      return width == 1 && afterBlank && unusable == 0 && isStrayNote(row);
    }

    boolean between = isBetweenMatrices();
    if (between && width > 1 && lone == null && Cell.isWhole(row.text())) {
      lone = row;
      return true;
    }
    if (!WORD.matcher(row.text()).find()
        || (numbers == 0 && isSparseRow(row))
        || (width == 1 && !afterBlank)
        || (row.entries() > 0 && !between && !afterBlank)) {
      return false;
    }
    if (fits && numbers > 0 && (words == columns.end() || 2 * numbers > width + 1)) {
      // "Year 2001" above a 2×2 matrix has the shape of a row. Two such lines running are rows.
      if (numbers > 3 || (doubtful != null && doubtful.line() == row.line() - 1)) {
        return false;
      }
      doubtful = row;
    }
    return true;
  }

  /** A label and then only fractions and empty cells, as when zeros are left blank. */
  private boolean isSparseRow(Fields row) {
    return columns.numeric().getInt(0) > 0
        && row.entries() > 0
        && row.separator() != ' '
        && row.cells().stream()
            .skip(1)
            .allMatch(cell -> !Cell.isWhole(cell) && (cell.isEmpty() || Cell.isValue(cell)));
  }

  private boolean isStrayNote(Fields row) {
    return columns.width() == 1
        && !columns.noted()
        && row.separator() == ' '
        && row.size() > columns.end();
  }

  private void addRow(Fields row) {
    if (isStrayNote(row)) {
      throw row.refusal(0, "is ambiguous: it could be in a title or an entry; put # before a note");
    }
    if (!columns.fit(row)) {
      throw misfit(row);
    }
    List<String> cells = columns.cells(row);
    boolean counts = Fields.counts(cells);
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      int place = columns.numeric().getInt(i);
      requireOneSeparator(row, place);
      rows.add(cell, row.line(), place + 1);
      noteMark(cell, row, place);
      wholeNumbers = wholeNumbers || (!counts && Cell.isWhole(cell));
    }
    if (counts) {
      countingRows.add(rows.rows());
    }
    if (row.size() > cells.size()) {
      noteLabels(row);
    }
    if (rows.rows() < MOST_LABELS) {
      labelColumns.forEach((place, labels) -> labels.add(row.get(place)));
    }
    rows.endRow(row.line());
    lone = null;
  }

  private IllegalArgumentException misfit(Fields row) {
    IntStream.range(0, row.size()).forEach(place -> requireOneSeparator(row, place));
    int reach = Math.min(row.size(), columns.end());
    if (row.separator() == ' ') {
      int count =
          Math.max(row.entries() - columns.corner(), reach - columns.end() + columns.width());
      return RowBuffer.ragged(row.line(), count, columns.line(), columns.width());
    }
    boolean isShort = reach < columns.end();
    String other = "; line %s has an entry there".formatted(isShort ? columns.line() : row.line());
    return Cell.refusal(isShort ? row.line() : columns.line(), reach + 1, Cell.problem("") + other);
  }

  private static void requireOneSeparator(Fields row, int place) {
    List<String> words = row.get(place).contains(" ") ? Cell.words(row.get(place)) : List.of();
    if (words.size() > 1 && words.stream().allMatch(Cell::isNumber)) {
      throw row.refusal(place, "is ambiguous: use one separator, or MATLAB's [1 2; 3 4]");
    }
  }

  private void noteLabels(Fields row) {
    for (int i = 0; i < row.size(); i++) {
      if (Collections.binarySearch(columns.numeric(), i) < 0) {
        requireLabel(row, i);
        if (Contents.hasNumber(row.get(i))) {
          skipped.set(row.separator() == ' ' ? Math.min(i, columns.end()) : i);
        }
        if (rows.rows() == 0 && labelColumns.size() < MOST_LABEL_COLUMNS) {
          labelColumns.put(i, new ArrayList<>());
        }
      }
    }
  }

  private void requireLabel(Fields row, int place) {
    String cell = row.get(place);
    boolean whole = Cell.isWhole(cell);
    if (!Cell.isValue(cell)) {
      // A cell of figures alone, such as "4 5" or "1.2.3", is a damaged entry and no note.
      if (place > 0
          && Document.isOnlyNumbers(cell)
          && !cell.matches("\\d++([-.]\\d++){2}|\\d++(-\\d++|\\+)")) {
        requireOneSeparator(row, place);
        throw Cell.refusal(row.line(), place + 1, Cell.problem(cell));
      }
    } else if (place >= columns.end()) {
      if (row.separator() != ' ' && !whole && above(heading, place).isEmpty()) {
        throw row.refusal(place, "lies outside the table; a zero must be written as 0");
      }
    } else if (!(place == 0 && row.quotedFirst()) && !(place < columns.corner() && whole)) {
      String cause = "other lines have a name or an empty cell there; write 0 for a zero";
      throw row.refusal(place, "is ambiguous: " + cause);
    }
  }

  /** R leaves the corner out of a heading. */
  private String above(Fields line, int place) {
    return line.get(place - (line.size() == columns.end() - 1 ? 1 : 0));
  }

  /** What a line has above each column of entries. */
  private List<String> names(Fields line) {
    return columns.numeric().intStream().mapToObj(place -> above(line, place)).toList();
  }

  Array finish(Name name) {
    Fields fault = lone != null ? lone : isBetweenMatrices() ? null : doubtful;
    if (fault != null) {
      addRow(fault);
    }
    requireOneMark();
    // Matrices that all have the same title, such as the mean of each site, are a set.
    long alike =
        summaries.stream().filter(one -> one.get(0).equals(summaries.get(0).get(0))).count();
    if (alike > 0 && alike < rows.rows() / columns.width()) {
      throw summaries.get(0).refusal(0, "could be a summary of the set; delete it, or rename it");
    }
    for (int place : skipped.stream().toArray()) {
      String above = above(heading, place);
      String sheet = name.equals(Name.NONE) ? "" : " of " + name;
      contents.skip(
          "the labels in column " + (above.isEmpty() ? place + 1 : Text.quote(above)) + sheet);
    }
    List<List<String>> names = new ArrayList<>(headings);
    names.add(0, heading.size() == 0 ? List.of() : names(heading));
    Array table = rows.table(name, Habit.TABLE);
    return table.with(
        new Margins(
            List.copyOf(labelColumns.values()),
            names,
            table.margins().lines(),
            table.margins().breaks(),
            false,
            columns.numeric(),
            countingRows,
            !wholeNumbers));
  }

  private void noteMark(String cell, Fields row, int place) {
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

  /** Refuses a table in which a comma might not be a decimal point. */
  private void requireOneMark() {
    if (commaLine > 0 && pointLine > 0) {
      String problem =
          "the file is ambiguous: a comma here, or a point on line %s, may group thousands";
      throw Cell.refusal(commaLine, problem.formatted(pointLine));
    }
    if (commaLine > 0 && onlyThousands) {
      String cause = "its commas could be decimal points or group thousands";
      throw Cell.refusal(commaLine, "the file is ambiguous: " + cause);
    }
  }
}
