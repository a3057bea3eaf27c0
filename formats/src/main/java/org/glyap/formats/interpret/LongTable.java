package org.glyap.formats.interpret;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Refuses a table with one entry on each line, beside the row and the column that it is in. */
final class LongTable {
  /** At most a year, a value and its error lie beside the row and the column. */
  private static final int MOST_VALUES = 3;

  private static final Pattern INDEX =
      Pattern.compile("[ij]|(?i:(row|col|column|from|to)([_. ].*)?)");

  /** Such as "seed to seed". */
  private static final Pattern DIAGONAL = Pattern.compile("(\\p{L}++)\\P{L}(.*\\P{L})?\\1");

  private LongTable() {}

  /** Takes the table without what was taken for labels. */
  static void refuse(Table kept, Reading reading) {
    Table whole = Table.of(kept.array());
    String readings =
        kept.place()
            + " could be rows of entries (--layout stacked), or a long table with one entry on each"
            + " line; reshape that to squares, or write it as Matrix Market";
    boolean listed = listsPlaces(whole);
    if (hasNamedPlaces(kept)
        || IntStream.range(1, whole.width()).anyMatch(column -> areIndices(whole, column))
        || (listed && (whole.width() > 3 || !whole.columnLabels().isEmpty()))) {
      throw Reading.ambiguous(readings);
    }
    if (listed) {
      reading.doubt(readings);
    }
  }

  /** Whether two columns of labels have the same names, or one has a name for each entry. */
  private static boolean hasNamedPlaces(Table table) {
    List<List<String>> columns =
        table.margins().labelColumns().stream().filter(labels -> !labels.isEmpty()).toList();
    for (int i = 0; i < columns.size() && table.width() <= MOST_VALUES; i++) {
      List<String> labels = columns.get(i);
      int names = Set.copyOf(labels).size();
      boolean again = names < labels.size() && labels.size() % names == 0 && Layout.root(names) > 1;
      if (table.width() == 1 && (again || labels.stream().anyMatch(DIAGONAL.asMatchPredicate()))) {
        return true;
      }
      for (List<String> earlier : columns.subList(0, i)) {
        Set<String> shared = new HashSet<>(earlier);
        shared.retainAll(new HashSet<>(labels));
        // The matrix and the row may have like names, beside whole rows of entries.
        boolean rows = table.width() == names && !Clues.counts(table, 0);
        if (shared.size() > 1
            && names < labels.size()
            && !labels.equals(earlier)
            && !rows
            && Set.copyOf(earlier).size() < earlier.size()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether this column and the one before are headed as indices, or count through a square. */
  private static boolean areIndices(Table table, int column) {
    List<Integer> pair = List.of(column - 1, column);
    return pair.stream().allMatch(one -> Clues.isWhole(table, one))
        && (pair.stream().map(table::label).allMatch(INDEX.asMatchPredicate())
            || countThrough(table, column - 1, column)
            || countThrough(table, column, column - 1));
  }

  private static boolean countThrough(Table table, int fast, int slow) {
    double first = table.at(0, fast);
    int height = table.height();
    int d =
        (int)
            IntStream.range(0, height).takeWhile(row -> table.at(row, fast) == first + row).count();
    // With d columns after them, they number the matrices and their rows.
    int after = table.width() - 1 - Math.max(fast, slow);
    boolean perhapsFlags =
        first == 0 && height == table.width() && Clues.isWhole(table, height - 1);
    return d > 1
        && first <= 1
        && table.width() > 2
        && after != d
        && !perhapsFlags
        && height % ((long) d * d) == 0
        && IntStream.range(0, height)
            .allMatch(
                row ->
                    table.at(row, fast) == first + row % d
                        && table.at(row, slow) == first + row / d % d);
  }

  /** Whether each line has whole numbers of its own and then a value, as if zeros were left out. */
  private static boolean listsPlaces(Table table) {
    int last = table.width() - 1;
    Set<List<Double>> places = new HashSet<>();
    return (last == 2 || last == 3)
        && table.height() > table.width()
        && IntStream.rangeClosed(0, last)
            .allMatch(column -> Clues.isWhole(table, column) == column < last)
        && !Clues.showStacked(table)
        && IntStream.range(0, table.height())
            .allMatch(
                row ->
                    places.add(
                        List.of(table.at(row, 0), table.at(row, 1), table.at(row, last - 1))));
  }
}
