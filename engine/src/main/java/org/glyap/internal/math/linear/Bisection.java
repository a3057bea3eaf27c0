package org.glyap.internal.math.linear;

import java.util.function.DoublePredicate;

/** Finds where a condition begins to hold, by halving an interval. */
public final class Bisection {
  private Bisection() {}

  /**
   * Returns the point nearest to {@code fails} at which the condition is known to hold. The two
   * ends may be in either order, and neither is tested.
   */
  public static double boundary(
      DoublePredicate condition, double fails, double holds, int halvings) {
    for (int i = 0; i < halvings && Math.nextAfter(fails, holds) != holds; i++) {
      double middle = fails / 2 + holds / 2;
      if (condition.test(middle)) {
        holds = middle;
      } else {
        fails = middle;
      }
    }
    return holds;
  }
}
