package org.glyap.internal.model.mover;

import java.util.List;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.rmc.Draws;

/** The parameters of a tile, drawn in lanes and handed out a particle at a time. */
public final class ParameterTile {
  private final List<Law> laws;
  private final Row[] values;
  private final Row scratch;
  private final double[] lane;

  public ParameterTile(List<Law> laws, Tile tile) {
    this.laws = laws;
    values = tile.rows(laws.size());
    scratch = tile.row();
    lane = new double[laws.size()];
  }

  public void draw(Kernel kernel, Draws draws, int n) {
    for (int i = 0; i < values.length; i++) {
      draws.uniform(kernel, i, values[i], n);
      laws.get(i).transform(kernel, values[i], scratch, n);
    }
  }

  /** One parameter of every particle. */
  public Row parameter(int index) {
    return values[index];
  }

  /** One particle's parameters, valid until the next call. */
  public double[] lane(int index) {
    for (int i = 0; i < values.length; i++) {
      lane[i] = values[i].get(index);
    }
    return lane;
  }
}
