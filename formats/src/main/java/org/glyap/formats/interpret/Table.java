package org.glyap.formats.interpret;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.formats.data.Array;
import org.glyap.formats.data.Cell;
import org.glyap.formats.data.Margins;
import org.glyap.service.Text;

/** Some rows and columns of an array of two dimensions. */
record Table(Array array, int[] rows, int[] columns, List<String> columnLabels) {
  static Table of(Array array) {
    return new Table(
        array,
        IntStream.range(0, array.shape()[0]).toArray(),
        IntStream.range(0, array.shape()[1]).toArray(),
        array.margins().columnLabels());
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

  List<String> rowLabels() {
    List<String> all = margins().rowLabels();
    return all.isEmpty() ? all : Arrays.stream(rows).mapToObj(all::get).toList();
  }

  String label(int column) {
    return columnLabels.isEmpty() ? "" : columnLabels.get(column);
  }

  /** For a message. */
  String columnName(int column) {
    return "column " + (label(column).isEmpty() ? columns[column] + 1 : Text.quote(label(column)));
  }

  Table keepColumns(int[] kept) {
    return new Table(
        array,
        rows,
        Arrays.stream(kept).map(column -> columns[column]).toArray(),
        columnLabels.isEmpty()
            ? columnLabels
            : Arrays.stream(kept).mapToObj(columnLabels::get).toList());
  }

  Table top(int height) {
    return new Table(array, Arrays.copyOf(rows, height), columns, columnLabels);
  }

  /** Without these rows, of which the first labels the columns. */
  Table under(IntList headings) {
    BitSet dropped = new BitSet();
    headings.forEach(dropped::set);
    return new Table(
        array,
        Arrays.stream(rows).filter(row -> !dropped.get(row)).toArray(),
        columns,
        IntStream.range(0, width()).mapToObj(column -> Cell.text(at(0, column))).toList());
  }

  /** The first row of each block, and then the height. */
  int[] blocks() {
    BitSet breaks = new BitSet();
    margins().breaks().forEach(breaks::set);
    // A heading that was dropped leaves a break.
    return IntStream.rangeClosed(0, height())
        .filter(
            row ->
                row == 0
                    || row == height()
                    || breaks.get(rows[row])
                    || rows[row] > rows[row - 1] + 1)
        .toArray();
  }

  /** Where these rows are in the file, for the start of a message. */
  String place(int from, int to) {
    IntList lines = margins().lines();
    String name = array.name().label().isEmpty() ? "" : array.name().toString();
    if (lines.isEmpty()) {
      return array.describe();
    }
    int first = lines.getInt(rows[from]);
    int last = lines.getInt(rows[to - 1]);
    return (name.isEmpty() ? "" : name + ", ")
        + (first == last ? "line " + first : "lines " + first + " to " + last);
  }

  /** The matrices, for a layout that fits. */
  Stack stack(Layout layout) {
    int d = layout.dimension(height(), width());
    Stack.Entries entries =
        switch (layout) {
          case ROWS -> (m, i, j) -> position(m, i + d * j);
          case COLUMNS -> (m, i, j) -> position(i + d * j, m);
          case SIDE_BY_SIDE -> (m, i, j) -> position(i, m * d + j);
          default -> (m, i, j) -> position(m * d + i, j);
        };
    return new Stack(array, height() * width() / d / d, d, entries);
  }

  String describe(Layout layout) {
    int d = layout.dimension(height(), width());
    return layout.describe(height() * width() / d / d, d);
  }
}
