package org.glyap.internal.mover;

/** Multiplies each particle by its own matrix from a table. Such loads are scalar by nature. */
public final class Lookups {
  private Lookups() {}

  /**
   * Multiplies n particles in place.
   *
   * @param starts where each one's matrix begins in the table, row after row
   * @param vector scratch space, as long as a particle
   */
  public static void multiply(
      double[] table, int[] starts, double[][] rows, double[] vector, int n) {
    if (vector.length == 2) {
      multiply2(table, starts, rows[0], rows[1], n);
      return;
    }
    for (int lane = 0; lane < n; lane++) {
      multiplyOne(table, starts[lane], vector, rows, lane);
    }
  }

  private static void multiply2(double[] table, int[] starts, double[] x, double[] y, int n) {
    for (int lane = 0; lane < n; lane++) {
      int at = starts[lane];
      double imageX = table[at] * x[lane] + table[at + 1] * y[lane];
      y[lane] = table[at + 2] * x[lane] + table[at + 3] * y[lane];
      x[lane] = imageX;
    }
  }

  /** Three rows at a time: their sums overlap, and a short loop is begun less often. */
  private static void multiplyOne(
      double[] table, int start, double[] vector, double[][] rows, int lane) {
    int d = vector.length;
    for (int i = 0; i < d; i++) {
      vector[i] = rows[i][lane];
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
      rows[i][lane] = first;
      rows[i + 1][lane] = second;
      rows[i + 2][lane] = third;
    }
    for (; i < d; i++) {
      double sum = 0;
      for (int j = 0; j < d; j++) {
        sum += table[start + i * d + j] * vector[j];
      }
      rows[i][lane] = sum;
    }
  }
}
