package org.glyap.internal.model.continuous;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.model.Draft;
import org.glyap.internal.model.Variable;

/**
 * Writes the classical step of order four as formulas, for a state and for the vector that it
 * steers.
 */
final class RungeKutta {
  private static final double[] NODES = {0, 0.5, 0.5, 1};
  private static final double[] WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

  private final Draft draft;
  private final Graph graph;
  private final List<Variable> variables;
  private final List<Domain> domains;

  /** The nodes that stand for other inputs of the formulas. */
  Map<Integer, Integer> given = Map.of();

  /** The nodes of the state, after the steps so far. */
  int[] state;

  /** The vector, without the common factor whose logarithm follows it. */
  int[] vector;

  private int logScale;

  /** Begins at the variables themselves. The vector may be empty. */
  RungeKutta(Draft draft, List<Variable> variables, List<Domain> domains, int[] vector) {
    this.domains = domains;
    this.draft = draft;
    graph = draft.graph;
    this.variables = variables;
    this.vector = vector;
    logScale = graph.constant(0);
    state = variables.stream().mapToInt(variable -> graph.input(variable.input())).toArray();
  }

  /** Returns the nodes of some formulas, with the point's nodes in place of the variables. */
  int[] at(int[] point, int[] formulas) {
    Map<Integer, Integer> values = new HashMap<>(given);
    for (int k = 0; k < point.length; k++) {
      values.put(variables.get(k).input(), domains.get(k).mirrored(graph, point[k]));
    }
    return graph.substitute(formulas, values);
  }

  /** Moves one variable at a rate that this does not change, and that leaves the vector alone. */
  void shift(int k, int rate, int length) {
    int here = graph.isConstant(rate) ? rate : at(state, new int[] {rate})[0];
    state[k] = graph.sum(state[k], graph.product(length, here));
  }

  /** Follows dx = rates·ds and dv = matrix·v·ds, for a length of s that is a node. */
  void advance(int[] rates, int[] matrix, int length) {
    int d = vector.length;
    // The diagonal's mean only scales the vector, so it is integrated apart and limits no step.
    int mean = meanDiagonal(graph, matrix, d);
    int[] field = joined(rates, mean, lessDiagonal(graph, matrix, d, mean));
    int n = rates.length;
    int[] start = joined(state, graph.constant(0), vector);
    int[][] slopes = new int[NODES.length][];
    for (int stage = 0; stage < NODES.length; stage++) {
      int[] point =
          stage == 0 ? start : moved(start, graph.times(NODES[stage], length), slopes[stage - 1]);
      int[] values = at(Arrays.copyOf(point, n), field);
      slopes[stage] = Arrays.copyOf(values, n + 1 + d);
      int[] drift = Arrays.copyOfRange(values, n + 1, values.length);
      int[] turned = draft.image(drift, Arrays.copyOfRange(point, n + 1, point.length));
      System.arraycopy(turned, 0, slopes[stage], n + 1, d);
    }
    int[] averages = IntStream.range(0, start.length).map(i -> average(slopes, i)).toArray();
    int[] end = moved(start, length, averages);
    logScale = graph.sum(logScale, end[n]);
    for (int k = 0; k < n; k++) {
      state[k] = graph.is(rates[k], 0) ? end[k] : domains.get(k).mirrored(graph, end[k]);
    }
    vector = Arrays.copyOfRange(end, n + 1, end.length);
  }

  /** The nodes of the vector, after the steps so far. */
  int[] image() {
    int growth = graph.apply(Operator.EXP, logScale);
    return Arrays.stream(vector).map(x -> graph.product(growth, x)).toArray();
  }

  private static int[] joined(int[] first, int middle, int[] last) {
    IntArrayList all = new IntArrayList(first);
    all.add(middle);
    all.addElements(all.size(), last);
    return all.toIntArray();
  }

  private int[] moved(int[] start, int length, int[] slopes) {
    return IntStream.range(0, start.length)
        .map(i -> graph.sum(start[i], graph.product(length, slopes[i])))
        .toArray();
  }

  /** A constant slope is kept as it is, so that the time counts its steps exactly. */
  private int average(int[][] slopes, int i) {
    if (Arrays.stream(slopes).allMatch(stage -> stage[i] == slopes[0][i])) {
      return slopes[0][i];
    }
    return IntStream.range(0, slopes.length)
        .map(stage -> graph.times(WEIGHTS[stage], slopes[stage][i]))
        .reduce(graph::sum)
        .orElseThrow();
  }

  static int meanDiagonal(Graph graph, int[] matrix, int d) {
    OptionalInt trace = IntStream.range(0, d).map(i -> matrix[i * d + i]).reduce(graph::sum);
    return trace.isEmpty() ? graph.constant(0) : graph.times(1.0 / d, trace.getAsInt());
  }

  static int[] lessDiagonal(Graph graph, int[] matrix, int d, int term) {
    return IntStream.range(0, d * d)
        .map(e -> e % (d + 1) == 0 ? graph.difference(matrix[e], term) : matrix[e])
        .toArray();
  }
}
