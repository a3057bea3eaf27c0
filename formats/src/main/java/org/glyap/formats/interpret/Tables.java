package org.glyap.formats.interpret;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.formats.data.Habit;
import org.glyap.service.Text;
import org.jspecify.annotations.Nullable;

/** Finds the matrices in a table. */
final class Tables {
  private final Reading reading;
  private final StageOrder order;
  private final @Nullable Layout asked;

  /** Whether the table is all that there is. One square among others is one matrix. */
  private final boolean alone;

  Tables(Reading reading, StageOrder order, boolean alone) {
    this.order = order;
    this.reading = reading;
    this.alone = alone;
    asked = reading.choices.layout();
  }

  Stack read(Table given) {
    Table whole = withoutSummaries(given);
    Optional<Stack> labelled = byEntryLabels(whole);
    if (labelled.isPresent()) {
      return labelled.get();
    }
    Table table = trimmed(whole);
    if (asked == null && given.array().habit() == Habit.TABLE) {
      LongTable.refuse(table, reading);
    }
    Layout layout = layout(table);
    if (layout == null) {
      throw refusal(table);
    }
    Stack stack = table.stack(layout);
    if (layout == Layout.STACKED || layout == Layout.SIDE_BY_SIDE) {
      order.check(table, stack.d());
      refuseWhatIsNoEntry(table, stack);
    }
    if (asked == null && layout == Layout.STACKED) {
      doubtStacking(table);
    }
    return accountFor(table, layout);
  }

  /** People put more in a table than its matrices. The user may say that it is all entries. */
  private void refuseWhatIsNoEntry(Table table, Stack stack) {
    boolean byProgram = table.margins().firm() || table.array().habit() != Habit.TABLE;
    if (asked == Layout.STACKED || (byProgram && table.rowLabels().isEmpty())) {
      return;
    }
    String entries = table.place() + " could be all entries (--layout stacked), or ";
    if (Totals.areAmong(table, stack.d()) || Clues.showUnlikeMargins(table, stack.d())) {
      throw Reading.ambiguous(entries + "have totals or the like along an edge; delete those");
    }
    if (IntStream.range(0, stack.count()).allMatch(m -> Clues.showNumberedStages(stack, m))) {
      throw Reading.ambiguous(entries + "have numbered stages along two edges; empty the corner");
    }
    int side = table.dimension(Layout.SIDE_BY_SIDE);
    boolean grid = side > 1 && side < stack.d();
    String parts =
        grid ? table.describe(Layout.SIDE_BY_SIDE) : "several tables; keep only the matrices";
    if (stack.d() == table.width() && Clues.mayBeParted(table)) {
      throw Reading.ambiguous(entries + parts);
    }
    if (grid) {
      reading.doubt(entries + parts);
    }
  }

  /** Names the rows and the columns of the array that are not in the table. */
  private Stack accountFor(Table table, Layout layout) {
    Stack stack = table.stack(layout);
    boolean typed = asked == null && table.array().habit() == Habit.TABLE;
    if (typed && Totals.isSumOrMean(stack.count() - 1, stack.d(), stack::at)) {
      String readings =
          "%s could end in one more matrix (--layout %s), or in the others' sum or mean";
      reading.doubt(readings.formatted(table.place(), layout));
    }
    Table whole = Table.of(table.array());
    List<String> labels = whole.rowLabels();
    for (int row : absent(table.rows(), whole.height())) {
      String place = whole.place(row, row + 1);
      String what =
          labels.isEmpty() ? "the heading on " + place : "row " + Text.quote(labels.get(row));
      Table rest = whole.keepColumns(IntStream.of(table.columns()));
      reading.skip(what, labels.isEmpty() ? 0 : rest.width(), j -> rest.at(row, j), stack.count());
    }
    Table rest = whole.keepRows(IntStream.of(table.rows()));
    for (int column : absent(table.columns(), whole.width())) {
      String label = whole.label(column);
      String what = "column " + (label.isEmpty() ? column + 1 : Text.quote(label));
      int length = Clues.counts(rest, column) ? 0 : rest.height();
      reading.skip(what, length, i -> rest.at(i, column), stack.count());
    }
    return stack;
  }

  private static int[] absent(int[] kept, int count) {
    BitSet used = new BitSet();
    Arrays.stream(kept).forEach(used::set);
    return IntStream.range(0, count).filter(place -> !used.get(place)).toArray();
  }

