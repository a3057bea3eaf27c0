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
import org.glyap.formats.data.Habit;
import org.glyap.service.Text;
import org.jspecify.annotations.Nullable;

/** Finds the matrices in a table. */
final class Tables {
  private static final List<Layout> FLAT =
      List.of(Layout.ROWS, Layout.COLUMNS, Layout.SIDE_BY_SIDE);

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
    if (asked == null || asked == Layout.ROWS || asked == Layout.COLUMNS) {
      Optional<Stack> labelled = byEntryLabels(whole);
      if (labelled.isPresent()) {
        doubtLastMatrix(whole, labelled.get());
        return labelled.get();
      }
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
    doubtLastMatrix(table, stack);
    nameTrimmings(whole, table, stack.count());
    return stack;
  }

  /** People put more in a table than its matrices. The user may say that it is all entries. */
  private void refuseWhatIsNoEntry(Table table, Stack stack) {
    if (asked == Layout.STACKED || (table.margins().firm() && table.rowLabels().isEmpty())) {
      return;
    }
    String entries = table.place() + " could be all entries (--layout stacked), or ";
    if (Totals.areAmong(table, stack.d())) {
      throw Reading.ambiguous(entries + "have totals in a last row or column; delete those");
    }
    if (IntStream.range(0, stack.count()).allMatch(m -> Clues.showNumberedStages(stack, m))) {
      throw Reading.ambiguous(
          entries + "have the stages' numbers in the first row and column; then empty the corner");
    }
    int gaps = table.gaps().length;
    int side = table.dimension(Layout.SIDE_BY_SIDE);
    boolean grid = side > 1 && side < stack.d();
    String parts =
        grid ? table.describe(Layout.SIDE_BY_SIDE) : "several tables; keep only the matrices";
    if (stack.d() == table.width() && gaps > 0 && gaps < table.width() - 1) {
      throw Reading.ambiguous(entries + parts);
    }
    if (grid) {
      reading.doubt(entries + parts);
    }
  }

  private void doubtLastMatrix(Table table, Stack stack) {
    boolean typed = asked == null && table.array().habit() == Habit.TABLE;
    if (typed && Totals.isSumOrMean(stack.count() - 1, stack.d(), stack::at)) {
      reading.doubt(
          table.place()
              + " could end in one more matrix (say so with --layout), or in the others' sum or"
              + " mean; delete that");
    }
  }

  /** Rows and columns that are called totals or means are no matrices, and no part of one. */
  private Table withoutSummaries(Table table) {
    List<String> labels = table.rowLabels();
    List<String> rows = Totals.names(labels);
    List<String> columns = Totals.names(table.columnLabels());
    if (asked == Layout.STACKED
        || table.width() < table.array().shape()[1]
        || (rows.isEmpty() && columns.isEmpty())) {
      return table;
    }
    // A stage may have such a name, and then the table is square already.
    if (asked == null
        && table.height() % table.width() == 0
        && Clues.showStacked(table)
        && !hasEntryLabels(table)
        && !Totals.areAmong(table, table.width())) {
      String name = Text.quote((rows.isEmpty() ? columns : rows).get(0));
      reading.warn(name + " could be a stage (--layout stacked), or a summary; then delete it");
      return table;
    }
    rows.forEach(row -> reading.skipped.add("row " + Text.quote(row)));
    columns.forEach(column -> reading.skipped.add("column " + Text.quote(column)));
    return table
        .keepColumns(
            IntStream.range(0, table.width())
                .filter(column -> !columns.contains(table.label(column)))
                .toArray())
        .keepRows(row -> rows.isEmpty() || !rows.contains(labels.get(row)));
  }

  private static boolean hasEntryLabels(Table table) {
    return !EntryLabels.of(table.rowLabels()).isEmpty()
        || !EntryLabels.of(table.columnLabels()).isEmpty();
  }

