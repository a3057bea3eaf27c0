package org.glyap.internal.model.mover;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.math.linear.PanelMatrix;

/**
 * The successive matrices of one product, for frames that are too large for lanes. A matrix with
 * fewer rows than columns gives the last components, and the others move up. Each product needs a
 * source of its own.
 */
public interface MatrixSource {
  /** The most steps that any source draws at once. */
  int MOST_STEPS = 32;

  /** Returns the most steps that this source draws at once. */
  default int capacity() {
    return MOST_STEPS;
  }

  /** Draws some steps. Each one's matrix depends on the stream and on its own number alone. */
  void draw(Kernel kernel, long stream, long first, int steps);

  /** One of the matrices that were drawn last. Threads may share it. */
  PanelMatrix matrix(int step);

  /** Roughly the nanoseconds of drawing a step. */
  double cost();
}
