package org.glyap.internal.facts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.model.Formulas;

/**
 * One positive formula that varies whenever a group of variables changes an entry, and that grows
 * as a step's weight does.
 *
 * @param variables the model's number for each variable of the formula
 */
record WeightProxy(Formulas scalar, int[] variables) {
  /**
   * An entry is measured against its own size, unless it is less than this share of the largest.
   */
  private static final double SMALLEST = 1e-2;

  /** Makes the proxy for the moment of order q, or at q = 0 for the Lyapunov exponents. */
  static WeightProxy of(Formulas formulas, int[] group, double q) {
    SplittableRandom random = new SplittableRandom(1);
    Graph graph = new Graph();
    int[] entries = withOthersFixed(formulas, group, graph, random);
    double[] sizes = usualSizes(formulas, graph, entries, random);
    double largest = Math.max(Double.MIN_NORMAL, Norms.largest(sizes));
    int moved = graph.constant(0);
    int norm = graph.constant(0);
    for (int e = 0; e < entries.length; e++) {
      // Each entry gets an offset, so that a rotation or a change of sign also changes the sum.
      double size = Math.max(sizes[e], SMALLEST * largest);
      int shifted = graph.plus(0.2 + 0.4 * random.nextDouble(), graph.times(1 / size, entries[e]));
      if (!graph.isConstant(entries[e])) {
        moved = graph.apply(Operator.ADD, moved, power(graph, shifted, 2));
      }
      norm = graph.apply(Operator.ADD, norm, power(graph, graph.times(1 / largest, entries[e]), 2));
    }
    int proxy =
        q > 0
            ? power(graph, graph.plus(1, moved), q / 2)
            : graph.apply(Operator.LOG, graph.plus(2, moved));
    if (q < 0) {
      proxy = graph.apply(Operator.ADD, proxy, power(graph, norm, q / 2));
    }
    Graph.Extract extract = graph.extract(new int[] {proxy});
    return new WeightProxy(
        new Formulas(
            1,
            extract.graph(),
            extract.nodes(),
            Arrays.stream(extract.inputs()).mapToObj(formulas.laws()::get).toList()),
        extract.inputs());
  }

  private static int power(Graph graph, int base, double exponent) {
    return graph.apply(Operator.POWER, base, graph.constant(exponent));
  }

  /**
   * Copies the entries, with typical values for the other variables. A bounded function of those
   * gets a value from the middle of its range, so that it cannot switch this group off.
   */
  private static int[] withOthersFixed(
      Formulas formulas, int[] group, Graph into, SplittableRandom random) {
    Graph graph = formulas.graph();
    BitSet members = new BitSet();
    Arrays.stream(group).forEach(members::set);
    double[] typical = formulas.typical(random);
    double[] degrees =
        Algebra.degrees(
            graph,
            i ->
                graph.node(i).operator() == Operator.INPUT && members.get(graph.node(i).left())
                    ? 1
                    : Double.NaN);
    List<Range> ranges = formulas.ranges();
    return graph.copy(
        formulas.entries(),
        into,
        i -> {
          Graph.Node node = graph.node(i);
          boolean input = node.operator() == Operator.INPUT;
          if (degrees[i] > 0 || (!input && Algebra.isPolynomial(graph, i))) {
            return Graph.KEEP;
          }
          double low = ranges.get(i).low().toDouble();
          double width = ranges.get(i).high().toDouble() - low;
          if (Double.isFinite(width)
              && (input ? formulas.laws().get(node.left()) instanceof Discrete : width <= 4)) {
            return into.constant(
                input
                    ? extreme(low, low + width)
                    : low + width * (0.55 + 0.3 * random.nextDouble()));
          }
          return input ? into.constant(typical[node.left()]) : Graph.KEEP;
        });
  }

  private static double extreme(double low, double high) {
    return -low > high ? low : high;
  }

  /** Returns the second largest magnitude of each entry over five typical draws. */
  private static double[] usualSizes(
      Formulas formulas, Graph graph, int[] entries, SplittableRandom random) {
    double[][] draws = new double[5][];
    Arrays.setAll(draws, draw -> graph.values(formulas.typical(random)));
    double[] sizes = new double[entries.length];
    for (int e = 0; e < sizes.length; e++) {
      int node = entries[e];
      double size =
          Arrays.stream(draws).mapToDouble(all -> Math.abs(all[node])).sorted().toArray()[3];
      sizes[e] = Double.isFinite(size) ? size : 0;
    }
    if (Norms.largest(sizes) == 0) {
      Arrays.fill(sizes, 1);
    }
    return sizes;
  }
}
