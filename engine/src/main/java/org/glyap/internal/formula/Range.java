package org.glyap.internal.formula;

import java.util.ArrayList;
import java.util.List;

/** A closed interval that holds every value of a formula. Its ends may be infinite. */
public record Range(double low, double high) {
  private static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The range of every node, by interval arithmetic. */
  public static List<Range> ofNodes(Graph graph, List<Range> inputs) {
    List<Range> ranges = new ArrayList<>();
    for (int i = 0; i < graph.size(); i++) {
      Graph.Node node = graph.node(i);
      ranges.add(
          switch (node.operator()) {
            case CONSTANT -> hull(node.value());
            case INPUT -> inputs.get(node.left());
            default ->
                apply(
                    node.operator(),
                    ranges.get(node.left()),
                    ranges.get(node.right()),
                    node.left() == node.right());
          });
    }
    return ranges;
  }

  public boolean isBounded() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  /** Whether zero is inside or at an end. */
  public boolean touchesZero() {
    return low <= 0 && high >= 0;
  }

  private static Range apply(Operator operator, Range x, Range y, boolean same) {
    return switch (operator) {
      case ADD, MIN, MAX -> hull(operator.apply(x.low, y.low), operator.apply(x.high, y.high));
      case SUBTRACT -> hull(x.low - y.high, x.high - y.low);
      case MULTIPLY -> same ? product(x.magnitude(), x.magnitude()) : product(x, y);
      case DIVIDE ->
          y.low < 0 && y.high >= 0 ? ANY : product(x, hull(1 / (y.low + 0.0), 1 / y.high));
      case POWER -> power(x, y);
      case SIN, COS -> new Range(-1, 1);
      case TAN -> x.low > -Math.PI / 2 && x.high < Math.PI / 2 ? x.monotone(operator) : ANY;
      case ABS -> x.magnitude();
      case LOG, SQRT -> hull(Math.max(0, x.low), x.high).monotone(operator);
      default -> x.monotone(operator);
    };
  }

  private Range monotone(Operator operator) {
    return hull(operator.apply(low, low), operator.apply(high, high));
  }

  private Range magnitude() {
    return touchesZero() ? hull(0, -low, high) : hull(Math.abs(low), Math.abs(high));
  }

  private static Range product(Range x, Range y) {
    return hull(
        times(x.low, y.low), times(x.low, y.high), times(x.high, y.low), times(x.high, y.high));
  }

  private static double times(double x, double y) {
    return x == 0 || y == 0 ? 0 : x * y;
  }

  private static Range power(Range x, Range y) {
    boolean constant = y.low == y.high;
    Range base = constant && y.low % 2 == 0 ? x.magnitude() : x;
    if (base.low < 0 && !(constant && (y.low > 0 || !base.touchesZero()))) {
      return ANY;
    }
    return hull(
        StrictMath.pow(base.low, y.low),
        StrictMath.pow(base.low, y.high),
        StrictMath.pow(base.high, y.low),
        StrictMath.pow(base.high, y.high));
  }

  private static Range hull(double... values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    return Double.isNaN(low) ? ANY : new Range(low, high);
  }
}
