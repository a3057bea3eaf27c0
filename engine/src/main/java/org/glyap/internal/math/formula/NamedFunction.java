package org.glyap.internal.math.formula;

import java.util.Locale;

/**
 * The functions of one argument that a formula may call, and that are written in other operators.
 */
enum NamedFunction {
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH;

  /** The name in a formula. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Adds the function of a node to the graph. Each form keeps its digits near a zero. */
  int of(Graph graph, int x) {
    return switch (this) {
      case ASIN -> graph.apply(Operator.ATAN2, x, otherSide(graph, x));
      case ACOS -> graph.apply(Operator.ATAN2, otherSide(graph, x), x);
      case ATAN -> graph.apply(Operator.ATAN2, x, graph.constant(1));
      case SINH -> graph.product(graph.apply(Operator.TANH, x), COSH.of(graph, x));
      case COSH ->
          graph.times(
              0.5,
              graph.sum(
                  graph.apply(Operator.EXP, x), graph.apply(Operator.EXP, graph.times(-1, x))));
    };
  }

  /** √(1 − x²). */
  private static int otherSide(Graph graph, int x) {
    return graph.apply(
        Operator.SQRT, graph.product(graph.difference(graph.constant(1), x), graph.plus(1, x)));
  }
}
