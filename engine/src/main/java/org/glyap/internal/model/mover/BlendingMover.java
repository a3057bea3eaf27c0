package org.glyap.internal.model.mover;

import java.util.ArrayList;
import java.util.List;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/** Multiplies by one of a few matrices, two entries of a row at a time, and skips common zeros. */
public final class BlendingMover implements Mover {
  /** The most matrices. */
  public static final int MOST = 4;

  /** Two columns of a row, with each matrix's entries there. */
  private record Pair(int row, int first, int second, double[] entries) {}

  private final Pair[] pairs;
  private final double[] cuts;
  private final Row uniforms;
  private final Row[] images;

  public BlendingMover(Matrices matrices, double[] cuts, Tile tile) {
    this.cuts = cuts;
    uniforms = tile.row();
    images = tile.rows(matrices.d());
    List<Pair> found = new ArrayList<>();
    for (int row = 0; row < matrices.d(); row++) {
      addPairs(matrices, row, found);
    }
    pairs = found.toArray(new Pair[0]);
  }

  private static void addPairs(Matrices matrices, int row, List<Pair> found) {
    int d = matrices.d();
    boolean open = false;
    for (int column = 0; column < d; column++) {
      double[] entries = new double[2 * MOST];
      for (int m = 0; m < matrices.count(); m++) {
        entries[m] = matrices.entries()[(m * d + row) * d + column];
      }
      if (Norms.largest(entries) == 0) {
        continue;
      }
      int second = open ? found.get(found.size() - 1).first : column;
      if (open) {
        System.arraycopy(found.remove(found.size() - 1).entries, 0, entries, MOST, MOST);
      }
      found.add(new Pair(row, column, second, entries));
      open = !open;
    }
  }

  @Override
  public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
    draws.uniform(kernel, 0, uniforms, n);
    moveAgain(kernel, draws, rows, n);
  }

  @Override
  public void moveAgain(Kernel kernel, Draws draws, Row[] rows, int n) {
    for (Row image : images) {
      image.fill(0, n, 0);
    }
    for (Pair pair : pairs) {
      kernel.addSelected(
          uniforms, cuts, pair.entries, rows[pair.first], rows[pair.second], images[pair.row], n);
    }
    for (int i = 0; i < images.length; i++) {
      Row used = rows[i];
      rows[i] = images[i];
      images[i] = used;
    }
  }

  @Override
  public boolean isPlain() {
    return true;
  }
}
