package org.glyap.formats.data;

/** A matrix that is given entry by entry. Entries at one place add up, unless they are logical. */
public final class Sparse {
  private final Name name;
  private final int rows;
  private final int columns;
  private final double[] values;
  private final Contents contents;
  private double[] imaginary = {};
  private boolean logical;

  public Sparse(Name name, int[] shape, Contents contents) {
    if (shape.length != 2) {
      throw new IllegalArgumentException(name + " is sparse, but is no matrix");
    }
    this.name = name;
    this.contents = contents;
    rows = shape[0];
    columns = shape[1];
    values = new double[contents.reserve(Array.size(shape))];
  }

  /** In a matrix of true and false, a place that is given twice is still true. */
  public void setLogical(boolean logical) {
    this.logical = logical;
  }

  /** Indices count from 0. */
  public void add(double row, double column, double real, double imaginaryPart) {
    if (!isIndex(row, rows) || !isIndex(column, columns)) {
      throw new IllegalArgumentException(
          "row %s, column %s is outside %s, which is %s×%s"
              .formatted(Cell.text(row + 1), Cell.text(column + 1), name, rows, columns));
    }
    int at = (int) row + rows * (int) column;
    values[at] = logical ? Math.max(values[at], real) : values[at] + real;
    if (imaginaryPart != 0) {
      imaginary = imaginary.length > 0 ? imaginary : new double[contents.reserve(values.length)];
      imaginary[at] += imaginaryPart;
    }
  }

  private static boolean isIndex(double index, int length) {
    return index >= 0 && index < length && index == Math.rint(index);
  }

  public Array array() {
    Array array = Array.ofColumns(name, new int[] {rows, columns}, values);
    return imaginary.length == 0 ? array : array.withImaginary(at -> imaginary[at]);
  }
}
