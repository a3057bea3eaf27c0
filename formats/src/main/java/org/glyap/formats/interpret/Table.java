package org.glyap.formats.interpret;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Margins;

/** Some rows and columns of an array of two dimensions. */
record Table(Array array, int[] rows, int[] columns, List<String> heading) {
  static Table of(Array array) {
    int[] rows = IntStream.range(0, array.shape()[0]).toArray();
    int[] columns = IntStream.range(0, array.shape()[1]).toArray();
    List<String> heading = array.margins().headings().get(0);
    return new Table(array, rows, columns, heading.size() == columns.length ? heading : List.of());
  }

  int height() {
    return rows.length;
  }

  int width() {
    return columns.length;
  }

  int position(int row, int column) {
    return array.position(rows[row], columns[column], 0);
  }

  double at(int row, int column) {
    return array.real(position(row, column));
  }

  Margins margins() {
    return array.margins();
  }

  /** The first column that has a label for every row, and for choice one of words. */
  List<String> rowLabels() {
    return margins().labelColumns().stream()
        .filter(labels -> labels.size() == array.shape()[0] && !labels.contains(""))
        .min(Comparator.comparing(labels -> Cell.isValue(labels.get(0))))
        .map(labels -> pick(labels, rows))
        .orElse(List.of());
  }

  List<String> columnLabels() {
    return pick(heading, columns);
  }

  /** The labels at these places, as far as there are any. */
  static List<String> pick(List<String> labels, int[] places) {
    return Arrays.stream(places)
        .takeWhile(place -> place < labels.size())
        .mapToObj(labels::get)
        .toList();
  }

  String label(int column) {
    return heading.isEmpty() ? "" : heading.get(columns[column]);
  }

  /** Whether it has all the columns of its array. */
  boolean isFullWidth() {
    return width() == array.shape()[1];
  }

  Table keepColumns(IntStream kept) {
    return new Table(array, rows, kept.map(column -> columns[column]).toArray(), heading);
  }

  Table keepRows(IntStream kept) {
    return new Table(array, kept.map(row -> rows[row]).toArray(), columns, heading);
  }

  /** The columns that an empty one, or one of words, parts from the column before. */
  int[] gaps() {
    IntList places = margins().places();
    return IntStream.range(1, places.isEmpty() ? 0 : width())
        .filter(j -> places.getInt(columns[j]) - places.getInt(columns[j - 1]) > 1)
        .filter(j -> columns[j] == columns[j - 1] + 1)
        .toArray();
  }

  /** Without these rows, of which the first labels the columns. */
  Table under(IntList headings) {
    BitSet dropped = new BitSet();
    headings.forEach(dropped::set);
    int[] rest = Arrays.stream(rows).filter(row -> !dropped.get(row)).toArray();
    IntStream top = IntStream.range(0, array.shape()[1]).map(j -> array.position(rows[0], j, 0));
    return new Table(array, rest, columns, top.mapToObj(at -> Cell.text(array.real(at))).toList());
  }

  /** The first row of each block, and then the height. */
  int[] blocks() {
    BitSet breaks = new BitSet();
    margins().breaks().forEach(breaks::set);
    // A heading that was dropped leaves a break.
    IntPredicate follows = i -> breaks.get(rows[i]) || rows[i] > rows[i - 1] + 1;
    return IntStream.rangeClosed(0, height())
        .filter(i -> i == 0 || i == height() || follows.test(i))
        .toArray();
  }

  String place() {
    return place(0, height());
  }

  /** Where these rows are in the file, for the start of a message. */
  String place(int from, int to) {
    IntList lines = margins().lines();
    if (lines.isEmpty()) {
      return array.describe();
    }
    int first = lines.getInt(rows[from]);
    int last = lines.getInt(rows[to - 1]);
    String name = array.name().label().isEmpty() ? "" : array.name() + ", ";
    return name + (first == last ? "line " + first : "lines " + first + " to " + last);
  }

  /** The size of the matrices if they are laid out so; 0 if they cannot be. */
  int dimension(Layout layout) {
    return switch (layout) {
      case STACKED -> height() % width() == 0 ? width() : 0;
      case SIDE_BY_SIDE -> side();
      case ROWS -> Layout.root(width());
      case COLUMNS -> Layout.root(height());
      case FIRST_AXIS, LAST_AXIS -> 0;
    };
  }

  /** Matrices side by side may make a grid, which empty columns or lines then show. */
  private int side() {
    int[] gaps = gaps();
    int[] starts = blocks();
    int band = starts[1] * (starts.length - 1) == height() ? starts[1] : 0;
    int tile = gaps.length > 0 ? gaps[0] : band;
    int d = tile > 1 && height() % tile == 0 ? tile : height();
    return width() % d == 0 ? d : 0;
  }

  /** The matrices, for a layout that fits. */
  Stack stack(Layout layout) {
    int d = dimension(layout);
    int across = width() / d;
    Stack.Entries entries =
        switch (layout) {
          case ROWS -> (m, i, j) -> position(m, i + d * j);
          case COLUMNS -> (m, i, j) -> position(i + d * j, m);
          default -> (m, i, j) -> position(m / across * d + i, m % across * d + j);
        };
    return new Stack(array, height() * width() / d / d, d, entries);
  }

  String describe(Layout layout) {
    int d = dimension(layout);
    return layout.describe(height() * width() / d / d, d);
  }
}
