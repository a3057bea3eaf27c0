package org.glyap.internal.model.continuous;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.model.Formulas;

/**
 * The formulas of a state at whose zeros a flow jumps, bends or peaks. A narrow pulse there shows
 * in no error estimate until a step lands on it, so steps shorten as a path closes in on such a
 * zero.
 */
final class Guards {
  /** A step may cover this share of the way to a zero. */
  private static final double SHARE = 0.75;

  /** The argument of an exponential may change by this much in any step, and an angle by half. */
  private static final double SMOOTH = 2;

  /** A guard that is within this share of its terms has reached its zero. */
  private static final double REACHED = 1e-9;

  private final Graph graph;
  private final IntArrayList guards = new IntArrayList();

  /** The change that each guard may make even at its zero. */
  private final DoubleArrayList slacks = new DoubleArrayList();

  private final BitSet moving;

  /** Finds the guards of some formulas, given the nodes that depend on the moving variables. */
  Guards(Graph graph, int[] formulas, BitSet moving) {
    this.graph = graph;
    this.moving = moving;
    BitSet nodes = graph.ancestors(formulas);
    nodes.and(moving);
    nodes.stream().forEach(this::addOf);
  }

  private void addOf(int number) {
    Graph.Node node = graph.node(number);
    switch (node.operator()) {
      case SIGN, ABS -> add(node.left(), 0);
      case MIN, MAX -> add(graph.difference(node.left(), node.right()), 0);
      case FLOOR -> addWholeNumbers(node.left());
      case MOD -> addWholeNumbers(graph.quotient(node.left(), node.right()));
      case EXP, TANH -> add(node.left(), SMOOTH);
      case POWER -> {
        if (Math.abs(graph.node(node.right()).value()) > Formulas.HIGHEST_DEGREE) {
          int size = graph.plus(Double.MIN_NORMAL, graph.apply(Operator.ABS, node.left()));
          add(graph.product(node.right(), graph.apply(Operator.LOG, size)), SMOOTH);
        }
      }
      default -> {}
    }
  }

  private void addWholeNumbers(int x) {
    int fraction = graph.difference(x, graph.apply(Operator.FLOOR, x));
    add(fraction, REACHED);
    add(graph.plus(-1, fraction), REACHED);
  }

  private void add(int guard, double slack) {
    guards.add(guard);
    slacks.add(slack);
  }

  /**
   * The node of a step's length over the longest that the guards allow next.
   *
   * @param atEnd takes nodes of the step's start to those of its end
   * @param roundedSizes gives the size of the terms of each node
   */
  int closing(UnaryOperator<int[]> atEnd, UnaryOperator<int[]> roundedSizes) {
    int[] before = guards.toIntArray();
    int[] after = atEnd.apply(before);
    int[] terms = roundedSizes.apply(before);
    int closing = graph.constant(0);
    for (int i = 0; i < before.length; i++) {
      int slack =
          graph.plus(slacks.getDouble(i) + Double.MIN_NORMAL, graph.times(REACHED, terms[i]));
      int way = graph.sum(graph.times(SHARE, abs(after[i])), slack);
      closing =
          graph.apply(
              Operator.MAX,
              closing,
              graph.quotient(graph.difference(abs(before[i]), abs(after[i])), way));
    }
    // A guard that goes round with an angle could otherwise turn back unseen within a step.
    int[] angles =
        graph.ancestors(before).stream()
            .filter(moving::get)
            .mapToObj(graph::node)
            .filter(node -> node.operator() == Operator.SIN || node.operator() == Operator.COS)
            .mapToInt(Graph.Node::left)
            .toArray();
    int[] turned = atEnd.apply(angles);
    for (int i = 0; i < angles.length; i++) {
      closing =
          graph.apply(
              Operator.MAX,
              closing,
              graph.times(2 / SMOOTH, abs(graph.difference(turned[i], angles[i]))));
    }
    return closing;
  }

  private int abs(int node) {
    return graph.apply(Operator.ABS, node);
  }
}
