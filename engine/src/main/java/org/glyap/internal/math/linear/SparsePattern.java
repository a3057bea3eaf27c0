package org.glyap.internal.math.linear;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Where a sparse matrix has its entries, as the kernel wants them: in slices of four rows, each
 * padded to its longest row. Immutable.
 */
public final class SparsePattern implements Serializable {
  private static final int SLICE = PanelMatrix.SLACK + 1;

  final int rows;

  /** Where each slice begins, and the last ends. */
  final int[] ends;

  /** Where each slot's column begins in a panel. */
  final int[] places;

  /** The slot of each entry. */
  final int[] slots;

  /** Takes the entries' ascending positions, each its row times the columns plus its column. */
  public SparsePattern(int rows, int columns, long[] positions) {
    this.rows = rows;
    int[] filled = new int[rows + SLICE];
    for (long position : positions) {
      filled[(int) (position / columns)]++;
    }
    ends = new int[(rows + SLICE - 1) / SLICE + 1];
    for (int slice = 0; slice + 1 < ends.length; slice++) {
      ends[slice + 1] =
          ends[slice]
              + SLICE
                  * Arrays.stream(filled, SLICE * slice, SLICE * (slice + 1)).max().orElseThrow();
    }
    places = new int[ends[ends.length - 1]];
    slots = new int[positions.length];
    Arrays.fill(filled, 0);
    for (int e = 0; e < slots.length; e++) {
      int row = (int) (positions[e] / columns);
      slots[e] = ends[row / SLICE] + SLICE * filled[row]++ + row % SLICE;
      places[slots[e]] = PanelMatrix.WIDTH * (int) (positions[e] % columns);
    }
  }
}