  /** Rows and columns that are called totals or means are no matrices, and no part of one. */
  private Table withoutSummaries(Table table) {
    List<String> labels = table.rowLabels();
    List<String> rows = Totals.names(labels);
    List<String> columns = Totals.names(table.columnLabels());
    if (asked == Layout.STACKED || !table.isFullWidth() || rows.size() + columns.size() == 0) {
      return table;
    }
    // A stage may have such a name, and then the table is square already.
    if (asked == null
        && table.height() % table.width() == 0
        && Clues.showStacked(table)
        && EntryLabels.of(labels).size() + EntryLabels.of(table.columnLabels()).size() == 0
        && !Totals.areAmong(table, table.width())) {
      String name = Text.quote((rows.isEmpty() ? columns : rows).get(0));
      reading.warn(name + " could be a stage (--layout stacked), or a summary; then delete it");
      return table;
    }
    return table
        .keepColumns(unnamed(table.columnLabels(), columns, table.width()))
        .keepRows(unnamed(labels, rows, table.height()));
  }

  private static IntStream unnamed(List<String> labels, List<String> names, int count) {
    return IntStream.range(0, count).filter(i -> names.isEmpty() || !names.contains(labels.get(i)));
  }

  private Optional<Stack> byEntryLabels(Table whole) {
    boolean inRows = asked == null || asked == Layout.ROWS;
    EntryLabels across = inRows ? only(whole.columnLabels()) : null;
    // R calls the columns of matrices that lie side by side X1, X2, X1.1, X2.1 and so on.
    if (across != null
        && !(asked == null
            && Clues.showSideBySide(whole)
            && (across.places().length < whole.width() || across.prefix().equals("X")))) {
      Table table = whole.keepColumns(IntStream.of(across.places()));
      return Optional.of(accountFor(table, Layout.ROWS));
    }
    EntryLabels down = asked == null || asked == Layout.COLUMNS ? only(whole.rowLabels()) : null;
    // It calls the rows of stacked ones 1.1, 1.2, 2.1 and so on.
    if (down == null
        || (asked == null && down.d() == whole.width() && !isBesideOtherNames(whole, down))) {
      return Optional.empty();
    }
    Table table = withoutLabels(whole, Clues::isLikelyLabels).keepRows(IntStream.of(down.places()));
    return Optional.of(accountFor(table, Layout.COLUMNS));
  }

  /** Whether labels like a11 cannot be a matrix's number and then a row's. */
  private static boolean isBesideOtherNames(Table table, EntryLabels labels) {
    String first = table.rowLabels().get(labels.places()[0]);
    return !first.matches("\\D*+\\d++(?:\\.|\\p{L}{3}|\\W++\\p{L}{3}).*+");
  }

  private static @Nullable EntryLabels only(List<String> labels) {
    List<EntryLabels> found = EntryLabels.of(labels);
    if (found.size() > 1) {
      String names = Reading.some(found.stream().map(one -> Text.quote(one.prefix())).toList());
      throw Reading.ambiguous(
          "its labels name the entries of " + names + "; choose one with --variables");
    }
    return found.isEmpty() ? null : found.get(0);
  }

  /** Without headings and labels that are numbers. A table that can be read whole mostly is. */
  private Table trimmed(Table whole) {
    if (whole.array().habit() != Habit.TABLE) {
      return whole;
    }
    IntList headings = Clues.headings(whole);
    Table headed = headings.isEmpty() ? whole : whole.under(headings);
    boolean listed = asked == Layout.ROWS || asked == Layout.COLUMNS;
    boolean surelyHeaded =
        whole.margins().setApart() && (listed || headings.size() > 1)
            || (!headings.isEmpty() && whole.at(0, 0) > 1 && listed);
    List<Table> candidates = new ArrayList<>();
    for (Table rows : surelyHeaded ? List.of(headed, whole) : List.of(whole, headed)) {
      candidates.add(withoutLabels(rows, listed ? Clues::isLikelyLabels : Clues::isSurelyLabels));
      candidates.add(withoutLabels(rows, Clues::isPerhapsLabels));
      candidates.add(rows);
    }
    if (asked == Layout.STACKED && !surelyHeaded) {
      candidates.add(0, whole);
    }
    List<Table> fitting = candidates.stream().filter(table -> layout(table) != null).toList();
    if (fitting.isEmpty()) {
      Table most = withoutLabels(headed, Clues::isPerhapsLabels);
      return others(most).isEmpty() || !others(whole).isEmpty() ? whole : most;
    }
    Table table = fitting.get(0);
    for (Table other : asked == null ? fitting : List.<Table>of()) {
      if (other.width() < table.width() && other.width() > 1 && table.height() > table.width()) {
        List<String> kept = IntStream.of(other.columns()).mapToObj(j -> "" + (j + 1)).toList();
        String readings =
            "%s: every column could hold entries (--layout stacked), or some could count the rows"
                + " (--variables %s)";
        reading.doubt(readings.formatted(table.place(), String.join(",", kept)));
        break;
      }
      if (other.height() < table.height() - 1 && table.blocks().length == 2) {
        String readings = " and the like could be entries (--layout stacked), or headings";
        reading.doubt(table.place(0, 1) + readings + ", which a # before them would show");
        break;
      }
    }
    return table;
  }

