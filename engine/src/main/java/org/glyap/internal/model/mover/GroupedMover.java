package org.glyap.internal.model.mover;

import java.util.Arrays;
import java.util.stream.IntStream;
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
  private final Discrete choice;
  private final double[] numbers;
  private final int stride;
  private final Row uniforms;

  /** Each lane's matrix, and its place among the panels. */
  private final int[] chosen;

  private final int[] places;

  /** The matrix of each panel in use. */
  private final int[] owners;

  // For each matrix: its lanes, while they are counted, and where its panels begin.
  private final int[] counts;
  private final int[] firstPlaces;

  /** The first panel is spare: each product overwrites the panel before its own. */
  private final double[] panels;

  private int used;

  public GroupedMover(PanelMatrix[] matrices, Discrete choice, Tile tile) {
    this.matrices = matrices;
    this.choice = choice;
    numbers = IntStream.range(0, matrices.length).asDoubleStream().toArray();
    stride = PanelMatrix.stride(matrices[0].rows());
    uniforms = tile.inDoubles().row();
    chosen = new int[tile.length()];
    places = new int[tile.length()];
    owners = new int[Math.min(tile.length(), tile.length() / WIDTH + matrices.length)];
    counts = new int[matrices.length];
    firstPlaces = new int[matrices.length];
    panels = new double[Math.multiplyExact(owners.length + 1, stride)];
  }

  @Override
  public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
    draws.uniform(kernel, 0, uniforms, n);
    choice.lookUp(kernel, uniforms, numbers, 0, uniforms, n);
    for (int lane = 0; lane < n; lane++) {
      chosen[lane] = (int) uniforms.get(lane);
      // Until the next loop, this holds the lane's rank among those that drew its matrix.
      places[lane] = counts[chosen[lane]]++;
    }
    used = 0;
    for (int lane = 0; lane < n; lane++) {
      int matrix = chosen[lane];
      int rank = places[lane];
      if (rank == 0) {
        openPanels(matrix);
      }
      places[lane] = firstPlaces[matrix] + rank / WIDTH * stride + rank % WIDTH;
    }
    moveAgain(kernel, draws, rows, n);
  }

  /** Reserves a matrix's panels side by side, so that it stays in the cache while it is used. */
  private void openPanels(int matrix) {
    int needed = (counts[matrix] + WIDTH - 1) / WIDTH;
    firstPlaces[matrix] = (used + 1) * stride;
    Arrays.fill(owners, used, used + needed, matrix);
    used += needed;
    counts[matrix] = 0;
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
