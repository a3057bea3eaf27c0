package org.glyap.internal.mover;

import java.util.List;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.law.Law;

/** The parameters of a tile, drawn in lanes and handed out a particle at a time. */
public final class ParameterTile {
  private final List<Law> laws;
  private final double[][] values;
  private final double[] scratch;
  private final double[] lane;

  public ParameterTile(List<Law> laws, int length) {
    this.laws = laws;
    values = new double[laws.size()][length];
    scratch = new double[length];
    lane = new double[laws.size()];
  }

  public void draw(Kernel kernel, Draws draws, int n) {
    for (int i = 0; i < values.length; i++) {
      draws.uniform(kernel, i, values[i], n);
      laws.get(i).transform(kernel, values[i], scratch, n);
    }
  }

  /** One parameter of every particle. */
  public double[] parameter(int index) {
    return values[index];
  }

  /** One particle's parameters, valid until the next call. */
  public double[] lane(int index) {
    for (int i = 0; i < values.length; i++) {
      lane[i] = values[i][index];
    }
    return lane;
  }
}
