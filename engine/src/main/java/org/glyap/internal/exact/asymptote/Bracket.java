package org.glyap.internal.exact.asymptote;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.glyap.internal.base.Clock;
import org.glyap.internal.math.linear.Dense;

/** Holds what is known of κ: a product that attains a lower bound, and an upper bound. */
final class Bracket {
  /** No product of more matrices than this is tried as a cycle. */
  static final int LONGEST = 24;

  /** The share of a time limit for one pass over a grid that need not be finished. */
  private static final double GRID_SHARE = 0.25;

  final Support support;
  List<double[]> cycle;
  double low;
  double high;

  /** The matrix P of the first ellipsoid; empty until that has been found. */
  double[] meanSquare = {};

  /** log sup‖A‖, the bound of the paper's appendix C. */
  final double normBound;

  /** Starts from single matrices. If the grid is {@code complete}, the bound visits all of it. */
  Bracket(Support support, List<double[]> grid, boolean complete) {
    this.support = support;
    ToDoubleFunction<List<double[]>> norm =
        single -> Dense.logNorm(support.matrix(single.get(0)), support.d);
    normBound = norm.applyAsDouble(support.polish(best(grid, norm, complete), norm));
    high = normBound;
    cycle = support.polish(best(grid, support::growth, false), support::growth);
    low = support.growth(cycle);
  }

  private List<double[]> best(
      List<double[]> grid, ToDoubleFunction<List<double[]>> height, boolean whole) {
    // A grid that is only a sample begins with its two far corners, which are always tried.
    Clock share = support.clock.turn(GRID_SHARE);
    List<double[]> best = List.of(grid.get(0));
    double top = height.applyAsDouble(best);
    for (int i = 1; i < grid.size() && (whole || i == 1 || !share.turnIsOver()); i++) {
      if (whole) {
        support.clock.check();
      }
      double other = height.applyAsDouble(List.of(grid.get(i)));
      if (other > top) {
        best = List.of(grid.get(i));
        top = other;
      }
    }
    return best;
  }

  /** Keeps a cycle if it is better by more than rounding, so that the shortest one stays. */
  void offer(List<double[]> candidate) {
    double growth = support.growth(candidate);
    if (growth - 1e-12 * (1 + Math.abs(growth)) > low) {
      cycle = List.copyOf(candidate);
      low = growth;
    }
  }

  double width() {
    return high - low;
  }
}
