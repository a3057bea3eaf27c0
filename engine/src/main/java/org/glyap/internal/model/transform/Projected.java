package org.glyap.internal.model.transform;

import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.RowMatrix;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Wrapper;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/**
 * A model as it acts within a subspace, for one whose matrices cannot be rewritten. Each step lifts
 * a vector into the whole space, moves it there, and keeps its part in the subspace.
 *
 * @param basis orthonormal
 */
public record Projected(Model base, List<double[]> basis) implements Wrapper {
  @Override
  public int dimension() {
    return basis.size();
  }

  @Override
  public int rows() {
    return dimension() + base.rows() - base.dimension();
  }

  @Override
  public double[] particle(double[] start) {
    double[] whole = base.particle(basis.get(0));
    double[] particle = Arrays.copyOf(start, rows());
    System.arraycopy(whole, base.dimension(), particle, dimension(), rows() - dimension());
    return particle;
  }

  @Override
  public Mover mover(Tile tile) {
    int d = base.dimension();
    int k = dimension();
    RowMatrix down = new RowMatrix(d, Dense.tabulate(k * d, e -> basis.get(e / d)[e % d]));
    RowMatrix up = new RowMatrix(k, Dense.tabulate(d * k, e -> basis.get(e % k)[e / k]));
    Mover mover = base.mover(tile);
    Row[] vector = tile.rows(d);
    Row[] whole = Arrays.copyOf(vector, base.rows());
    Row spare = tile.row();
    return new Mover() {
      @Override
      public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
        Row[] part = Arrays.copyOf(rows, k);
        System.arraycopy(rows, k, whole, d, whole.length - d);
        up.multiply(kernel, part, vector, spare, n);
        mover.move(kernel, draws, whole, n);
        down.multiply(kernel, vector, part, spare, n);
      }

      @Override
      public void adjust(Kernel kernel, double q, Row logWeights, int n) {
        mover.adjust(kernel, q, logWeights, n);
      }
    };
  }
}
