package org.glyap.internal.method.population;

import java.util.Arrays;
import org.glyap.internal.kernel.AliasTable;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Lineage;
import org.glyap.internal.model.Model;
import org.glyap.internal.mover.Draws;
import org.glyap.internal.mover.Mover;
import org.glyap.internal.mover.Normaliser;

/** Moves one tile of particles, normalises them and finds their log weights. One for a thread. */
public final class Propagator {
  /** A tile fits the first-level cache, and is the block of the resamplers too. */
  public static final int TILE = AliasTable.CAPACITY;

  private final int d;
  private final Mover mover;
  private final double[][] rows;
  private final Normaliser normaliser;
  private final double[] logWeights;

  /** For tiles of a population of this size. */
  public Propagator(Model model, int particles) {
    int length = Kernel.padded(Math.min(particles, TILE));
    d = model.dimension();
    mover = model.mover(length);
    rows = new double[model.rows()][length];
    normaliser = new Normaliser(d, length);
    logWeights = new double[length];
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
    return store(kernel, q, target, offset, n);
  }

  /** The same, by the matrices of the last move, whose draws these are. */
  public double[] advanceAgain(Kernel kernel, Draws draws, double q, double[][] target, int n) {
    mover.moveAgain(kernel, draws, rows, n);
    return store(kernel, q, target, 0, n);
  }

  private double[] store(Kernel kernel, double q, double[][] target, int offset, int n) {
    normaliser.split(kernel, rows, q, target, offset, logWeights, n);
    for (int row = d; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, target[row], offset, n);
    }
    mover.adjust(kernel, q, logWeights, n);
    Arrays.fill(logWeights, n, Kernel.padded(n), Double.NEGATIVE_INFINITY);
    return logWeights;
  }

  /** Adds the part of the last move's log weights that does not depend on q. */
  public void addFactors(Kernel kernel, double[] sums, int n) {
    mover.adjust(kernel, 0, sums, n);
  }
}
