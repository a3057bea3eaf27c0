package org.glyap.internal.kernel;

/** Loops in which each lane has a place of its own in some table. They have no vector form. */
public final class Lookups {
  /** The eight values from place 7 − k on are ones, except for a zero in the k-th. */
  static final double[] ALL_BUT = {1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1};

  private Lookups() {}

  /**
   * Multiplies n particles in place.
   *
   * @param starts where each one's matrix begins in the table, row after row
   * @param vector scratch space, as long as a particle
   */
  public static void multiply(double[] table, int[] starts, Row[] rows, double[] vector, int n) {
    switch (vector.length) {
      case 1 -> IndexedLoops.multiplyListed1(rows, table, starts, n);
      case 2 -> IndexedLoops.multiplyListed2(rows, table, starts, n);
      case 3 -> IndexedLoops.multiplyListed3(rows, table, starts, n);
      case 4 -> IndexedLoops.multiplyListed4(rows, table, starts, n);
      case 5 -> IndexedLoops.multiplyListed5(rows, table, starts, n);
      case 6 -> IndexedLoops.multiplyListed6(rows, table, starts, n);
      case 7 -> IndexedLoops.multiplyListed7(rows, table, starts, n);
      case 8 -> IndexedLoops.multiplyListed8(rows, table, starts, n);
      default -> {
        for (int lane = 0; lane < n; lane++) {
          multiplyOne(table, starts[lane], vector, rows, lane);
        }
      }
    }
  }

  /** Copies each lane into a column of some panel, which begins at its place plus the offset. */
  public static void pack(Row[] rows, int[] places, int offset, double[] panels, int n) {
    int row = 0;
    for (; row + 4 <= rows.length; row += 4) {
      IndexedLoops.pack4(row, rows, panels, places, offset, n);
    }
    for (; row < rows.length; row++) {
      IndexedLoops.pack1(row, rows, panels, places, offset, n);
    }
  }

  /** Copies each lane back from its column of a panel, which undoes {@link #pack}. */
  public static void unpack(double[] panels, int[] places, int offset, Row[] rows, int n) {
    int row = 0;
    for (; row + 4 <= rows.length; row += 4) {
      IndexedLoops.unpack4(row, rows, panels, places, offset, n);
    }
    for (; row < rows.length; row++) {
      IndexedLoops.unpack1(row, rows, panels, places, offset, n);
    }
  }

  /** Multiplies one lane, three rows at a time: their sums overlap, and fewer loops are begun. */
  private static void multiplyOne(
      double[] table, int start, double[] vector, Row[] rows, int lane) {
    int d = vector.length;
    for (int i = 0; i < d; i++) {
      vector[i] = rows[i].get(lane);
    }
    int i = 0;
    for (; i + 3 <= d; i += 3) {
      int at = start + i * d;
      double first = 0;
      double second = 0;
      double third = 0;
      for (int j = 0; j < d; j++) {
        first += table[at + j] * vector[j];
        second += table[at + d + j] * vector[j];
        third += table[at + 2 * d + j] * vector[j];
      }
      rows[i].set(lane, first);
      rows[i + 1].set(lane, second);
      rows[i + 2].set(lane, third);
    }
    for (; i < d; i++) {
      double sum = 0;
      for (int j = 0; j < d; j++) {
        sum += table[start + i * d + j] * vector[j];
      }
      rows[i].set(lane, sum);
    }
  }
}
