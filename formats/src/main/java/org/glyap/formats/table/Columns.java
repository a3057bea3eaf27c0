package org.glyap.formats.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.glyap.formats.data.Cell;

/**
 * Which cells of a row hold entries, as most of a table's first rows agree.
 *
 * @param corner the leading columns that a heading shows to be labels
 * @param noted whether every row goes on after its entries
 * @param line a line that is laid out so
 */
record Columns(IntList numeric, int corner, boolean noted, int line) {
  /** Nothing, if no row has a number. */
  static Optional<Columns> of(List<Fields> sample) {
    List<Fields> rows = sample.stream().filter(row -> !row.isBlank()).map(Fields::joined).toList();
    int corner = corner(rows);
    // For each set of places: its votes, its first line, and its rows with no note.
    Map<IntList, int[]> votes = new LinkedHashMap<>();
    for (Fields row : rows) {
      IntList numbered = entries(row, corner);
      if (!numbered.isEmpty() && (corner == 0 || row.corner() != corner)) {
        // Titles such as "Year 2001" must not outvote the rows.
        int[] tally = votes.computeIfAbsent(numbered, key -> new int[] {0, row.line(), 0});
        tally[0] += (numbered.size() == row.size() ? 4 : 2) + Math.min(numbered.size(), 3);
        tally[2] += row.size() == numbered.getInt(numbered.size() - 1) + 1 ? 1 : 0;
      }
    }
    Comparator<Map.Entry<IntList, int[]>> most =
        Comparator.comparingInt(vote -> vote.getValue()[0]);
    return votes.entrySet().stream()
        .max(most.thenComparingInt(vote -> vote.getKey().size()))
        .map(best -> of(refine(best.getKey(), rows), corner, best.getValue()))
        .filter(columns -> columns.width() > 0);
  }

  private static Columns of(IntList numeric, int corner, int[] tally) {
    return new Columns(numeric, corner, tally[2] == 0, tally[1]);
  }

  /** Only a heading above the first row can say that the rows are named. */
  private static int corner(List<Fields> rows) {
    for (int i = 0; i + 1 < rows.size(); i++) {
      int corner = rows.get(i).corner();
      if (corner > 0 && !rows.get(i + 1).get(corner - 1).isEmpty()) {
        return corner;
      }
      if (corner == 0 && rows.get(i).entries() > 1) {
        break;
      }
    }
    return 0;
  }

  private static IntList entries(Fields row, int corner) {
    IntList places = new IntArrayList();
    for (int i = Math.max(corner, row.quotedFirst() ? 1 : 0); i < row.size(); i++) {
      if (Cell.isEntry(row.get(i))) {
        places.add(i);
      }
    }
    return places;
  }

  /** A column between entries holds entries too, unless it is mostly words and "NA". */
  private static IntList refine(IntList voted, List<Fields> rows) {
    int last = voted.getInt(voted.size() - 1);
    int[] numbers = new int[last + 1];
    int[] words = new int[last + 1];
    for (Fields row : rows) {
      boolean like = row.size() > last && 2 * row.entries() > voted.size();
      for (int i = 0; like && i <= last; i++) {
        numbers[i] += Cell.isValue(row.get(i)) ? 1 : 0;
        words[i] += row.get(i).isEmpty() || Cell.isEntry(row.get(i)) ? 0 : 1;
      }
    }
    IntList numeric = new IntArrayList();
    int next = 0;
    for (int i = voted.getInt(0); i <= last; i++) {
      boolean chosen = voted.getInt(next) == i;
      next += chosen ? 1 : 0;
      if (chosen ? numbers[i] > 0 || words[i] == 0 : numbers[i] > words[i]) {
        numeric.add(i);
      }
    }
    return numeric;
  }

  int width() {
    return numeric.size();
  }

  /** The place of the first cell after the entries. */
  int end() {
    return numeric.getInt(width() - 1) + 1;
  }

  /** The cells of a row that should hold numbers. */
  List<String> cells(Fields row) {
    List<String> cells = new ArrayList<>(width());
    for (int i = 0; i < width(); i++) {
      cells.add(row.get(numeric.getInt(i)));
    }
    return cells;
  }

  /** Whether the row reaches the last entry, and has no further one straight after it. */
  boolean fit(Fields row) {
    return row.size() >= end() && !Cell.isValue(row.get(end()));
  }
}
