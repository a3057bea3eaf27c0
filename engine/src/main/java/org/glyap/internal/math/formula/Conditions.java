package org.glyap.internal.math.formula;

/** Writes comparisons and choices in operators that the proofs know. True is 1, and false 0. */
public final class Conditions {
  private Conditions() {}

  /** The node of x &lt; y. */
  public static int less(Graph graph, int x, int y) {
    return graph.apply(
        Operator.MAX, graph.constant(0), graph.apply(Operator.SIGN, graph.difference(y, x)));
  }

  /** Returns the node that negates a truth value. */
  static int not(Graph graph, int truth) {
    return graph.difference(graph.constant(1), truth);
  }

  /** Returns a node that is {@code then} where the condition is not 0, else {@code otherwise}. */
  static int choose(Graph graph, int condition, int then, int otherwise) {
    int truth = graph.apply(Operator.ABS, graph.apply(Operator.SIGN, condition));
    return graph.sum(when(graph, truth, then), when(graph, not(graph, truth), otherwise));
  }

  /** Whether a node is one that {@link #choose} made, with both of its branches. */
  static boolean isChoice(Graph graph, int number) {
    Graph.Node node = graph.node(number);
    if (node.operator() != Operator.ADD
        || !isBranch(graph, node.left())
        || !isBranch(graph, node.right())) {
      return false;
    }
    int truth = graph.node(node.left()).left();
    Graph.Node opposite = graph.node(graph.node(node.right()).left());
    return graph.node(truth).operator() == Operator.ABS
        && graph.node(graph.node(truth).left()).operator() == Operator.SIGN
        && opposite.operator() == Operator.SUBTRACT
        && graph.is(opposite.left(), 1)
        && opposite.right() == truth;
  }

  private static boolean isBranch(Graph graph, int number) {
    Operator operator = graph.node(number).operator();
    return operator == Operator.WHEN || operator == Operator.MULTIPLY;
  }

  private static int when(Graph graph, int truth, int value) {
    boolean defined = graph.isConstant(value) && Double.isFinite(graph.node(value).value());
    boolean multiplies = defined || (graph.isConstant(truth) && !graph.isConstant(value));
    return graph.apply(multiplies ? Operator.MULTIPLY : Operator.WHEN, truth, value);
  }
}
