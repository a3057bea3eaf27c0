package org.glyap.formats.data;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** Gathers rows of one length, as a reader of text finds them. */
public final class RowBuffer {
  private final Contents contents;
  private final DoubleArrayList values = new DoubleArrayList();

  /** The imaginary parts, up to the last complex entry. */
  private final DoubleArrayList imaginary = new DoubleArrayList();

  private final IntList lines = new IntArrayList();
  private final IntList breaks = new IntArrayList();
  private int width;
  private boolean broken;

  public RowBuffer(Contents contents) {
    this.contents = contents;
  }

  /** Adds an entry to the row in hand, or refuses it with its place. */
  public void add(String cell, int line, int column) {
    contents.reserve(1);
    if (Cell.isNumber(cell)) {
      values.add(Cell.parse(cell, line, column));
      return;
    }
    double[] parts = Cell.parseComplex(cell, line, column);
    imaginary.size(values.size());
    values.add(parts[0]);
    imaginary.add(parts[1]);
  }

  /** The entries of the row in hand. */
  public int filled() {
    return values.size() - width * rows();
  }

  /** Ends the row in hand, if it has begun. */
  public void endRow(int line) {
    int filled = filled();
    if (filled == 0) {
      return;
    }
    if (rows() > 0 && filled != width) {
      throw ragged(line, filled, lines.getInt(0), width);
    }
    if (broken) {
      breaks.add(rows());
    }
    broken = false;
    width = filled;
    lines.add(line);
  }

  public static IllegalArgumentException ragged(int line, int count, int otherLine, int width) {
    String problem =
        "the rows are ragged: this one has %s entries, but line %s has %s; write every zero";
    return Cell.refusal(line, problem.formatted(count, otherLine, width));
  }

  /** The next row begins a new block. */
  public void endBlock() {
    broken = rows() > 0;
  }

  public int rows() {
    return lines.size();
  }

  public int width() {
    return width;
  }

  /** The rows, with their lines and breaks. */
  public Array table(Name name, Habit habit) {
    return array(name, habit, rows(), width).with(Margins.NONE.firmlyAt(lines, breaks));
  }

  /** The numbers in this shape, with the last index running fastest. */
  public Array array(Name name, Habit habit, int... shape) {
    double[] kept = values.elements();
    Array array = new Array(name, shape, false, position -> kept[position], habit);
    return imaginary.isEmpty()
        ? array
        : array.withImaginary(at -> at < imaginary.size() ? imaginary.getDouble(at) : 0);
  }
}
