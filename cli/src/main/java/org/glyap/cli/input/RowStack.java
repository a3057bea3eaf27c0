package org.glyap.cli.input;

import java.util.ArrayList;
import java.util.List;

/** Cuts rows into square matrices. A block of rows is one matrix, or several stacked. */
final class RowStack {
  private final List<double[]> rows = new ArrayList<>();
  private int width;
  private int firstLine;
  private int blockStart;
  private int blockLine;
  private int lastLine;

  /** For rows as long as the first. */
  RowStack() {}

  /** For rows as long as most are, of which the one on this line is an example. */
  RowStack(int width, int line) {
    this.width = width;
    this.firstLine = line;
  }

  void add(double[] row, int line) {
    if (width == 0) {
      width = row.length;
      firstLine = line;
    }
    Limits.requireDimension(width);
    if (row.length != width) {
      throw new IllegalArgumentException(
          "line "
              + line
              + ": the rows are ragged: this one has "
              + row.length
              + (row.length == 1 ? " entry" : " entries")
              + ", but the one on line "
              + firstLine
              + " has "
              + width);
    }
    Limits.requireEntries((rows.size() + 1.0) * width);
    blockLine = rows.size() == blockStart ? line : blockLine;
    lastLine = line;
    rows.add(row);
  }

  /** Whether the rows so far make whole matrices. */
  boolean isBetweenMatrices() {
    return width == 0 || rows.size() % width == 0;
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Ends a block, which may hold several matrices. */
  void endBlock() {
    if (!isBetweenMatrices()) {
      throw notSquare();
    }
    blockStart = rows.size();
  }

  /** Ends a block that must be exactly one matrix. */
  void endMatrix() {
    if (rows.size() - blockStart != width) {
      throw notSquare();
    }
    blockStart = rows.size();
  }

  private IllegalArgumentException notSquare() {
    int count = rows.size() - blockStart;
    String lines =
        lastLine == blockLine ? "line " + blockLine : "lines " + blockLine + " to " + lastLine;
    return new IllegalArgumentException(
        lines
            + ": the matrix is not square: it has "
            + count
            + (count == 1 ? " row" : " rows")
            + " of "
            + width
            + " entries (a blank line ends a matrix)");
  }

  double[][][] matrices() {
    endBlock();
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("the file holds no matrices");
    }
    double[][][] matrices = new double[rows.size() / width][][];
    for (int m = 0; m < matrices.length; m++) {
      matrices[m] = rows.subList(m * width, (m + 1) * width).toArray(new double[0][]);
    }
    return matrices;
  }
}
