package org.glyap.internal.mover;

import java.util.Arrays;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.numeric.Dense;

/** Splits a tile of vectors into directions and log lengths, over the whole range of doubles. */
public final class Normaliser {
  private final int d;
  private final double[] squares;
  private final double[] vector;

  public Normaliser(int d, int length) {
    this.d = d;
    squares = new double[length];
    vector = new double[d];
  }

  /** Writes the directions from {@code offset} on, and q times log₂ of each length. */
  public void split(
      Kernel kernel,
      double[][] rows,
      double q,
      double[][] target,
      int offset,
      double[] logs,
      int n) {
    int padded = Kernel.padded(n);
    for (int row = 0; padded > n && row < d; row++) {
      Arrays.fill(rows[row], n, padded, 1);
    }
    // Working in place keeps one more array out of the first-level cache.
    boolean moderate = kernel.normalise(rows, d, target, offset, logs, n);
    if (!moderate) {
      System.arraycopy(logs, 0, squares, 0, n);
    }
    kernel.log2Ordinary(q / 2, logs, logs, n);
    for (int lane = 0; !moderate && lane < n; lane++) {
      if (!Elementary.isModerate(squares[lane])) {
        double logLength = redo(rows, lane, target, offset);
        logs[lane] = q == 0 ? 0 : q * logLength;
      }
    }
  }

  /** A lane whose squared length overflowed, underflowed or is not a number. */
  private double redo(double[][] rows, int lane, double[][] target, int offset) {
    for (int i = 0; i < d; i++) {
      vector[i] = rows[i][lane];
      if (!Double.isFinite(vector[i])) {
        throw new IllegalArgumentException(
            "the ensemble gave "
                + vector[i]
                + " in component "
                + (i + 1)
                + " of the image of a unit vector; check row "
                + (i + 1)
                + " of its matrix");
      }
    }
    double logLength = Dense.normalise(vector);
    if (logLength == Double.NEGATIVE_INFINITY) {
      // Any direction will do for a particle with no future.
      vector[0] = 1;
    }
    for (int i = 0; i < d; i++) {
      target[i][offset + lane] = vector[i];
    }
    return logLength;
  }
}
