package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;

/**
 * Splits a tile of vectors into directions and log lengths, over their arithmetic's whole range. A
 * population does so at every step: gathering each particle's length costs more than the root.
 *
 * <p>The <i>coarse</i> length reads the bits of the squared length as its logarithm. It is within
 * 3% of the true one, and exact under scaling by two. A long product grows at the same rate in
 * either.
 */
public final class Normaliser {
  /** Beyond 2 to this power, either way, some components of a float vector may have been lost. */
  private static final double SINGLE_RANGE = 100;

  private final int d;
  private final Row scales;
  private final Row earlier;
  private final Row[] units;
  private final double[] vector;

  public Normaliser(int d, Tile tile) {
    this.d = d;
    scales = tile.row();
    earlier = tile.row();
    units = tile.rows(hasCoarseLengths(d) ? d : 0);
    vector = new double[d];
  }

  /** In more dimensions, a second sum of squares would cost more than the root. */
  public static boolean hasCoarseLengths(int d) {
    return d == 2 || d == 3;
  }

  private void pad(Row[] rows, int n) {
    int padded = Kernel.padded(n);
    for (int row = 0; padded > n && row < d; row++) {
      rows[row].fill(n, padded, 1);
    }
  }

  /**
   * Writes the directions from {@code offset} on and 1 over each length, and tells whether every
   * length was moderate, as that requires.
   */
  public boolean scale(Kernel kernel, Row[] rows, Row[] target, int offset, Row out, int n) {
    pad(rows, n);
    return kernel.normalise(rows, d, target, offset, out, n);
  }

  /** Writes the directions from {@code offset} on, and q times log₂ of each length. */
  public void split(
      Kernel kernel, Row[] rows, double q, Row[] target, int offset, Row logs, int n) {
    // Working in place keeps one more array out of the first-level cache.
    boolean moderate = scale(kernel, rows, target, offset, logs, n);
    if (!moderate) {
      logs.copyTo(scales, n);
    }
    kernel.log2Ordinary(-q, logs, logs, n);
    for (int lane = 0; !moderate && lane < n; lane++) {
      // A higher power than the square leaves room for rounding at the ends of the range.
      double square = scales.get(lane) * scales.get(lane);
      if (!scales.arithmetic().isModerate(square * square)) {
        double logLength = redo(rows, lane, target, offset);
        logs.set(lane, q == 0 ? 0 : q * logLength);
      }
    }
  }

  /** Notes the coarse lengths of the vectors before a move. */
  public void measureCoarsely(Kernel kernel, Row[] rows, int n) {
    coarseLogs(kernel, rows, earlier, n);
  }

  private void coarseLogs(Kernel kernel, Row[] rows, Row logs, int n) {
    if (d == 2) {
      kernel.coarseLog2(rows, logs, n);
    } else {
      kernel.coarseLog3(rows, logs, n);
    }
  }

  /**
   * Writes the vectors from {@code offset} on, at lengths near 1, and q times log₂ of each one's
   * coarse stretch since it was measured.
   */
  public void splitCoarsely(
      Kernel kernel, Row[] rows, double q, Row[] target, int offset, Row logs, int n) {
    pad(rows, n);
    if (d == 2
        ? kernel.rebase2(rows, target, offset, q / 2, earlier, logs, n)
        : kernel.rebase3(rows, target, offset, q / 2, earlier, logs, n)) {
      return;
    }
    // The true length takes each vector into range, and the coarse one does the rest.
    split(kernel, rows, q, units, 0, logs, n);
    coarseLogs(kernel, units, scales, n);
    kernel.combine(1, scales, -1, earlier, 0, scales, n);
    kernel.combine(q / 2, scales, 1, logs, 0, logs, n);
    for (int row = 0; row < d; row++) {
      units[row].copyTo(0, target[row], offset, n);
    }
  }

  /**
   * Normalises a lane whose squared length was out of range or NaN, and returns its log₂ length.
   */
  private double redo(Row[] rows, int lane, Row[] target, int offset) {
    for (int i = 0; i < d; i++) {
      vector[i] = rows[i].get(lane);
      if (!Double.isFinite(vector[i])) {
        if (scales.isSingle()) {
          throw new OutOfRange();
        }
        throw new IllegalArgumentException(
            ("the ensemble gave %s in component %s of the image of a unit vector; check row"
                    + " %s of its matrix")
                .formatted(vector[i], i + 1, i + 1));
      }
    }
    double logLength = Norms.normalise(vector);
    if (scales.isSingle() && Math.abs(logLength) > SINGLE_RANGE) {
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
