package org.glyap.internal.math.formula;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** Reads the variables, degrees and factors of formulas from their structure. */
public final class Algebra {
  /** The degree of a formula that is not a polynomial. */
  public static final double NO_DEGREE = Double.POSITIVE_INFINITY;

  private Algebra() {}

  /** The inputs that each node depends on. */
  public static BitSet[] inputs(Graph graph) {
    BitSet[] inputs = new BitSet[graph.size()];
    for (int i = 0; i < inputs.length; i++) {
      Graph.Node node = graph.node(i);
      inputs[i] = new BitSet(0);
      if (node.operator() == Operator.INPUT) {
        inputs[i].set(node.left());
      } else if (node.operator().arity() > 0) {
        inputs[i].or(inputs[node.left()]);
        inputs[i].or(inputs[node.right()]);
      }
    }
    return inputs;
  }

  /** Whether a node is a polynomial in its operands. */
  public static boolean isPolynomial(Graph graph, int number) {
    Graph.Node node = graph.node(number);
    return switch (node.operator()) {
      case CONSTANT, INPUT, ADD, SUBTRACT, MULTIPLY -> true;
      case DIVIDE -> graph.isConstant(node.right());
      case POWER ->
          graph.isConstant(node.right())
              && graph.node(node.right()).value() > 0
              && graph.node(node.right()).value() % 1 == 0;
      default -> false;
    };
  }

  /**
   * A bound on the degree of each node.
   *
   * @param given the degree of the nodes that count as variables or constants; NaN for the others
   */
  public static double[] degrees(Graph graph, IntToDoubleFunction given) {
    double[] degrees = new double[graph.size()];
    for (int i = 0; i < degrees.length; i++) {
      Graph.Node node = graph.node(i);
      double stated = given.applyAsDouble(i);
      if (!Double.isNaN(stated) || node.operator().arity() == 0) {
        degrees[i] = Double.isNaN(stated) ? 0 : stated;
        continue;
      }
      double left = degrees[node.left()];
      double right = degrees[node.right()];
      if (left + right > 0 && !isPolynomial(graph, i)) {
        degrees[i] = node.operator() == Operator.DIVIDE && right == 0 ? left : NO_DEGREE;
      } else if (node.operator() == Operator.POWER) {
        degrees[i] = left * graph.node(node.right()).value();
      } else {
        degrees[i] = node.operator() == Operator.MULTIPLY ? left + right : Math.max(left, right);
      }
    }
    return degrees;
  }

  /** Returns a bound on the degree of each node, as a polynomial in all the inputs. */
  public static double[] degrees(Graph graph) {
    return degrees(graph, node -> graph.node(node).operator() == Operator.INPUT ? 1 : Double.NaN);
  }

  /** Whether a node repeats as its first operand grows. */
  public static boolean isPeriodic(Graph graph, int node) {
    return switch (graph.node(node).operator()) {
      case SIN, COS, TAN, MOD -> true;
      default -> false;
    };
  }

  /** Returns the nodes that reach some roots without passing through a periodic function. */
  public static BitSet beforeAnyPeriod(Graph graph, int[] roots) {
    return graph.ancestors(roots, node -> !isPeriodic(graph, node));
  }

  /** Returns nodes whose product is the root, constants included. It may add to the graph. */
  public static IntArrayList factors(Graph graph, int root) {
    IntArrayList factors = new IntArrayList();
    IntArrayList open = IntArrayList.of(root);
    while (!open.isEmpty()) {
      int number = open.popInt();
      Graph.Node node = graph.node(number);
      // Shared nodes can stand for exponentially many factors.
      Operator operator = factors.size() + open.size() > 4096 ? Operator.INPUT : node.operator();
      Graph.Node inner = operator == Operator.EXP ? graph.node(node.left()) : node;
      if (operator == Operator.MULTIPLY) {
        open.push(node.left());
        open.push(node.right());
      } else if (operator == Operator.DIVIDE && node.left() != graph.constant(1)) {
        open.push(node.left());
        open.push(graph.quotient(graph.constant(1), node.right()));
      } else if (operator == Operator.EXP
          && inner.operator() == Operator.ADD
          && !graph.isConstant(inner.left())
          && !graph.isConstant(inner.right())) {
        open.push(graph.apply(Operator.EXP, inner.left()));
        open.push(graph.apply(Operator.EXP, inner.right()));
      } else {
        factors.add(number);
      }
    }
    return factors;
  }

  /** The node of log|x|, with products and exponentials undone, since they lose range. */
  public static int logMagnitude(Graph graph, int root) {
    int sum = graph.constant(0);
    for (int factor : factors(graph, root).toIntArray()) {
      Graph.Node node = graph.node(factor);
      int term =
          node.operator() == Operator.EXP
              ? node.left()
              : node.operator() == Operator.DIVIDE && node.left() == graph.constant(1)
                  ? graph.times(-1, logMagnitude(graph, node.right()))
                  : graph.apply(Operator.LOG, graph.apply(Operator.ABS, factor));
      sum = graph.sum(sum, term);
    }
    return sum;
  }
}
