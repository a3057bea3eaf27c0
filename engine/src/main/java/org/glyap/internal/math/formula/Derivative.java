package org.glyap.internal.math.formula;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Differentiates formulas by the chain rule. A jump counts as having slope 0. */
public final class Derivative {
  private final Graph graph;
  private final int zero;

  /** The derivative of each node by the input in hand. */
  private final int[] slopes;

  /** For each node that the roots need, those of them that use it. */
  private final Int2ObjectMap<IntArrayList> users = new Int2ObjectOpenHashMap<>();

  private Derivative(Graph graph, int[] roots, IntPredicate frozen) {
    this.graph = graph;
    zero = graph.constant(0);
    slopes = new int[graph.size()];
    Arrays.fill(slopes, zero);
    for (int number : graph.ancestors(roots).stream().toArray()) {
      Graph.Node node = graph.node(number);
      if (node.operator().arity() > 0 && !frozen.test(number)) {
        usersOf(node.left()).add(number);
        usersOf(node.right()).add(number);
      }
    }
  }

  private IntArrayList usersOf(int node) {
    return users.computeIfAbsent(node, any -> new IntArrayList(2));
  }

  /** The derivatives of some nodes by the node of an input. They are added to the graph. */
  public static int[] of(Graph graph, int[] roots, int input) {
    return jacobian(graph, roots, new int[] {input});
  }

  /** The matrix of the derivatives of some nodes by some inputs, with a row for each node. */
  public static int[] jacobian(Graph graph, int[] roots, int[] inputs) {
    return jacobian(graph, roots, inputs, node -> false);
  }

  /** The matrix of derivatives, row after row, with the frozen nodes held constant. */
  public static int[] jacobian(Graph graph, int[] roots, int[] inputs, IntPredicate frozen) {
    Derivative chain = new Derivative(graph, roots, frozen);
    int[] entries = new int[roots.length * inputs.length];
    for (int column = 0; column < inputs.length; column++) {
      int[] reached = chain.differentiate(inputs[column]);
      for (int row = 0; row < roots.length; row++) {
        entries[row * inputs.length + column] = chain.slopes[roots[row]];
      }
      Arrays.stream(reached).forEach(node -> chain.slopes[node] = chain.zero);
    }
    return entries;
  }

  /**
   * Visits only the nodes that depend on the input, and returns them, so a sparse system is quick.
   */
  private int[] differentiate(int input) {
    BitSet reached = new BitSet();
    reached.set(input);
    for (int node = input; node >= 0; node = reached.nextSetBit(node + 1)) {
      slopes[node] = node == input ? graph.constant(1) : slope(node);
      usersOf(node).forEach((int user) -> reached.set(user));
    }
    return reached.stream().toArray();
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
      case ATAN2 ->
          graph.quotient(
              graph.difference(graph.product(y, dx), graph.product(x, dy)),
              graph.sum(graph.product(x, x), graph.product(y, y)));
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
