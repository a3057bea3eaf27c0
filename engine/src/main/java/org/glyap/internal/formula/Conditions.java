package org.glyap.internal.formula;

/** Comparisons and choices, in the operators that the proofs know. A truth is 1 or 0. */
public final class Conditions {
  private Conditions() {}

  /** The node of x &lt; y. */
  public static int less(Graph graph, int x, int y) {
    return graph.apply(
        Operator.MAX,
        graph.constant(0),
        graph.apply(Operator.SIGN, graph.apply(Operator.SUBTRACT, y, x)));
  }

  /** The opposite of a truth. */
  static int not(Graph graph, int truth) {
    return graph.apply(Operator.SUBTRACT, graph.constant(1), truth);
  }

  /** One value where the condition is not zero, and another where it is. */
  static int choose(Graph graph, int condition, int then, int otherwise) {
    int truth = graph.apply(Operator.ABS, graph.apply(Operator.SIGN, condition));
    return graph.apply(
        Operator.ADD, when(graph, truth, then), when(graph, not(graph, truth), otherwise));
  }

  private static int when(Graph graph, int truth, int value) {
    boolean defined = graph.isConstant(value) && Double.isFinite(graph.node(value).value());
    return graph.apply(
        defined || graph.isConstant(truth) && !graph.isConstant(value)
            ? Operator.MULTIPLY
            : Operator.WHEN,
        truth,
        value);
  }
}
