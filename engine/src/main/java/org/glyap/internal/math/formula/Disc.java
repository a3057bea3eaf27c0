package org.glyap.internal.math.formula;

import java.util.ArrayList;
import java.util.List;
import org.glyap.internal.math.linear.Wide;

/**
 * A disc that holds every value of a formula when its inputs range over discs of complex numbers. A
 * formula that is bounded there can have no feature on the real line much narrower than those
 * discs.
 *
 * @param radius undefined where the formula may not be analytic
 */
public record Disc(Wide centre, Wide radius) {
  /**
   * The disc of every node.
   *
   * @param ranges the nodes' real values, which settle the branch that a kink takes
   */
  public static List<Disc> ofNodes(Graph graph, List<Disc> inputs, List<Range> ranges) {
    List<Disc> discs = new ArrayList<>(graph.size());
    for (int i = 0; i < graph.size(); i++) {
      Graph.Node node = graph.node(i);
      if (node.operator().arity() == 0) {
        Disc constant = new Disc(Wide.of(node.value()), Wide.ZERO);
        discs.add(graph.isConstant(i) ? constant : inputs.get(node.left()));
        continue;
      }
      Disc x = discs.get(node.left());
      Disc y = discs.get(node.right());
      Wide centre = node.operator().apply(x.centre, y.centre);
      Range left = ranges.get(node.left());
      Range right = ranges.get(node.right());
      Wide radius =
          switch (node.operator()) {
            case ABS -> left.low().sign() * left.high().sign() >= 0 ? x.radius : Wide.UNDEFINED;
            case MIN -> isUnder(left, right) ? x.radius : y.radiusIf(isUnder(right, left));
            case MAX -> isUnder(left, right) ? y.radius : x.radiusIf(isUnder(right, left));
            case SIGN, FLOOR -> Wide.UNDEFINED;
            case ATAN2 ->
                left.touchesZero() && right.low().sign() <= 0 ? Wide.UNDEFINED : angle(x, y);
            case MOD -> x.radiusIf(left.isWithinOneMultipleOf(right));
            default -> radius(node.operator(), x, y, centre);
          };
      discs.add(new Disc(centre, ranges.get(i).isPoint() ? Wide.ZERO : radius));
    }
    return discs;
  }

  /** The greatest magnitude in the disc. */
  public Wide bound() {
    return centre.abs().plus(radius);
  }

  private static boolean isUnder(Range first, Range second) {
    return !second.low().isBelow(first.high());
  }

  private Wide radiusIf(boolean taken) {
    return taken ? radius : Wide.UNDEFINED;
  }

  private static Wide radius(Operator operator, Disc x, Disc y, Wide centre) {
    double r = x.radius.toDouble();
    return switch (operator) {
      case ADD, SUBTRACT -> x.radius.plus(y.radius);
      case MULTIPLY, WHEN -> x.bound().times(y.radius).plus(y.centre.abs().times(x.radius));
      case DIVIDE ->
          x.radius.plus(centre.abs().times(y.radius)).over(y.centre.abs().times(1 - y.share()));
      case POWER -> power(x, y, centre);
      case SQRT -> centre.times(1 - Math.sqrt(1 - x.share()));
      case EXP -> centre.times(growth(r));
      case LOG -> Wide.of(-StrictMath.log1p(-x.share()));
      case SIN, COS -> growth(r);
      case TAN -> addition(centre.toDouble(), r, 1);
      default -> tanh(x, centre.toDouble());
    };
  }

  /** The radius over the centre's magnitude; NaN unless the disc keeps clear of zero. */
  private double share() {
    double share = radius.over(centre.abs()).toDouble();
    return share < 1 ? share : Double.NaN;
  }

  /** The angle is the imaginary part of a logarithm, whose argument moves by both radii at most. */
  private static Wide angle(Disc x, Disc y) {
    Disc point = new Disc(x.centre.abs().max(y.centre.abs()), x.radius.plus(y.radius));
    return Wide.of(-StrictMath.log1p(-point.share()));
  }

  private static Wide growth(double r) {
    return r < 700 ? Wide.of(StrictMath.expm1(r)) : Wide.exp(r);
  }

  private static Wide power(Disc x, Disc y, Wide centre) {
    double power = y.centre.toDouble();
    if (y.radius.sign() == 0 && power > 0 && power % 1 == 0) {
      return x.bound().pow(power).minus(centre.abs()).abs();
    }
    double logRadius = -StrictMath.log1p(-x.share());
    double spread = y.radius.toDouble() * Math.abs(x.centre.log());
    return centre.abs().times(growth(y.bound().toDouble() * logRadius + spread));
  }

  /** Bounds the radius by the addition formula of tan (sign 1) or tanh (−1), at the value t. */
  private static Wide addition(double t, double r, double sign) {
    double step = r < 1.5 ? StrictMath.tan(r) : Double.NaN;
    double room = 1 - Math.abs(t) * step;
    return room > 0 ? Wide.of(step * (1 + sign * t * t) / room) : Wide.UNDEFINED;
  }

  private static Wide tanh(Disc x, double centre) {
    double clearance = x.centre.abs().minus(x.radius).toDouble();
    Wide near = addition(centre, x.radius.toDouble(), -1);
    // The poles are all on the imaginary axis.
    Wide far = clearance > 1 ? Wide.exp(-2 * clearance).times(5) : Wide.UNDEFINED;
    return far.isBelow(near) || near.isUndefined() ? far : near;
  }
}
