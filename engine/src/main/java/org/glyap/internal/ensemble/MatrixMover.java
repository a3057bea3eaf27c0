package org.glyap.internal.ensemble;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.numeric.Dense;

/** Asks a model for each particle's matrix. */
class MatrixMover extends LaneMover {
  final double[] entries;
  private final MatrixModel model;
  private final ParameterTile tile;

  MatrixMover(MatrixModel model, int length) {
    super(model.dimension());
    this.model = model;
    tile = new ParameterTile(model.laws(), length);
    entries = new double[model.dimension() * model.dimension()];
  }

  @Override
  final void draw(Kernel kernel, Draws draws, int n) {
    tile.draw(kernel, draws, n);
  }

  @Override
  final void apply(double[][] rows, int lane, double[] x, double[] out) {
    model.matrix(tile.lane(lane), entries);
    act(lane, x, out);
  }

  /** Writes the image under the matrix in {@link #entries}. */
  void act(int lane, double[] x, double[] out) {
    Dense.apply(entries, 0, x, out);
  }
}
