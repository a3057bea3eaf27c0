package org.glyap.internal.mover;

import java.util.List;
import java.util.function.BiConsumer;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.law.Law;
import org.glyap.internal.numeric.Dense;

/** Asks a model for each particle's matrix. */
public class MatrixMover extends LaneMover {
  protected final double[] entries;
  private final BiConsumer<double[], double[]> function;
  private final ParameterTile tile;

  /** Takes the function that writes a matrix from the values of some laws. */
  public MatrixMover(int d, List<Law> laws, BiConsumer<double[], double[]> function, int length) {
    super(d);
    this.function = function;
    tile = new ParameterTile(laws, length);
    entries = new double[d * d];
  }

  @Override
  protected final void draw(Kernel kernel, Draws draws, int n) {
    tile.draw(kernel, draws, n);
  }

  @Override
  protected final void apply(double[][] rows, int lane, double[] x, double[] out) {
    function.accept(tile.lane(lane), entries);
    act(lane, x, out);
  }

  /** Writes the image under the matrix in {@link #entries}. */
  protected void act(int lane, double[] x, double[] out) {
    Dense.apply(entries, 0, x, out);
  }
}
