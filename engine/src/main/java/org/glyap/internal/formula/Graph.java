package org.glyap.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Formulas as one list of nodes, each after its operands. Equal nodes are stored once and constants
 * are folded, so nothing that reads the list needs recursion. Thread-safe once it is built.
 */
public final class Graph {
  /**
   * One operation.
   *
   * @param left the first operand's node, or the number of an input
   * @param right the second operand's node; the first again if there is only one
   * @param value a constant's value
   */
  public record Node(Operator operator, int left, int right, double value) {
    // Spelt out: the generated methods cost a short job 30 ms to link.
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

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();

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
    return intern(new Node(operator, left, right, 0));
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

  /** The value of one node, from those before it. */
  public double evaluate(int number, double[] inputs, double[] values) {
    Node node = nodes.get(number);
    return switch (node.operator()) {
      case CONSTANT -> node.value();
      case INPUT -> inputs[node.left()];
      default -> node.operator().apply(values[node.left()], values[node.right()]);
    };
  }

  /** Some nodes and all that they are computed from. */
  BitSet ancestors(int[] roots) {
    BitSet needed = new BitSet();
    Arrays.stream(roots).forEach(needed::set);
    for (int i = needed.length() - 1; i >= 0; i = needed.previousSetBit(i - 1)) {
      if (node(i).operator().arity() > 0) {
        needed.set(node(i).left());
        needed.set(node(i).right());
      }
    }
    return needed;
  }

  /**
   * A graph of only what some nodes need.
   *
   * @param nodes their numbers in it
   * @param inputs the old number of each of its inputs
   */
  public record Extract(Graph graph, int[] nodes, int[] inputs) {}

  /** Copies some nodes with their ancestors. */
  public Extract extract(int[] roots) {
    Graph copy = new Graph();
    List<Integer> inputs = new ArrayList<>();
    int[] renumbered = new int[size()];
    ancestors(roots).stream()
        .forEach(
            i -> {
              Node node = node(i);
              if (node.operator() == Operator.INPUT) {
                renumbered[i] = copy.input(inputs.size());
                inputs.add(node.left());
              } else {
                renumbered[i] =
                    isConstant(i)
                        ? copy.constant(node.value())
                        : copy.apply(
                            node.operator(), renumbered[node.left()], renumbered[node.right()]);
              }
            });
    return new Extract(
        copy,
        Arrays.stream(roots).map(root -> renumbered[root]).toArray(),
        inputs.stream().mapToInt(Integer::intValue).toArray());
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
