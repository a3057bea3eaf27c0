package org.glyap.internal.kernel;

/** The index loops of resampling that are scalar by nature. */
public final class Lineage {
  private Lineage() {}

  /** {@link Kernel#spread}, from mark {@code from} on, where the maximum so far is known. */
  static void spread(int[] marks, int from, int maximum, int base, int[] out, int at, int n) {
    int ancestor = maximum;
    for (int k = from; k < n; k++) {
      ancestor = Math.max(ancestor, marks[Kernel.LEADING_ZEROS + k]);
      out[at + k] = base + ancestor;
    }
  }

  /** Copies n ancestors, listed from {@code from} on, into the tile. */
  public static void gather(
      double[][] population, int[] ancestors, int from, double[][] tile, int n) {
    int row = 0;
    for (; row + 1 < population.length; row += 2) {
      gatherTwo(population[row], population[row + 1], ancestors, from, tile[row], tile[row + 1], n);
    }
    if (row < population.length) {
      gatherOne(population[row], ancestors, from, tile[row], n);
    }
  }

  private static void gatherTwo(
      double[] x, double[] y, int[] ancestors, int from, double[] tileX, double[] tileY, int n) {
    for (int k = 0; k < n; k++) {
      int ancestor = ancestors[from + k];
      tileX[k] = x[ancestor];
      tileY[k] = y[ancestor];
    }
  }

  private static void gatherOne(double[] x, int[] ancestors, int from, double[] tileX, int n) {
    for (int k = 0; k < n; k++) {
      tileX[k] = x[ancestors[from + k]];
    }
  }
}
