package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;

/** Applies a random matrix to each particle of a tile. It owns scratch space: one for a thread. */
public interface Mover {
  /**
   * Replaces n particles by their images.
   *
   * @param rows an array for each component of the vector, then for each of the state; the mover
   *     may exchange them for arrays of its own
   */
  void move(Kernel kernel, Draws draws, Row[] rows, int n);

  /**
   * Moves other vectors by the matrices of the last move, whose draws and state are the same. It
   * may leave the state as it is.
   */
  default void moveAgain(Kernel kernel, Draws draws, Row[] rows, int n) {
    move(kernel, draws, rows, n);
  }

  /** Adds to each base-2 log weight any factor of the last move besides the stretch to the q. */
  default void adjust(Kernel kernel, double q, Row logWeights, int n) {}

  /**
   * Whether a move only multiplies each vector by a matrix, whatever its length, and adds no factor
   * to its weight.
   */
  default boolean isPlain() {
    return false;
  }

  /** Says which particle of the population is in the first lane of the next move. */
  default void locate(int firstParticle) {}
}
