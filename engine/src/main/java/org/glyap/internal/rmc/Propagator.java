package org.glyap.internal.rmc;

import org.glyap.internal.kernel.AliasTable;
import org.glyap.internal.kernel.AncestorLoops;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;

/** Moves one tile of particles, normalises them and finds their log weights. One for a thread. */
public final class Propagator {
  /** A tile fits the first-level cache, and is the block of the resamplers too. */
  public static final int TILE = AliasTable.CAPACITY;

  private final int d;
  private final Mover mover;
  private final Row[] rows;
  private final Normaliser normaliser;
  private final Row logWeights;

  /** For tiles of a population of this size. */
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

  /** Loads the particles that are listed from {@code offset} on. */
  public void gather(Row[] population, int[] ancestors, int offset, int n) {
    mover.locate(offset);
    AncestorLoops.gather(population, ancestors, offset, rows, n);
  }

  /** See {@link AncestorLoops#copy}. */
  void copyLanes(int[] sources, int sourceAt, int[] targets, int targetAt, int count) {
    AncestorLoops.copy(rows, sources, sourceAt, targets, targetAt, count);
  }

  /** Stores the loaded particles as they are, from {@code offset} on. */
  void unload(Row[] target, int offset, int n) {
    copy(0, target, offset, n);
  }

  private void copy(int firstRow, Row[] target, int offset, int n) {
    for (int row = firstRow; row < rows.length; row++) {
      rows[row].copyTo(0, target[row], offset, n);
    }
  }

  /** See {@link Mover#isPlain}. */
  boolean isPlain() {
    return mover.isPlain();
  }

  boolean hasCoarseLengths() {
    return mover.isPlain() && Normaliser.hasCoarseLengths(d);
  }

  /** The first half of {@link #advance}. */
  void move(Kernel kernel, Draws draws, int n) {
    mover.move(kernel, draws, rows, n);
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

  /** The same, by the matrices of the last move, whose draws these are. */
  public Row advanceAgain(Kernel kernel, Draws draws, double q, Row[] target, int n) {
    mover.moveAgain(kernel, draws, rows, n);
    return store(kernel, q, target, 0, n);
  }

  /**
   * The same as {@link #advance}, in a norm that needs no root and no logarithm. The vectors need
   * not have unit length, before or after.
   */
  Row advanceCoarsely(Kernel kernel, Draws draws, double q, Row[] target, int offset, int n) {
    normaliser.measureCoarsely(kernel, rows, n);
    mover.move(kernel, draws, rows, n);
    normaliser.splitCoarsely(kernel, rows, q, target, offset, logWeights, n);
    return finish(kernel, q, target, offset, n);
  }

  /**
   * Stores the moved particles, and tells whether their {@link #scales} are moderate. If not, they
   * must be stored again.
   */
  boolean storeWithScales(Kernel kernel, Row[] target, int offset, int n) {
    copy(d, target, offset, n);
    return normaliser.scale(kernel, rows, target, offset, logWeights, n);
  }

  /** 1 over each lane's stretch. */
  Row scales() {
    return logWeights;
  }

  /** The second half of {@link #advance}. */
  Row store(Kernel kernel, double q, Row[] target, int offset, int n) {
    normaliser.split(kernel, rows, q, target, offset, logWeights, n);
    return finish(kernel, q, target, offset, n);
  }

  private Row finish(Kernel kernel, double q, Row[] target, int offset, int n) {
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