  private Optional<Stack> byEntryLabels(Table whole) {
    Optional<EntryLabels> across = only(EntryLabels.of(whole.columnLabels()));
    // R calls the columns of matrices that lie side by side X1, X2, X1.1, X2.1 and so on.
    if (across.isPresent()
        && asked != Layout.COLUMNS
        && !(asked == null
            && Clues.showSideBySide(whole)
            && (across.get().places().length < whole.width()
                || across.get().prefix().equals("X")))) {
      EntryLabels labels = across.get();
      Table table = whole.keepColumns(labels.places());
      nameTrimmings(whole, table, table.height());
      return Optional.of(
          new Stack(
              whole.array(),
              table.height(),
              labels.d(),
              (m, i, j) -> table.position(m, i * labels.d() + j)));
    }
    Optional<EntryLabels> down = only(EntryLabels.of(whole.rowLabels()));
    // It calls the rows of stacked ones 1.1, 1.2, 2.1 and so on.
    if (down.isEmpty()
        || asked == Layout.ROWS
        || (asked == null
            && down.get().d() == whole.width()
            && !isBesideOtherNames(whole, down.get()))) {
      return Optional.empty();
    }
    EntryLabels labels = down.get();
    Table table = withoutLabels(whole, Clues::isLikelyLabels);
    nameTrimmings(whole, table, table.width());
    BitSet used = new BitSet();
    Arrays.stream(labels.places()).forEach(used::set);
    List<String> names = whole.rowLabels();
    for (int row = used.nextClearBit(0); row < whole.height(); row = used.nextClearBit(row + 1)) {
      int tableRow = row;
      reading.skip(
          "row " + Text.quote(names.get(row)),
          table.width(),
          column -> table.at(tableRow, column),
          table.width());
    }
    return Optional.of(
        new Stack(
            whole.array(),
            table.width(),
            labels.d(),
            (m, i, j) -> table.position(labels.places()[i * labels.d() + j], m)));
  }

  /** Whether labels like a11 cannot be a matrix's number and then a row's. */
  private static boolean isBesideOtherNames(Table table, EntryLabels labels) {
    String first = table.rowLabels().get(labels.places()[0]);
    return !first.matches("\\D*+\\d++(?:\\.|\\p{L}{3}|\\W++\\p{L}{3}).*+");
  }

  private static Optional<EntryLabels> only(List<EntryLabels> found) {
    if (found.size() > 1) {
      throw Reading.ambiguous(
          "its labels name the entries of several matrices, "
              + Reading.some(found.stream().map(labels -> Text.quote(labels.prefix())).toList())
              + "; choose one with --variables");
    }
    return found.stream().findFirst();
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
    for (Table other : fitting) {
      if (asked == null
          && other.width() < table.width()
          && other.width() > 1
          && table.height() > table.width()) {
        reading.doubt(
            "%s: every column could hold entries (--layout stacked), or some could count the rows (--variables %s)"
                .formatted(
                    table.place(),
                    Arrays.stream(other.columns())
                        .mapToObj(column -> Integer.toString(column + 1))
                        .collect(Collectors.joining(","))));
        break;
      }
      if (asked == null && other.height() < table.height() - 1 && table.blocks().length == 2) {
        reading.doubt(
            table.place(0, 1)
                + " and the like could be entries (--layout stacked), or headings, which a # before"
                + " them would show");
        break;
      }
    }
    return table;
  }

