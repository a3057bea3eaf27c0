package org.glyap.internal.model.mover;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/** Moves one particle at a time, for matrices that cannot be laid out across lanes. */
public abstract class LaneMover implements Mover {
  private final double[] vector;
  private final double[] image;

  protected LaneMover(int d) {
    vector = new double[d];
    image = new double[d];
  }

  /** Draws the tile's random numbers. */
  protected abstract void draw(Kernel kernel, Draws draws, int n);

  /** Writes the image of one lane's vector; the lane's state is in the rows after the vector's. */
  protected abstract void apply(Row[] rows, int lane, double[] x, double[] out);

  @Override
  public final void move(Kernel kernel, Draws draws, Row[] rows, int n) {
    draw(kernel, draws, n);
    for (int lane = 0; lane < n; lane++) {
      for (int i = 0; i < vector.length; i++) {
        vector[i] = rows[i].get(lane);
      }
      apply(rows, lane, vector, image);
      for (int i = 0; i < vector.length; i++) {
        rows[i].set(lane, image[i]);
      }
    }
  }
}
