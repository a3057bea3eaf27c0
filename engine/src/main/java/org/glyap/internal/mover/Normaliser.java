package org.glyap.internal.mover;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.numeric.Dense;

/**
 * Splits a tile of vectors into directions and log lengths, over their arithmetic's whole range. A
 * population does so at every step: gathering each particle's length costs more than the root.
 */
public final class Normaliser {
  /** Beyond 2 to this power, either way, some components of a float vector may have been lost. */
  private static final double SINGLE_RANGE = 100;

  private final int d;
  private final Row squares;
  private final double[] vector;

  public Normaliser(int d, Tile tile) {
    this.d = d;
    squares = tile.row();
    vector = new double[d];
  }

  /** Writes the directions from {@code offset} on, and q times log₂ of each length. */
  public void split(
      Kernel kernel, Row[] rows, double q, Row[] target, int offset, Row logs, int n) {
    int padded = Kernel.padded(n);
    for (int row = 0; padded > n && row < d; row++) {
      rows[row].fill(n, padded, 1);
    }
    // Working in place keeps one more array out of the first-level cache.
    boolean moderate = kernel.normalise(rows, d, target, offset, logs, n);
    if (!moderate) {
      logs.copyTo(squares, n);
    }
    kernel.log2Ordinary(q / 2, logs, logs, n);
    for (int lane = 0; !moderate && lane < n; lane++) {
      if (!squares.arithmetic().isModerate(squares.get(lane))) {
        double logLength = redo(rows, lane, target, offset);
        logs.set(lane, q == 0 ? 0 : q * logLength);
      }
    }
  }

  /** A lane whose squared length overflowed, underflowed or is not a number. */
  private double redo(Row[] rows, int lane, Row[] target, int offset) {
    for (int i = 0; i < d; i++) {
      vector[i] = rows[i].get(lane);
      if (!Double.isFinite(vector[i])) {
        if (squares.isSingle()) {
          throw new OutOfRange();
        }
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
    if (squares.isSingle() && Math.abs(logLength) > SINGLE_RANGE) {
      throw new OutOfRange();
    }
    if (logLength == Double.NEGATIVE_INFINITY) {
      // Any direction will do for a particle with no future.
      vector[0] = 1;
    }
    for (int i = 0; i < d; i++) {
      target[i].set(offset + lane, vector[i]);
    }
    return logLength;
  }
}
