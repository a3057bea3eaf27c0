package org.glyap.formats.interpret;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Habit;

/** What the labels, the blank lines and the numbers of a table show of its layout. */
final class Clues {
  private static final Pattern LABEL_HEADING =
      Pattern.compile(
          "(?i)(\\w*[_. ])?(id|index|year|yr|date|time|matrix|row|site|plot|stage)(id)?|Unnamed:"
              + " \\d++");
  private static final int FEWEST_COUNTED = 3;
  private static final int EARLIEST_YEAR = 1800;
  private static final int LATEST_YEAR = 2199;

  private Clues() {}

  /** Whether blocks, or the names of the rows, show the matrices one below another. */
  static boolean showStacked(Table table) {
    int d = table.width();
    List<String> labels = table.rowLabels();
    if (Arrays.stream(table.blocks()).filter(start -> start % d == 0).count() > 2
        || (table.height() == d && table.array().habit() != Habit.TABLE)) {
      return true;
    }
    if (labels.isEmpty() || table.height() % d != 0) {
      return false;
    }
    boolean named = !Cell.isWhole(labels.get(0));
    return (named && labels.subList(0, d).equals(table.columnLabels()))
        || (table.height() > d
            && (repeat(labels, d)
                || IntStream.range(0, labels.size())
                    .allMatch(row -> labels.get(row).equals(labels.get(row - row % d)))));
  }

  /** Whether empty columns, or the names of the columns, show the matrices side by side. */
  static boolean showSideBySide(Table table) {
    int d = table.height();
    if (d < 2 || table.width() <= d || table.dimension(Layout.SIDE_BY_SIDE) != d) {
      return false;
    }
    int[] gaps = table.gaps();
    return (gaps.length == table.width() / d - 1
            && Arrays.stream(gaps).allMatch(gap -> gap % d == 0))
        || (!table.columnLabels().isEmpty() && repeat(table.columnLabels(), d));
  }

  /** Whether some columns between gaps make matrices alone, or all would with zeros in the gaps. */
  static boolean mayBeParted(Table table) {
    int[] gaps = table.gaps();
    if (gaps.length == 0 || gaps.length == table.width() - 1) {
      return false;
    }
    int[] starts = table.blocks();
    IntPredicate fits = d -> d > 1 && Arrays.stream(starts).allMatch(start -> start % d == 0);
    boolean parted = fits.test(table.width() + gaps.length);
    int from = 0;
    for (int to : ArrayUtils.add(gaps, table.width())) {
      int d = to - from - (isLikelyLabels(table, from) ? 1 : 0);
      parted |= fits.test(d) || fits.test(to - from) || Layout.root(d) > 1;
      from = to;
    }
    return parted;
  }

  /**
   * Whether each run of labels is the first again, but for a prefix or a suffix of its own. Pairs
   * of stages, such as seed.adult, do that too, and name entries.
   */
  private static boolean repeat(List<String> labels, int d) {
    List<String> first = cores(labels.subList(0, d));
    boolean pairs = labels.size() == d * d;
    for (int run = 0; run * d < labels.size(); run++) {
      List<String> runLabels = labels.subList(run * d, (run + 1) * d);
      if (!cores(runLabels).equals(first)) {
        return false;
      }
      int own = StringUtils.countMatches(runLabels.get(run % d), first.get(run % d));
      int other = StringUtils.countMatches(runLabels.get((run + 1) % d), first.get(run % d));
      pairs = pairs && own > other && other > 0 && !Cell.isWhole(first.get(run));
    }
    return !pairs && new HashSet<>(first).size() == d;
  }

  /** The labels without what they all begin and end with. */
  static List<String> cores(List<String> labels) {
    return reversedEnds(reversedEnds(labels));
  }

  private static List<String> reversedEnds(List<String> labels) {
    int shared = StringUtils.getCommonPrefix(labels.toArray(String[]::new)).length();
    return labels.stream().map(label -> StringUtils.reverse(label.substring(shared))).toList();
  }

  /** The rows of 0, 1, 2 that stand where headings would: at the top, or above each matrix. */
  static IntList headings(Table table) {
    IntList counting = table.margins().countingRows();
    if (counting.isEmpty()
        || counting.getInt(0) != 0
        || table.height() < 2
        || (table.at(0, 0) == 1 && !table.margins().setApart())) {
      return IntList.of();
    }
    int period = table.array().shape()[1] + 1;
    IntList periodic = IntList.of(counting.intStream().filter(row -> row % period == 0).toArray());
    return periodic.size() * period == table.height() ? periodic : IntList.of(0);
  }

