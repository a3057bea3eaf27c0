package org.glyap.formats.interpret;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Refuses a table with one entry on each line, beside the row and the column that it is in. */
final class LongTable {
  private static final Pattern INDEX =
      Pattern.compile("[ij]|(?i:(row|col|column|from|to)([_. ](index|stage|class|state))?)");

  /** Such as "seed to seed"; or "(0, 2)" of a printed sparse matrix, perhaps cut at its comma. */
  private static final Pattern PLACE =
      Pattern.compile("(\\p{L}++)\\P{L}(.*\\P{L})?\\1|\\(\\d++(, ?\\d++\\))?");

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
    boolean oneValue = table.width() == 1 || (table.width() == 2 && Clues.counts(table, 0));
    List<List<String>> repeating = new ArrayList<>();
    for (List<String> labels : table.margins().labelColumns()) {
      Set<String> names = Set.copyOf(labels);
      boolean repeats = names.size() < labels.size() && !names.contains("");
      boolean again = repeats && labels.size() % names.size() == 0 && Layout.root(names.size()) > 1;
      if ((oneValue && (again || names.stream().anyMatch(PLACE.asMatchPredicate())))
          || (repeats && repeating.stream().anyMatch(other -> areStages(other, labels, table)))) {
        return true;
      }
      if (repeats) {
        repeating.add(labels);
      }
    }
    return false;
  }

  private static boolean areStages(List<String> first, List<String> second, Table table) {
    Set<String> names = Set.copyOf(second);
    long shared = first.stream().distinct().filter(names::contains).count();
    boolean rows = table.width() == names.size() && !Clues.counts(table, 0);
    boolean couldBeFlags = shared == 2 && (rows || table.width() > 2);
    boolean couldNumberRows = rows && second.get(0).length() == 1;
    return shared > 1 && !couldBeFlags && !couldNumberRows && !first.equals(second);
  }

  /** Whether this column and the one before are headed as indices, or count through a square. */
  private static boolean areIndices(Table table, int column) {
    List<Integer> pair = List.of(column - 1, column);
    return table.width() > 2
        && pair.stream().allMatch(one -> Clues.isWhole(table, one))
        && (pair.stream().map(table::label).allMatch(INDEX.asMatchPredicate())
            || countThrough(table, column - 1, column)
            || countThrough(table, column, column - 1));
  }

  private static boolean countThrough(Table table, int fast, int slow) {
    double first = table.at(0, fast);
    int height = table.height();
    int d = Clues.run(table, fast, 1);
    // With d columns after them, they number the matrices and their rows.
    int after = table.width() - 1 - Math.max(fast, slow);
    boolean perhapsFlags =
        first == 0 && height == table.width() && Clues.isWhole(table, height - 1);
    IntPredicate inTurn =
        i -> table.at(i, fast) == first + i % d && table.at(i, slow) == first + i / d % d;
    boolean squares = d > 1 && first <= 1 && height % ((long) d * d) == 0;
    return squares && after != d && !perhapsFlags && IntStream.range(0, height).allMatch(inTurn);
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
            .mapToObj(i -> List.of(table.at(i, 0), table.at(i, 1), table.at(i, last - 1)))
            .allMatch(places::add);
  }
}
