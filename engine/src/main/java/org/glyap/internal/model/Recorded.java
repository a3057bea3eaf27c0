package org.glyap.internal.model;

import java.util.List;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.mover.LaneMover;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/** One product, of some matrices in their order. A particle's state is its place in the list. */
public record Recorded(Matrices matrices) implements BasicModel {
  @Override
  public int dimension() {
    return matrices.d();
  }

  @Override
  public int rows() {
    return dimension() + 1;
  }

  @Override
  public List<Law> laws() {
    return List.of();
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.NONE.and(Capability.RECORD, matrices);
  }

  @Override
  public Mover mover(Tile tile) {
    return new LaneMover(dimension()) {
      @Override
      protected void draw(Kernel kernel, Draws draws, int n) {}

      @Override
      protected void apply(Row[] rows, int lane, double[] x, double[] out) {
        int place = (int) rows[x.length].get(lane);
        matrices.apply(place, x, out);
        rows[x.length].set(lane, (place + 1) % matrices.count());
      }
    };
  }
}