  /** Whether a matrix has a year or the like in its corner, and like labels along both edges. */
  static boolean showNumberedStages(Stack stack, int matrix) {
    int d = stack.d();
    double[] top = IntStream.range(1, d).mapToDouble(j -> stack.at(matrix, 0, j)).toArray();
    double[] side = IntStream.range(1, d).mapToDouble(i -> stack.at(matrix, i, 0)).toArray();
    Arrays.sort(top);
    double corner = stack.at(matrix, 0, 0);
    DoubleStream stages = Arrays.stream(side).filter(x -> x % 1 == 0 || isYear(corner));
    boolean edges = Arrays.equals(top, stages.distinct().sorted().toArray());
    // A symmetric matrix has like edges too, so a small or a whole one needs the year.
    boolean fractions = IntStream.range(0, d * d).anyMatch(e -> stack.at(matrix, e) % 1 != 0);
    boolean twoRising = side.length == 2 && side[0] > 0 && side[0] < side[1];
    boolean likely =
        twoRising && (side[1] == 2 || stack.at(matrix, 1, 2) != stack.at(matrix, 2, 1));
    boolean needsNoYear = fractions && (side.length > 2 || likely);
    return edges && side.length > 1 && corner % 1 == 0 && (needsNoYear || isYear(corner));
  }

  /** Whether the rows and the columns name the same stages, and then each something else. */
  static boolean showUnlikeMargins(Table table, int d) {
    List<String> rows = table.rowLabels();
    List<String> columns = table.columnLabels();
    String last = d > 2 && Math.min(rows.size(), columns.size()) >= d ? columns.get(d - 1) : null;
    return last != null
        && rows.subList(0, d - 1).equals(columns.subList(0, d - 1))
        && !StringUtils.left(rows.get(d - 1), 3).equalsIgnoreCase(StringUtils.left(last, 3));
  }

  private static boolean isYear(double number) {
    return number >= EARLIEST_YEAR && number <= LATEST_YEAR;
  }

  /** Whether a heading says that this column of whole numbers labels the rows. */
  private static boolean isNamedAsLabels(Table table, int column) {
    String first = table.label(0);
    boolean corner = first.isEmpty() && !table.label(table.width() - 1).isEmpty();
    boolean stages = table.width() > 2 && table.label(1).equals(Cell.text(table.at(0, 0)));
    boolean edge = column == 0 && (corner || (stages && !Cell.isWhole(first)));
    return (edge || LABEL_HEADING.matcher(table.label(column)).matches()) && isWhole(table, column);
  }

  /** Whether it counts, under such a heading. Beside one other column it must hold years. */
  static boolean isSurelyLabels(Table table, int column) {
    return (!table.label(column).isEmpty() || Cell.isWhole(table.label(table.width() - 1)))
        && isNamedAsLabels(table, column)
        && counts(table, column)
        && (table.width() > 2 || table.at(0, column) >= EARLIEST_YEAR);
  }

  /** Among whole numbers alone, 1, 2, 3 may well be entries. */
  static boolean isLikelyLabels(Table table, int column) {
    return isNamedAsLabels(table, column)
        || (counts(table, column)
            && (table.at(0, column) >= EARLIEST_YEAR
                || !IntStream.range(0, table.width()).allMatch(other -> isWhole(table, other))));
  }

  static boolean isPerhapsLabels(Table table, int column) {
    return isNamedAsLabels(table, column) || counts(table, column);
  }

  static boolean isWhole(Table table, int column) {
    return IntStream.range(0, table.height())
        .allMatch(row -> table.at(row, column) >= 0 && table.at(row, column) % 1 == 0);
  }

  /** Whether the column counts the rows, the rows of each matrix, or the matrices. */
  static boolean counts(Table table, int column) {
    int height = table.height();
    double first = table.at(0, column);
    boolean year = isYear(first);
    if (!(first == 0 || first == 1 || year)
        || (height < FEWEST_COUNTED && !year)
        || !isWhole(table, column)) {
      return false;
    }
    boolean constant = height > 1 && table.at(1, column) == first;
    int run = run(table, column, constant ? 0 : 1);
    for (int row = 1; row < height; row++) {
      double step = table.at(row, column) - table.at(row - 1, column);
      boolean rises = step == 1 || (year && step > 0 && step <= 20);
      boolean within = row % run != 0;
      boolean restarts = !constant && !year && !within;
      if (!(constant && within ? step == 0 : restarts ? table.at(row, column) == first : rises)) {
        return false;
      }
    }
    return year || (run > 1 && height % run == 0 && (!constant || run < height));
  }

  /** For how many rows a column keeps rising by this step. */
  static int run(Table table, int column, int step) {
    int run = 1;
    while (run < table.height() && table.at(run, column) == table.at(0, column) + step * run) {
      run++;
    }
    return run;
  }
}
