package org.glyap.internal.rmc;

import java.util.Optional;

/**
 * A step that can keep a population's vectors itself, in a faster form than rows, if nobody reads
 * them.
 */
public interface Poolable {
  /** The step of one population, with the vectors of that population. */
  interface Pool extends Step {
    /** Rounds every vector to the digits of a float. */
    void roundVectors();
  }

  /** A new pool for so many particles; nothing if rows serve as well. */
  Optional<Pool> pool(int size);

  /** The numbers that each of so many particles takes: in the pool, if there is one. */
  int footprint(int size);

  /** As {@link Particles#bytes}, for a population that takes a pool where it can. */
  static double bytes(Step step, int size) {
    int more = step instanceof Poolable poolable ? poolable.footprint(size) - step.rows() : 0;
    return Particles.bytes(step, size) + 2.0 * Double.BYTES * more * size;
  }
}