  /** Without the outer columns that this test takes for labels. */
  private Table withoutLabels(Table table, BiPredicate<Table, Integer> isLabels) {
    if (!reading.choices.variables().isEmpty() && table.width() < table.array().shape()[1]) {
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
    return table.keepColumns(IntStream.range(from, to).toArray());
  }

  private void nameTrimmings(Table whole, Table table, int matrices) {
    if (table.height() < whole.height()) {
      String others = table.height() < whole.height() - 1 ? " and its like" : "";
      reading.skipped.add("the heading on " + whole.place(0, 1) + others);
    }
    BitSet kept = new BitSet();
    Arrays.stream(table.columns()).forEach(kept::set);
    for (int column = 0; column < whole.width(); column++) {
      int tableColumn = column;
      if (!kept.get(whole.columns()[column])) {
        reading.skip(
            whole.columnName(column),
            whole.height(),
            row -> Clues.counts(whole, tableColumn) ? 0 : whole.at(row, tableColumn),
            matrices);
      }
    }
  }

  /** The layout that was asked for, or that the table shows; null if it does not fit. */
  private @Nullable Layout layout(Table table) {
    if (asked != null && asked != Layout.STACKED) {
      return table.dimension(asked) > 0 ? asked : null;
    }
    if (faultyBlock(table) < 0) {
      return Layout.STACKED;
    }
    return asked == null && Clues.showSideBySide(table) && !isPerhapsEntries(table)
        ? Layout.SIDE_BY_SIDE
        : null;
  }

  private static boolean isPerhapsEntries(Table table) {
    return EntryLabels.of(table.columnLabels()).stream()
        .anyMatch(labels -> labels.places().length == table.width());
  }

  /**
   * The first block that makes no whole matrices; negative if they all do. A blank line inside a
   * matrix is a stray, unless the blocks are all alike, or it takes the place of a true one.
   */
  private static int faultyBlock(Table table) {
    int[] starts = table.blocks();
    int d = table.width();
    int faulty =
        IntStream.range(1, starts.length)
                .filter(block -> starts[block] % d != 0)
                .findFirst()
                .orElse(0)
            - 1;
    if (faulty < 0 || table.margins().firm()) {
      return faulty;
    }
    if (table.height() % d != 0) {
      int last = starts.length - 2;
      while (starts[last] % d != 0) {
        last--;
      }
      return last;
    }
    long aligned = Arrays.stream(starts).filter(start -> start % d == 0).count() - 2;
    boolean alike =
        starts[1] > 1
            && table.height() > d
            && IntStream.range(0, starts.length)
                .allMatch(block -> starts[block] == block * starts[1]);
    return alike || (aligned > 0 && aligned < table.height() / d - 1) ? faulty : -1;
  }

  /** The layouts other than stacking that would give matrices of at least 2×2. */
  private static List<Layout> others(Table table) {
    return table.blocks().length > 2 && table.margins().firm()
        ? List.of()
        : FLAT.stream()
            .filter(layout -> table.dimension(layout) > 1)
            .filter(
                layout -> layout != Layout.SIDE_BY_SIDE || table.dimension(layout) < table.width())
            .toList();
  }

  private void doubtStacking(Table table) {
    boolean square = table.height() == table.width();
    if ((square && !alone) || table.width() == 1 || Clues.showStacked(table)) {
      return;
    }
    String stacked = table.place() + " could be " + table.describe(Layout.STACKED) + ", or ";
    List<Layout> others = others(table);
    if (EntryLabels.arePartial(table.columnLabels()) || EntryLabels.arePartial(table.rowLabels())) {
      reading.doubt(
          stacked + "the entries that its labels name, which must then include the zeros");
    } else if (!others.isEmpty()) {
      String readings =
          stacked + others.stream().map(table::describe).collect(Collectors.joining(", or "));
      if (square) {
        reading.warn(readings);
      } else {
        reading.doubt(readings);
      }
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
        "%s: the matrix is not square: it has %s %s of %s entries"
            .formatted(
                table.place(starts[block], starts[block + 1]),
                count,
                count == 1 ? "row" : "rows",
                table.width());
    List<Layout> others = asked == null ? others(table) : List.of();
    return others.isEmpty()
        ? new IllegalArgumentException(problem)
        : Reading.ambiguous(
            problem
                + "; the table could be "
                + others.stream().map(table::describe).collect(Collectors.joining(", or ")));
  }
}
