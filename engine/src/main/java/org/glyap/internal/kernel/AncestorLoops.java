package org.glyap.internal.kernel;

/** The loops of resampling that read by index, and so have no vector form. */
public final class AncestorLoops {
  private AncestorLoops() {}

  /** Finishes {@link Kernel#spread} from mark {@code from} on, given the maximum before that. */
  static void spread(int[] marks, int from, int maximum, int base, int[] out, int at, int n) {
    int ancestor = maximum;
    for (int k = from; k < n; k++) {
      ancestor = Math.max(ancestor, marks[Kernel.LEADING_ZEROS + k]);
      out[at + k] = base + ancestor;
    }
  }

  /** Copies n ancestors, listed from {@code from} on, into the tile. */
  public static void gather(Row[] population, int[] ancestors, int from, Row[] tile, int n) {
    int row = 0;
    for (; row + 1 < population.length; row += 2) {
      IndexedLoops.gather2(row, population, ancestors, from, tile, n);
    }
    if (row < population.length) {
      IndexedLoops.gather1(row, population, ancestors, from, tile, n);
    }
  }

  /** Copies n listed sources over n listed targets. Each list begins at its own offset. */
  public static void copy(
      Row[] population, int[] sources, int sourceAt, int[] targets, int targetAt, int n) {
    int row = 0;
    for (; row + 3 <= population.length; row += 3) {
      IndexedLoops.copy3(row, population, sources, sourceAt, targets, targetAt, n);
    }
    if (row + 2 == population.length) {
      IndexedLoops.copy2(row, population, sources, sourceAt, targets, targetAt, n);
    } else if (row < population.length) {
      IndexedLoops.copy1(row, population, sources, sourceAt, targets, targetAt, n);
    }
  }
}
