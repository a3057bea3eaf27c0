package org.glyap.internal.sampled.exponents;

import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.rmc.SnapshotCursor;

/**
 * A frame for each path of a host, which brings their matrices a step at a time. A matrix cannot be
 * asked for again, so each layout has its own way to put off orthonormalising in safety. Nothing
 * here allocates once it is made. Not thread-safe.
 */
interface HostFrames {
  /** The arithmetic in which it works. */
  Arithmetic arithmetic();

  /**
   * Multiplies each frame by the host's present matrix.
   *
   * @throws IllegalArgumentException if it cannot; nothing has then changed
   */
  void step(Kernel kernel);

  /**
   * Writes each vector's base-2 log growth at right angles to those before it, for each path, and
   * disturbs nothing. It is −∞ for a vector that a matrix has flattened, and means nothing after
   * that vector.
   *
   * @param errors receives for each vector a bound on the mean of what rounding has added
   */
  void read(Kernel kernel, double[][] logs, double[] errors);

  /** Gives every path this orthonormal frame, as one vector after another, and no growth. */
  void restart(double[] vectors);

  /** Shows a cursor all that the frames hold. */
  void visit(SnapshotCursor cursor);
}
