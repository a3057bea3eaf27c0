package org.glyap.internal.rmc;

import java.util.Arrays;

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
    double scale = 1 / spacing;
    // Each particle marks the place of its first child, and one with no child is overwritten by
    // the next. That needs no branch which the processor could mispredict.
    Arrays.fill(parents, 0);
    double position = Math.nextDown(1 - phase);
    for (int particle = 0; particle <= last && position < parents.length; particle++) {
      parents[(int) position] = particle;
      position += priorities[particle] * scale;
    }
    int parent = 0;
    for (int child = 0; child < parents.length; child++) {
      int rise = parents[child] - parent;
      parent += rise & ~(rise >> 31);
      parents[child] = parent;
    }
    return spacing;
  }
}
