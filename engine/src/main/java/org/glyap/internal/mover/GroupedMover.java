package org.glyap.internal.mover;

import java.util.stream.IntStream;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Lookups;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.law.Discrete;
import org.glyap.internal.numeric.PanelMatrix;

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

  /**
   * For each matrix, the place for its next lane; a multiple of the width if it has no open panel.
   */
  private final int[] open;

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
    owners = new int[Math.min(tile.length(), tile.length() / WIDTH + matrices.length) + 1];
    open = new int[matrices.length];
    panels = new double[Math.multiplyExact(owners.length, stride)];
  }

  @Override
  public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
    draws.uniform(kernel, 0, uniforms, n);
    choice.lookUp(kernel, uniforms, numbers, 0, uniforms, n);
    used = 0;
    for (int lane = 0; lane < n; lane++) {
      int matrix = (int) uniforms.get(lane);
      // One lane in eight opens a panel, and a branch could not guess which.
      int opens = (open[matrix] & (WIDTH - 1)) - 1 >> 31;
      owners[used] = matrix;
      used -= opens;
      int place = (used * stride & opens) | (open[matrix] & ~opens);
      chosen[lane] = matrix;
      places[lane] = place;
      open[matrix] = place + 1;
    }
    for (int lane = 0; lane < n; lane++) {
      open[chosen[lane]] = 0;
    }
    moveAgain(kernel, draws, rows, n);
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
