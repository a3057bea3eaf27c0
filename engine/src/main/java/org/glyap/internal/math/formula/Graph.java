package org.glyap.internal.math.formula;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.glyap.internal.math.linear.Wide;
import org.jspecify.annotations.Nullable;

/**
 * Formulas as one list of nodes, each after its operands. Equal nodes are stored once and constants
 * are folded, so nothing that reads the list needs recursion. Thread-safe once it is built.
 */
public final class Graph implements Serializable {
  /**
   * One operation.
   *
   * @param left the first operand's node, or the number of an input
   * @param right the second operand's node; the first again if there is only one
   * @param value a constant's value
   */
  public record Node(Operator operator, int left, int right, double value) implements Serializable {
    // These are written by hand, since the generated ones cost a short job 30 ms to link.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Node node
          && operator == node.operator
          && left == node.left
          && right == node.right
          && Double.compare(value, node.value) == 0;
    }

    @Override
    public int hashCode() {
      return ((operator.ordinal() * 31 + left) * 1_000_003 + right) * 31 + Double.hashCode(value);
    }
  }

  /** Asks {@link #copy} to leave a node as it is. */
  public static final int KEEP = -1;

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();

  /** A graph with the same nodes, which may be added to while others read this one. */
  public Graph duplicate() {
    Graph copy = new Graph();
    nodes.forEach(copy::intern);
    return copy;
  }

  /** The node of a constant. */
  public int constant(double value) {
    return intern(new Node(Operator.CONSTANT, 0, 0, value));
  }

  /** The node of an input. */
  public int input(int number) {
    return intern(new Node(Operator.INPUT, number, number, 0));
  }

  /** The node of an operation. */
  public int apply(Operator operator, int left, int right) {
    if (isConstant(left) && isConstant(right)) {
      return constant(operator.apply(node(left).value(), node(right).value()));
    }
    // A term that a parameter switches off must not leave its variables behind.
    boolean additive = operator == Operator.ADD || operator == Operator.SUBTRACT;
    boolean scaling = operator == Operator.MULTIPLY || operator == Operator.DIVIDE;
    if ((scaling && is(left, 0))
        || (operator == Operator.MULTIPLY && is(right, 0))
        || (operator == Operator.SUBTRACT && left == right)) {
      return constant(0);
    }
    if ((additive && is(right, 0)) || ((scaling || operator == Operator.POWER) && is(right, 1))) {
      return left;
    }
    if ((operator == Operator.ADD && is(left, 0))
        || (operator == Operator.MULTIPLY && is(left, 1))) {
      return right;
    }
    return operator == Operator.POWER && is(right, 0)
        ? constant(1)
        : intern(new Node(operator, left, right, 0));
  }

  /** The node of a function of one operand. */
  public int apply(Operator operator, int operand) {
    return apply(operator, operand, operand);
  }

  public int sum(int x, int y) {
    return apply(Operator.ADD, x, y);
  }

  public int difference(int x, int y) {
    return apply(Operator.SUBTRACT, x, y);
  }

  public int product(int x, int y) {
    return apply(Operator.MULTIPLY, x, y);
  }

  public int quotient(int x, int y) {
    return apply(Operator.DIVIDE, x, y);
  }

  /** Returns the node of a constant factor times a node. */
  public int times(double factor, int node) {
    return apply(Operator.MULTIPLY, constant(factor), node);
  }

  /** The node of a sum with a constant. */
  public int plus(double term, int node) {
    return apply(Operator.ADD, constant(term), node);
  }

  /** The node of the scalar product of two lists of nodes. */
  public int dot(int[] x, int[] y) {
    int sum = constant(0);
    for (int i = 0; i < x.length; i++) {
      sum = sum(sum, product(x[i], y[i]));
    }
    return sum;
  }

  /** Whether a node is a constant with the given value. */
  public boolean is(int node, double value) {
    return isConstant(node) && node(node).value() == value;
  }

  public boolean isConstant(int node) {
    return node(node).operator() == Operator.CONSTANT;
  }

  public Node node(int number) {
    return nodes.get(number);
  }

  public int size() {
    return nodes.size();
  }

  /** Writes the value of every node. */
  public void evaluate(double[] inputs, double[] values) {
    for (int i = 0; i < nodes.size(); i++) {
      values[i] = evaluate(i, inputs, values);
    }
  }

  /** Returns the value of every node. */
  public double[] values(double[] inputs) {
    double[] values = new double[size()];
    evaluate(inputs, values);
    return values;
  }

  /** The value of every node, with no overflow or underflow. */
  public Wide[] evaluateWide(double[] inputs) {
    Wide[] values = new Wide[nodes.size()];
    for (int i = 0; i < values.length; i++) {
      Node node = nodes.get(i);
      values[i] =
          node.operator().arity() == 0
              ? Wide.of(isConstant(i) ? node.value() : inputs[node.left()])
              : node.operator().apply(values[node.left()], values[node.right()]);
    }
    return values;
  }

  /** The value of one node, from those before it. */
  public double evaluate(int number, double[] inputs, double[] values) {
    Node node = nodes.get(number);
    return switch (node.operator()) {
      case CONSTANT -> node.value();
      case INPUT -> inputs[node.left()];
      default -> node.operator().apply(values[node.left()], values[node.right()]);
    };
  }

  /** Returns the roots, and every node that they are computed from. */
  public BitSet ancestors(int[] roots) {
    return ancestors(roots, node -> true);
  }

  /**
   * Returns the roots and the nodes that they need, but goes only through the chosen operations.
   */
  public BitSet ancestors(int[] roots, IntPredicate entered) {
    BitSet needed = new BitSet();
    Arrays.stream(roots).forEach(needed::set);
    for (int i = needed.length() - 1; i >= 0; i = needed.previousSetBit(i - 1)) {
      if (node(i).operator().arity() > 0 && entered.test(i)) {
        needed.set(node(i).left());
        needed.set(node(i).right());
      }
    }
    return needed;
  }

  /** Returns the nodes of the inputs whose numbers pass, and every node computed from those. */
  public BitSet descendants(IntPredicate inputs) {
    BitSet reached = new BitSet();
    for (int i = 0; i < size(); i++) {
      Node node = node(i);
      boolean computed =
          node.operator().arity() > 0 && (reached.get(node.left()) || reached.get(node.right()));
      reached.set(i, node.operator() == Operator.INPUT ? inputs.test(node.left()) : computed);
    }
    return reached;
  }

  /** Returns copies of the roots in which each mapped input number is replaced by its node. */
  public int[] substitute(int[] roots, Map<Integer, Integer> inputs) {
    IntUnaryOperator replacement =
        i ->
            node(i).operator() == Operator.INPUT ? inputs.getOrDefault(node(i).left(), KEEP) : KEEP;
    return copy(roots, this, replacement);
  }

  /**
   * A graph of only what some nodes need.
   *
   * @param nodes the numbers of those nodes in the new graph
   * @param inputs the old number of each of its inputs
   */
  public record Extract(Graph graph, int[] nodes, int[] inputs) implements Serializable {
    /** The values of the nodes, given that of each input by its old number. */
    public double[] evaluate(IntToDoubleFunction input) {
      double[] values = graph.values(Arrays.stream(inputs).mapToDouble(input).toArray());
      return Arrays.stream(nodes).mapToDouble(node -> values[node]).toArray();
    }
  }

  /** Copies some nodes with their ancestors. */
  public Extract extract(int[] roots) {
    Graph copy = new Graph();
    IntArrayList inputs = new IntArrayList();
    IntUnaryOperator renumbered =
        number -> {
          if (node(number).operator() != Operator.INPUT) {
            return KEEP;
          }
          inputs.add(node(number).left());
          return copy.input(inputs.size() - 1);
        };
    int[] copied = copy(roots, copy, renumbered);
    return new Extract(copy, copied, inputs.toIntArray());
  }

  /**
   * Copies some nodes into another graph, and returns their numbers there.
   *
   * @param replacement gives a node of the other graph to stand for one of these, or {@link #KEEP}
   */
  public int[] copy(int[] roots, Graph into, IntUnaryOperator replacement) {
    int[] copies = new int[size()];
    BitSet needed = ancestors(roots);
    for (int i = needed.nextSetBit(0); i >= 0; i = needed.nextSetBit(i + 1)) {
      Node node = node(i);
      int replaced = replacement.applyAsInt(i);
      copies[i] =
          replaced != KEEP
              ? replaced
              : node.operator().arity() == 0
                  ? into.intern(node)
                  : into.apply(node.operator(), copies[node.left()], copies[node.right()]);
    }
    return Arrays.stream(roots).map(root -> copies[root]).toArray();
  }

  private int intern(Node node) {
    Integer known = numbers.putIfAbsent(node, nodes.size());
    if (known != null) {
      return known;
    }
    nodes.add(node);
    return nodes.size() - 1;
  }
}
