package org.glyap.internal.method.asymptotic;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.numeric.Dense;

/** What is known of κ: a product that attains a lower bound, and an upper bound. */
final class Bracket {
  /** The longest product that is tried as a cycle. */
  static final int LONGEST = 24;

  final Support support;
  List<double[]> cycle;
  double low;
  double high;

  /** log sup‖A‖, the bound of the paper's appendix C. */
  final double normBound;

  Bracket(Support support, List<double[]> grid) {
    this.support = support;
    ToDoubleFunction<List<double[]>> norm =
        single -> Dense.logNorm(support.matrix(single.get(0)), support.d);
    normBound = norm.applyAsDouble(support.polish(best(grid, norm), norm));
    high = normBound;
    cycle = support.polish(best(grid, support::growth), support::growth);
    low = support.growth(cycle);
  }

  private static List<double[]> best(List<double[]> grid, ToDoubleFunction<List<double[]>> height) {
    double[] heights =
        grid.stream().mapToDouble(position -> height.applyAsDouble(List.of(position))).toArray();
    return List.of(
        grid.get(
            IntStream.range(0, heights.length)
                .reduce((a, b) -> heights[b] > heights[a] ? b : a)
                .orElseThrow()));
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
