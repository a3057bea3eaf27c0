package org.glyap.internal.model.mover;

import java.util.Arrays;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Lookups;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/**
 * Moves particles by a finite set of large matrices. Those that drew the same matrix are packed
 * into panels, so that each of its entries is loaded once for eight of them.
 */
public final class GroupedMover implements Mover {
  private static final int WIDTH = PanelMatrix.WIDTH;

  private final PanelMatrix[] matrices;
  private final Groups groups;
  private final int stride;

  /** Each lane's place among the panels. */
  private final int[] places;

  /** The matrix of each panel in use. */
  private final int[] owners;

  /** Where the panels of each matrix begin. */
  private final int[] firstPlaces;

  /** The first panel is spare: each product overwrites the panel before its own. */
  private final double[] panels;

  private int used;

  public GroupedMover(PanelMatrix[] matrices, Discrete choice, Tile tile) {
    this.matrices = matrices;
    groups = new Groups(choice, tile);
    stride = PanelMatrix.stride(matrices[0].rows());

    places = new int[tile.length()];
    owners = new int[Math.min(tile.length(), tile.length() / WIDTH + matrices.length)];

    firstPlaces = new int[matrices.length];
    panels = new double[Math.multiplyExact(owners.length + 1, stride)];
  }

  @Override
  public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
    groups.draw(kernel, draws, n);
    used = 0;
    for (int group = 0; group < groups.count; group++) {
      openPanels(groups.drawn[group]);
    }
    for (int lane = 0; lane < n; lane++) {
      int rank = groups.ranks[lane];
      places[lane] = firstPlaces[groups.chosen[lane]] + rank / WIDTH * stride + rank % WIDTH;
    }
    moveAgain(kernel, draws, rows, n);
  }

  /** Reserves a matrix's panels side by side, so that it stays in the cache while it is used. */
  private void openPanels(int matrix) {
    int needed = (groups.sizes[matrix] + WIDTH - 1) / WIDTH;
    firstPlaces[matrix] = (used + 1) * stride;
    Arrays.fill(owners, used, used + needed, matrix);
    used += needed;
  }

  @Override
  public void moveAgain(Kernel kernel, Draws draws, Row[] rows, int n) {
    Lookups.pack(rows, places, 0, panels, n);
    for (int panel = 0; panel < used; panel++) {
      matrices[owners[panel]].multiply(
          kernel, panels, (panel + 1) * stride, panels, panel * stride);
    }
    Lookups.unpack(panels, places, -stride, rows, n);
  }

  @Override
  public boolean isPlain() {
    return true;
  }
}