  /** Without the outer columns that this test takes for labels. */
  private Table withoutLabels(Table table, BiPredicate<Table, Integer> isLabels) {
    if (!reading.choices.variables().isEmpty() && !table.isFullWidth()) {
      return table;
    }
    IntPredicate labels = column -> isLabels.test(table, column);
    int from = 0;
    int to = table.width();
    while (from < Math.min(to - 1, 2) && labels.test(from)) {
      from++;
    }
    while (to - 1 > Math.max(from, table.width() - 3) && labels.test(to - 1)) {
      to--;
    }
    return table.keepColumns(IntStream.range(from, to));
  }

  /** The layout that was asked for, or that the table shows; null if it does not fit. */
  private @Nullable Layout layout(Table table) {
    if (asked != null && asked != Layout.STACKED) {
      return table.dimension(asked) > 0 ? asked : null;
    }
    if (faultyBlock(table) < 0) {
      return Layout.STACKED;
    }
    boolean entries =
        EntryLabels.of(table.columnLabels()).stream()
            .anyMatch(labels -> labels.places().length == table.width());
    return asked == null && !entries && Clues.showSideBySide(table) ? Layout.SIDE_BY_SIDE : null;
  }

  /**
   * The first block that makes no whole matrices; negative if they all do. A blank line inside a
   * matrix is a stray, unless the blocks are all alike, or it takes the place of a true one.
   */
  private static int faultyBlock(Table table) {
    int[] starts = table.blocks();
    int d = table.width();
    int faulty = 0;
    while (faulty + 1 < starts.length && starts[faulty + 1] % d == 0) {
      faulty++;
    }
    if (faulty == starts.length - 1) {
      return -1;
    }
    if (table.margins().firm() || table.height() % d != 0) {
      return faulty;
    }
    long aligned = Arrays.stream(starts).filter(start -> start % d == 0).count() - 2;
    boolean alike =
        starts[1] > 1
            && table.height() > d
            && IntStream.range(0, starts.length)
                .allMatch(block -> starts[block] == block * starts[1]);
    return alike || (aligned > 0 && aligned < table.height() / d - 1) ? faulty : -1;
  }

  /** In words, the layouts other than stacking that would give matrices of at least 2×2. */
  private static String others(Table table) {
    return Stream.of(Layout.ROWS, Layout.COLUMNS, Layout.SIDE_BY_SIDE)
        .filter(layout -> table.dimension(layout) > 1)
        .filter(layout -> layout != Layout.SIDE_BY_SIDE || table.dimension(layout) < table.width())
        .filter(layout -> table.blocks().length == 2 || !table.margins().firm())
        .map(table::describe)
        .collect(Collectors.joining(", or "));
  }

  private void doubtStacking(Table table) {
    boolean square = table.height() == table.width();
    if ((square && !alone) || table.width() == 1 || Clues.showStacked(table)) {
      return;
    }
    String stacked = table.place() + " could be " + table.describe(Layout.STACKED) + ", or ";
    String others = others(table);
    if (EntryLabels.arePartial(table.columnLabels()) || EntryLabels.arePartial(table.rowLabels())) {
      reading.doubt(
          stacked + "the entries that its labels name, which must then include the zeros");
    } else if (!others.isEmpty() && square) {
      reading.warn(stacked + others);
    } else if (!others.isEmpty()) {
      reading.doubt(stacked + others);
    }
  }

  private IllegalArgumentException refusal(Table table) {
    if (asked != null && asked != Layout.STACKED) {
      return new IllegalArgumentException(
          "%s: --layout %s does not fit a table of %s rows and %s columns"
              .formatted(table.place(), asked, table.height(), table.width()));
    }
    int[] starts = table.blocks();
    int block = Math.max(0, faultyBlock(table));
    int count = starts[block + 1] - starts[block];
    String problem =
        "%s: the matrix is not square: it is %s×%s"
            .formatted(table.place(starts[block], starts[block + 1]), count, table.width());
    return asked != null || others(table).isEmpty()
        ? new IllegalArgumentException(problem)
        : Reading.ambiguous(problem + "; the table could be " + others(table));
  }
}
