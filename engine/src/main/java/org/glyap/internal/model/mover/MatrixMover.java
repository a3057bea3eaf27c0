package org.glyap.internal.model.mover;

import java.util.List;
import java.util.function.BiConsumer;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.Draws;

/** Asks a model for each particle's matrix. */
public class MatrixMover extends LaneMover {
  protected final double[] entries;
  private final BiConsumer<double[], double[]> function;
  private final ParameterTile parameters;

  /** Takes the function that writes a matrix from the values of some laws. */
  public MatrixMover(int d, List<Law> laws, BiConsumer<double[], double[]> function, Tile tile) {
    super(d);
    this.function = function;
    parameters = new ParameterTile(laws, tile.inDoubles());
    entries = new double[d * d];
  }

  @Override
  protected final void draw(Kernel kernel, Draws draws, int n) {
    parameters.draw(kernel, draws, n);
  }

  @Override
  protected final void apply(Row[] rows, int lane, double[] x, double[] out) {
    function.accept(parameters.lane(lane), entries);
    act(lane, x, out);
  }

  /** Writes the image under the matrix in {@link #entries}. */
  protected void act(int lane, double[] x, double[] out) {
    Dense.apply(entries, 0, x, out);
  }
}
