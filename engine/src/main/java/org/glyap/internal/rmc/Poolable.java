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

  /** The most numbers that a particle takes, in rows or in a pool. */
  int footprint();
}
