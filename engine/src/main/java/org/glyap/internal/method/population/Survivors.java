package org.glyap.internal.method.population;

/** Systematic resampling by plain numbers, for populations that keep their own weights. */
public final class Survivors {
  private Survivors() {}

  /**
   * Fills the parents, with each of n particles as often as its priority deserves.
   *
   * @param priorities none negative, and not all zero
   * @param phase a uniform number
   * @return the priority that one child stands for
   */
  public static double choose(double[] priorities, int n, double phase, int[] parents) {
    double total = 0;
    int last = 0;
    for (int particle = 0; particle < n; particle++) {
      total += priorities[particle];
      last = priorities[particle] > 0 ? particle : last;
    }
    double spacing = total / parents.length;
    int parent = 0;
    double reached = priorities[0];
    for (int child = 0; child < parents.length; child++) {
      for (double tooth = (child + phase) * spacing; reached <= tooth && parent < last; ) {
        reached += priorities[++parent];
      }
      parents[child] = parent;
    }
    return spacing;
  }
}
