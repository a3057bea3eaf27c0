package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;

/** A source of uniform numbers for the lanes of a tile. Asking twice gives the same numbers. */
public interface Draws {
  /** Writes each lane's number for one of the draws of a step. */
  void uniform(Kernel kernel, int draw, Row out, int n);

  /**
   * Writes a draw that is only ever used as an angle, where an earlier draw was one too. Each may
   * then be coarser than a whole number.
   *
   * @param before the lanes of that earlier draw, which came from {@link #uniform}; may be {@code
   *     out}
   */
  default void secondAngle(Kernel kernel, int draw, Row before, Row out, int n) {
    uniform(kernel, draw, out, n);
  }
}
