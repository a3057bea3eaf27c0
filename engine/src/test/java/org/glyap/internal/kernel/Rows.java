package org.glyap.internal.kernel;

import java.util.stream.IntStream;

/** Rows to and from arrays. */
public final class Rows {
  private Rows() {}

  public static Row of(Arithmetic arithmetic, double... values) {
    Row row = arithmetic.tile(values.length).row();
    for (int i = 0; i < values.length; i++) {
      row.set(i, values[i]);
    }
    return row;
  }

  static double[] values(Row row, int n) {
    return IntStream.range(0, n).mapToDouble(row::get).toArray();
  }
}
