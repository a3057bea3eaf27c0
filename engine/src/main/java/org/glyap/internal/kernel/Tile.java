package org.glyap.internal.kernel;

/**
 * The shape of the rows that move together.
 *
 * @param length a multiple of {@link Kernel#PADDING}
 */
public record Tile(Arithmetic arithmetic, int length) {
  /** A new row of zeros. */
  public Row row() {
    return new Row(arithmetic, length);
  }

  public Row[] rows(int count) {
    Row[] rows = new Row[count];
    for (int i = 0; i < count; i++) {
      rows[i] = row();
    }
    return rows;
  }

  /** Returns this shape in doubles, for sums and for draws that are used a lane at a time. */
  public Tile inDoubles() {
    return new Tile(Arithmetic.DOUBLE, length);
  }
}
