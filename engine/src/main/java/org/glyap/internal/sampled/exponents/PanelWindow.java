package org.glyap.internal.sampled.exponents;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.math.linear.SparseMatrix;
import org.glyap.internal.model.mover.MatrixSource;

/**
 * Takes a few panels of a frame through several matrices, while they are in cache. Each image is
 * written after its vector, and the vector slides along. One for a thread.
 */
final class PanelWindow {
  private static final int WIDTH = PanelMatrix.WIDTH;

  /** There is room for this many whole steps before the vector moves back to the start. */
  private static final int STEPS = 3;

  private final int d;
  private final int stride;
  private final double[] room;

  PanelWindow(int d) {
    this.d = d;
    stride = PanelMatrix.stride(d);
    room = new double[SparseMatrix.MOST_JOINED * PanelMatrix.stride(d + STEPS * d)];
  }

  /** The memory of a window. */
  static double bytes(int d) {
    return 8.0 * SparseMatrix.MOST_JOINED * PanelMatrix.stride(d + STEPS * d);
  }

  /** Writes the images of a range of panels under the matrices that the source drew last. */
  void move(
      Kernel kernel,
      MatrixSource source,
      int steps,
      double[] frame,
      double[] image,
      int from,
      int to) {
    boolean sparse = true;
    for (int step = 0; step < steps; step++) {
      sparse &= source.matrix(step) instanceof SparseMatrix;
    }
    for (int first = from; first < to; ) {
      int joined = sparse ? Math.min(SparseMatrix.MOST_JOINED, to - first) : 1;
      for (int i = 0; i < joined; i++) {
        kernel.copyPanel(frame, (first + i) * stride, WIDTH, room, i * WIDTH, joined * WIDTH, d);
      }
      int at = slide(kernel, source, steps, joined * WIDTH);
      for (int i = 0; i < joined; i++) {
        kernel.copyPanel(
            room, at + i * WIDTH, joined * WIDTH, image, (first + i) * stride, WIDTH, d);
      }
      first += joined;
    }
  }

  /** Returns where the last image begins. */
  private int slide(Kernel kernel, MatrixSource source, int steps, int width) {
    int whole = width * d;
    int at = 0;
    for (int step = 0; step < steps; step++) {
      PanelMatrix matrix = source.matrix(step);
      int added = width * matrix.rows();
      if (at + added > STEPS * whole) {
        System.arraycopy(room, at, room, 0, whole);
        at = 0;
      }
      if (width > WIDTH && matrix instanceof SparseMatrix sparse) {
        sparse.multiplyJoined(kernel, width / WIDTH, room, at, at + whole);
      } else {
        matrix.multiply(kernel, room, at, room, at + whole);
      }
      at += added;
    }
    return at;
  }
}
