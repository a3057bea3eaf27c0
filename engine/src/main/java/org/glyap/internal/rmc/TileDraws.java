package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;

/** The draws of a whole population, served a tile at a time. One for a thread. */
public interface TileDraws extends Draws {
  /**
   * Points at a tile. The numbers depend on these arguments alone, never on the thread.
   *
   * @param stream the state of the step's stream, of which the step owns draws × size numbers
   * @param offset the tile's first particle
   * @param size of the population
   */
  void seek(long stream, int offset, int size);

  /** Corrects the tile's log weights, if its numbers were not uniform. */
  default void adjust(Kernel kernel, Row logWeights, int n) {}
}
