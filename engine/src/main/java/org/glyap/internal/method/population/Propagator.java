package org.glyap.internal.method.population;

import java.util.Arrays;
import org.glyap.internal.ensemble.Dense;
import org.glyap.internal.ensemble.Draws;
import org.glyap.internal.ensemble.Model;
import org.glyap.internal.ensemble.Mover;
import org.glyap.internal.kernel.AliasTable;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Lineage;
import org.glyap.internal.kernel.Op;

/** Moves one tile of particles, normalises them and finds their log weights. One for a thread. */
public final class Propagator {
  /** A tile fits the first-level cache, and is the block of the resamplers too. */
  public static final int TILE = AliasTable.CAPACITY;

  private final int d;
  private final Mover mover;
  private final double[][] rows;
  private final double[] squares;
  private final double[] logWeights;
  private final double[] vector;

  /** For tiles of a population of this size. */
  public Propagator(Model model, int particles) {
    int length = Kernel.padded(Math.min(particles, TILE));
    d = model.dimension();
    mover = model.mover(length);
    rows = new double[model.rows()][length];
    squares = new double[length];
    logWeights = new double[length];
    vector = new double[d];
  }

  /** Loads the particles from {@code offset} on. */
  public void load(double[][] population, int offset, int n) {
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(population[row], offset, rows[row], 0, n);
    }
  }

  /** Loads the particles that are listed from {@code offset} on. */
  public void gather(double[][] population, int[] ancestors, int offset, int n) {
    Lineage.gather(population, ancestors, offset, rows, n);
  }

  /**
   * Moves the loaded particles, and stores them from {@code offset} on.
   *
   * @return each lane's base-2 log weight, and −∞ in the padding; valid until the next call
   */
  public double[] advance(
      Kernel kernel, Draws draws, double q, double[][] target, int offset, int n) {
    mover.move(kernel, draws, rows, n);
    int padded = Kernel.padded(n);
    for (int row = 0; padded > n && row < d; row++) {
      Arrays.fill(rows[row], n, padded, 1);
    }
    boolean moderate = kernel.normalise(rows, d, target, offset, squares, n);
    kernel.map(Op.LOG2_ORDINARY, squares, logWeights, q / 2, 0, n);
    if (!moderate) {
      redoExtremes(q, target, offset, n);
    }
    for (int row = d; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, target[row], offset, n);
    }
    mover.adjust(kernel, q, logWeights, n);
    Arrays.fill(logWeights, n, padded, Double.NEGATIVE_INFINITY);
    return logWeights;
  }

  /** The lanes whose squared length overflowed, underflowed or is not a number. */
  private void redoExtremes(double q, double[][] target, int offset, int n) {
    for (int lane = 0; lane < n; lane++) {
      if (Elementary.isModerate(squares[lane])) {
        continue;
      }
      for (int i = 0; i < d; i++) {
        vector[i] = rows[i][lane];
        if (!Double.isFinite(vector[i])) {
          throw new IllegalArgumentException(
              "the ensemble gave "
                  + vector[i]
                  + " in component "
                  + (i + 1)
                  + " of the image of a unit vector");
        }
      }
      double logStretch = Dense.normalise(vector);
      if (logStretch == Double.NEGATIVE_INFINITY) {
        // Any direction will do for a particle with no future.
        vector[0] = 1;
      }
      for (int i = 0; i < d; i++) {
        target[i][offset + lane] = vector[i];
      }
      logWeights[lane] = q == 0 ? 0 : q * logStretch;
    }
  }
}
