package org.glyap.internal.ensemble;

import org.glyap.internal.kernel.Kernel;

/** A source of uniform numbers for the lanes of a tile. Asking twice gives the same numbers. */
public interface Draws {
  /** Writes each lane's number for one of the draws of a step. */
  void uniform(Kernel kernel, int draw, double[] out, int n);
}
