package org.glyap.internal.math.linear;

import java.util.Arrays;
import org.glyap.internal.kernel.Elementary;

/** Finds the units of the components in which a matrix is smallest, by Osborne's iteration. */
public final class Units {
  private static final double MOST_WORK = 1e8;
  private static final int MOST_SWEEPS = 2000;

  private Units() {}

  /**
   * Returns the base-2 exponent of each component's unit.
   *
   * @param sizes the usual magnitude of each entry
   * @param withDiagonal whether to stop at the diagonal's size, as a triangular matrix needs
   */
  public static int[] balancing(double[] sizes, int d, boolean withDiagonal) {
    double[] logs = new double[d];
    double[] balanced = sizes.clone();
    boolean moved = true;
    for (int sweep = 0; moved && sweep < Math.min(MOST_SWEEPS, 4 + MOST_WORK / d / d); sweep++) {
      moved = false;
      for (int i = 0; i < d; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < d; j++) {
          row += j != i || withDiagonal ? balanced[i * d + j] : 0;
          column += j != i || withDiagonal ? balanced[j * d + i] : 0;
        }
        double factor = Math.sqrt(row) / Math.sqrt(column);
        if (factor > 0 && Double.isFinite(factor) && Math.abs(factor - 1) > 0.1 / d) {
          moved = true;
          logs[i] += Elementary.log2(factor);
          for (int j = 0; j < d; j++) {
            balanced[i * d + j] /= j == i ? 1 : factor;
            balanced[j * d + i] *= j == i ? 1 : factor;
          }
        }
      }
    }
    double mean = Arrays.stream(logs).average().orElseThrow();
    return Arrays.stream(logs).mapToInt(log -> (int) Math.round(log - mean)).toArray();
  }
}
