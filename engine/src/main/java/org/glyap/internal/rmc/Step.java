package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Tile;

/**
 * One random step of a product, which is all that a population knows of a model. A particle is a
 * vector and any state. The step's {@link Mover} multiplies a tile of particles by their matrices,
 * and the population weighs them. Immutable and thread-safe.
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
}
