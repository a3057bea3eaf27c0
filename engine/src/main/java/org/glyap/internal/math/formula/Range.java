package org.glyap.internal.math.formula;

import java.util.ArrayList;
import java.util.List;
import org.glyap.internal.math.linear.Wide;

/**
 * A closed interval that holds every value of a formula, to rounding. Its ends may be infinite. It
 * is a single point only where the formula is truly constant.
 */
public record Range(Wide low, Wide high) {
  public static final Range ANY = new Range(Wide.INFINITY.negate(), Wide.INFINITY);
  private static final Range SINE_RANGE = of(-1, 1);

  public static Range of(double low, double high) {
    return new Range(Wide.of(low), Wide.of(high));
  }

  /** The range of every node, by interval arithmetic. */
  public static List<Range> ofNodes(Graph graph, List<Range> inputs) {
    List<Range> ranges = new ArrayList<>(graph.size());
    for (int i = 0; i < graph.size(); i++) {
      Graph.Node node = graph.node(i);
      ranges.add(
          switch (node.operator()) {
            case CONSTANT -> of(node.value(), node.value());
            case INPUT -> inputs.get(node.left());
            default ->
                Conditions.isChoice(graph, i)
                    ? either(graph, node, ranges)
                    : of(node, ranges.get(node.left()), ranges.get(node.right()));
          });
    }
    return ranges;
  }

  /** A choice takes one of its branches, and never their sum. */
  private static Range either(Graph graph, Graph.Node choice, List<Range> ranges) {
    Graph.Node first = graph.node(choice.left());
    Range truth = ranges.get(first.left());
    Range then = ranges.get(first.right());
    Range otherwise = ranges.get(graph.node(choice.right()).right());
    return !truth.isPoint() ? then.with(otherwise) : truth.touchesZero() ? otherwise : then;
  }

  /** Returns the least range that holds both this range and the other. */
  public Range with(Range other) {
    return hull(low, high, other.low, other.high);
  }

  /** Whether a constant divisor goes the same whole number of times into every value. */
  boolean isWithinOneMultipleOf(Range divisor) {
    return divisor.isPoint()
        && isBounded()
        && Math.floor(low.over(divisor.low).toDouble())
            == Math.floor(high.over(divisor.low).toDouble());
  }

  public boolean isBounded() {
    return low.isFinite() && high.isFinite();
  }

  /** Whether zero is inside or at an end. */
  public boolean touchesZero() {
    return low.sign() <= 0 && high.sign() >= 0;
  }

  public boolean isPoint() {
    return !low.isBelow(high);
  }

  /** Returns the range of the products of a value from this range and one from the other. */
  public Range times(Range other) {
    return hull(
        times(low, other.low), times(low, other.high),
        times(high, other.low), times(high, other.high));
  }

  /** The range of the magnitude. */
  public Range magnitude() {
    return touchesZero() ? hull(Wide.ZERO, low.negate(), high) : hull(low.abs(), high.abs());
  }

  private static Range of(Graph.Node node, Range x, Range y) {
    Operator operator = node.operator();
    Range range = apply(operator, x, y, node.left() == node.right());
    if (!range.isPoint()
        || (x.isPoint() && y.isPoint())
        || operator == Operator.SIGN
        || operator == Operator.FLOOR
        || operator == Operator.MIN
        || operator == Operator.MAX) {
      return range;
    }
    if ((operator == Operator.EXP || operator == Operator.POWER) && !x.isPoint()) {
      // Even a wide number has overflowed or underflowed, which proves nothing.
      if (!range.isBounded() || range.low.sign() == 0) {
        return new Range(Wide.ZERO, range.isBounded() ? Wide.exp(-1e300) : Wide.INFINITY);
      }
    }
    // Rounding made the range a point, and a difference with it would pass for an exact zero.
    Range opened = hull(range.low.times(1 - 0x1p-52), range.low.times(1 + 0x1p-52));
    return operator == Operator.TANH || operator == Operator.SIN || operator == Operator.COS
        ? new Range(opened.low.max(SINE_RANGE.low), opened.high.min(SINE_RANGE.high))
        : opened;
  }

