package org.glyap.internal.rmc;

import java.util.Arrays;

/** Puts particles in the order of their cells, by a counting sort that moves none of them. */
public final class Ordering {
  /** The input: each particle's cell. */
  public final char[] cells;

  /** The output: the particle of each rank. */
  public final int[] order;

  private final int[] starts;

  public Ordering(int particles, int cellCount) {
    cells = new char[particles];
    order = new int[particles];
    starts = new int[cellCount];
  }

  /** Fills the order. Particles of one cell keep theirs. */
  public void sort() {
    Arrays.fill(starts, 0);
    for (char cell : cells) {
      starts[cell]++;
    }
    int rank = 0;
    for (int cell = 0; cell < starts.length; cell++) {
      int count = starts[cell];
      starts[cell] = rank;
      rank += count;
    }
    for (int particle = 0; particle < cells.length; particle++) {
      order[starts[cells[particle]]++] = particle;
    }
  }
}
