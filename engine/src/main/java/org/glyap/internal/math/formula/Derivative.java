package org.glyap.internal.math.formula;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Differentiates formulas by the chain rule. A jump counts as having slope 0. */
public final class Derivative {
  private final Graph graph;
  private final int zero;

  /** The derivative of each node so far. */
  private final int[] slopes;

  private Derivative(Graph graph) {
    this.graph = graph;
    zero = graph.constant(0);
    slopes = new int[graph.size()];
  }

  /** The derivatives of some nodes by the node of an input. They are added to the graph. */
  public static int[] of(Graph graph, int[] roots, int input) {
    return of(graph, roots, input, node -> false);
  }

  /** Returns the derivatives of some nodes by an input, with the frozen nodes held constant. */
  public static int[] of(Graph graph, int[] roots, int input, IntPredicate frozen) {
    Derivative chain = new Derivative(graph);
    for (int node : graph.ancestors(roots).stream().toArray()) {
      boolean leaf = graph.node(node).operator().arity() == 0;
      chain.slopes[node] =
          node == input
              ? graph.constant(1)
              : leaf || frozen.test(node) ? chain.zero : chain.slope(node);
    }
    return Arrays.stream(roots).map(root -> chain.slopes[root]).toArray();
  }

  /** The matrix of the derivatives of some nodes by as many inputs, row after row. */
  public static int[] jacobian(Graph graph, int[] roots, int[] inputs, IntPredicate frozen) {
    int n = inputs.length;
    int[] entries = new int[n * n];
    for (int column = 0; column < n; column++) {
      int[] slopes = of(graph, roots, inputs[column], frozen);
      for (int row = 0; row < n; row++) {
        entries[row * n + column] = slopes[row];
      }
    }
    return entries;
  }

  private int slope(int number) {
    Graph.Node node = graph.node(number);
    int x = node.left();
    int y = node.right();
    int dx = slopes[x];
    int dy = slopes[y];
    if (graph.is(dx, 0) && graph.is(dy, 0)) {
      return zero;
    }
    return switch (node.operator()) {
      case ADD, SUBTRACT -> graph.apply(node.operator(), dx, dy);
      case MULTIPLY -> graph.sum(graph.product(dx, y), graph.product(x, dy));
      case WHEN -> when(x, dy);
      case DIVIDE -> graph.quotient(graph.difference(dx, graph.product(number, dy)), y);
      case POWER -> power(number, x, y);
      case MIN -> whereBelow(x, y, dx, dy);
      case MAX -> whereBelow(y, x, dx, dy);
      case MOD ->
          graph.difference(
              dx, graph.product(graph.apply(Operator.FLOOR, graph.quotient(x, y)), dy));
      default -> graph.product(ofFunction(number, x), dx);
    };
  }

  private int ofFunction(int number, int x) {
    return switch (graph.node(number).operator()) {
      case SIN -> graph.apply(Operator.COS, x);
      case COS -> graph.times(-1, graph.apply(Operator.SIN, x));
      case TAN -> graph.plus(1, graph.product(number, number));
      case TANH -> graph.difference(graph.constant(1), graph.product(number, number));
      case EXP -> number;
      case LOG -> graph.quotient(graph.constant(1), x);
      case SQRT -> graph.quotient(graph.constant(0.5), number);
      case ABS -> graph.apply(Operator.SIGN, x);
      default -> zero;
    };
  }

  private int power(int number, int x, int y) {
    int lower = graph.apply(Operator.POWER, x, graph.plus(-1, y));
    int byBase = graph.product(graph.product(y, lower), slopes[x]);
    return graph.is(slopes[y], 0)
        ? byBase
        : graph.sum(
            byBase, graph.product(graph.product(number, graph.apply(Operator.LOG, x)), slopes[y]));
  }

  private int whereBelow(int x, int y, int then, int otherwise) {
    return Conditions.choose(graph, Conditions.less(graph, x, y), then, otherwise);
  }

  /** The slope of a branch need not be defined where the branch is not taken. */
  private int when(int truth, int slope) {
    return graph.is(slope, 0) ? zero : graph.apply(Operator.WHEN, truth, slope);
  }
}
