package org.glyap.internal.rmc;

import org.glyap.internal.kernel.AliasTable;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;

/**
 * Takes one tile of particles through a {@link Step}: it loads them, moves them, brings them back
 * to length 1 and finds their log weights. Each thread needs its own.
 */
public class Propagator {
  /** A tile fits the first-level cache, and is the block of the resamplers too. */
  public static final int TILE = AliasTable.CAPACITY;

  final Mover mover;
  final Normaliser normaliser;

  /** The loaded particles. */
  final Row[] rows;

  final Row logWeights;
  final int d;

  /** Makes the rows for the tiles of a population of this size. */
  public Propagator(Step step, Arithmetic arithmetic, int particles) {
    Tile tile = arithmetic.tile(Math.min(particles, TILE));
    d = step.dimension();
    mover = step.mover(tile);
    rows = tile.rows(step.rows());
    normaliser = new Normaliser(d, tile);
    logWeights = tile.row();
  }

  /** Loads the particles from {@code offset} on. */
  public void load(Row[] population, int offset, int n) {
    mover.locate(offset);
    for (int row = 0; row < rows.length; row++) {
      population[row].copyTo(offset, rows[row], 0, n);
    }
  }

  /** Copies the loaded rows, from {@code firstRow} on, to an offset of the target. */
  void copy(int firstRow, Row[] target, int offset, int n) {
    for (int row = firstRow; row < rows.length; row++) {
      rows[row].copyTo(0, target[row], offset, n);
    }
  }

  /**
   * Moves the loaded particles, and stores them from {@code offset} on.
   *
   * @return each lane's base-2 log weight, and −∞ in the padding; valid until the next call
   */
  public Row advance(Kernel kernel, Draws draws, double q, Row[] target, int offset, int n) {
    mover.move(kernel, draws, rows, n);
    return store(kernel, q, target, offset, n);
  }

  /** Advances other particles by the matrices of the last move, whose draws these must be. */
  public Row advanceAgain(Kernel kernel, Draws draws, double q, Row[] target, int n) {
    mover.moveAgain(kernel, draws, rows, n);
    return store(kernel, q, target, 0, n);
  }

  /** Stores the moved particles at length 1, and returns their log weights. */
  Row store(Kernel kernel, double q, Row[] target, int offset, int n) {
    normaliser.split(kernel, rows, q, target, offset, logWeights, n);
    return finish(kernel, q, target, offset, n);
  }

  /** Stores the state, and completes the log weights. */
  Row finish(Kernel kernel, double q, Row[] target, int offset, int n) {
    copy(d, target, offset, n);
    mover.adjust(kernel, q, logWeights, n);
    logWeights.fill(n, Kernel.padded(n), Double.NEGATIVE_INFINITY);
    return logWeights;
  }

  /** Adds the part of the last move's log weights that does not depend on q. */
  public void addFactors(Kernel kernel, Row sums, int n) {
    mover.adjust(kernel, 0, sums, n);
  }
}