  private static Range apply(Operator operator, Range x, Range y, boolean same) {
    return switch (operator) {
      case ADD, MIN, MAX -> hull(operator.apply(x.low, y.low), operator.apply(x.high, y.high));
      case SUBTRACT -> hull(x.low.minus(y.high), x.high.minus(y.low));
      case MULTIPLY -> same ? x.magnitude().times(x.magnitude()) : x.times(y);
      case WHEN -> x.times(y);
      case DIVIDE -> x.times(y.reciprocal());
      case POWER -> power(x, y);
      case SIN -> x.wave(operator, 0.25);
      case COS -> x.wave(operator, 0);
      case TAN -> x.passes(0.25) || x.passes(0.75) ? ANY : x.monotone(operator);
      case ABS -> x.magnitude();
      case ATAN2 -> angles(x, y);
      case MOD ->
          x.isWithinOneMultipleOf(y)
              ? hull(operator.apply(x.low, y.low), operator.apply(x.high, y.low))
              : hull(Wide.ZERO, y.low, y.high);
      case LOG, SQRT -> hull(x.low.max(Wide.ZERO), x.high).monotone(operator);
      default -> x.monotone(operator);
    };
  }

  /** Whether the points with these coordinates may lie on both sides of the jump of their angle. */
  public static boolean mayCrossCut(Range ordinate, Range abscissa) {
    return abscissa.low.sign() <= 0 && ordinate.low.sign() < 0 && ordinate.high.sign() >= 0;
  }

  private static Range angles(Range ordinate, Range abscissa) {
    if (mayCrossCut(ordinate, abscissa)) {
      return abscissa.low.sign() < 0 ? of(-Math.PI, Math.PI) : of(-Math.PI / 2, Math.PI / 2);
    }
    return hull(
        Operator.ATAN2.apply(ordinate.low, abscissa.low),
            Operator.ATAN2.apply(ordinate.low, abscissa.high),
        Operator.ATAN2.apply(ordinate.high, abscissa.low),
            Operator.ATAN2.apply(ordinate.high, abscissa.high));
  }

  private Range reciprocal() {
    if (low.sign() < 0 && high.sign() >= 0) {
      return high.sign() > 0 ? ANY : hull(ANY.low, Wide.ONE.over(low));
    }
    return hull(Wide.ONE.over(low), Wide.ONE.over(high));
  }

  private Range wave(Operator operator, double crest) {
    Range ends = monotone(operator);
    return new Range(
        passes(crest + 0.5) ? SINE_RANGE.low : ends.low,
        passes(crest) ? SINE_RANGE.high : ends.high);
  }

  /** Whether this range of angles holds a fraction of a turn, give or take whole turns. */
  private boolean passes(double turn) {
    double from = low.toDouble() / (2 * Math.PI) - turn;
    double to = high.toDouble() / (2 * Math.PI) - turn;
    double rounding = 4e-16 * (Math.abs(from) + Math.abs(to) + turn);
    return !(Math.floor(to + rounding) < from - rounding);
  }

  private Range monotone(Operator operator) {
    return hull(operator.apply(low, low), operator.apply(high, high));
  }

  private static Wide times(Wide x, Wide y) {
    return x.sign() == 0 || y.sign() == 0 ? Wide.ZERO : x.times(y);
  }

  private static Range power(Range x, Range y) {
    double least = y.low.toDouble();
    double most = y.high.toDouble();
    boolean whole = least == most && least % 1 == 0;
    Range base = whole && least % 2 == 0 ? x.magnitude() : x;
    if (base.low.sign() < 0 && least == most && !whole) {
      base = hull(Wide.ZERO, base.high);
    }
    if (base.low.sign() < 0 && !(whole && (least > 0 || !base.touchesZero()))) {
      return ANY;
    }
    return hull(base.low.pow(least), base.low.pow(most), base.high.pow(least), base.high.pow(most));
  }

  private static Range hull(Wide... values) {
    Wide low = values[0];
    Wide high = values[0];
    for (Wide value : values) {
      low = low.min(value);
      high = high.max(value);
    }
    return low.isUndefined() ? ANY : new Range(low, high);
  }
}
