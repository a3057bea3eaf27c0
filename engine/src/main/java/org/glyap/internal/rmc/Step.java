package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;

/**
 * One random step of a product, which is all that a population knows of a model. A particle is a
 * vector and any state. The step's {@link Mover} multiplies a tile of particles by their matrices,
 * and the population weighs them. Thread-safe, and immutable unless it came from {@link #pooled}.
 */
public interface Step {
  /** The number of components of a vector. */
  int dimension();

  /** The rows of a particle: those of its vector, then those of its state. */
  int rows();

  /** The particle that starts from this unit vector. */
  double[] particle(double[] start);

  /** The most uniform numbers that a mover asks for, for one particle and step. */
  int draws();

  /** A new mover for tiles of this shape. Each thread needs its own. */
  Mover mover(Tile tile);

  /**
   * The step of one population of this size whose vectors nobody reads. It may keep them itself, in
   * a faster form than rows.
   */
  default Step pooled(int size) {
    return this;
  }

  /** The most numbers that a particle takes, in rows or in a pool. */
  default int footprint() {
    return rows();
  }

  /** Rounds the vectors of n particles to the digits of a float. */
  default void roundVectors(Row[] rows, int n) {
    for (int row = 0; row < dimension(); row++) {
      rows[row].roundToFloatDigits(n);
    }
  }
}
