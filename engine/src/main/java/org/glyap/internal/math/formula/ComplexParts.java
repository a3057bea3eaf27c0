package org.glyap.internal.math.formula;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * Rewrites formulas in the imaginary unit as their real and imaginary parts. The unit is an input
 * of the graph, so that reading and folding need know nothing of it.
 */
public final class ComplexParts {
  /** The nodes of a value's two parts. */
  public record Parts(int real, int imaginary) {}

  private static final int LARGEST_POWER = 1024;

  private final Graph graph;
  private final int unit;
  private final int zero;
  private final Map<Integer, Parts> known = new HashMap<>();

  /** Takes the node of the imaginary unit. The parts are added to the same graph. */
  ComplexParts(Graph graph, int unit) {
    this.graph = graph;
    this.unit = unit;
    zero = graph.constant(0);
  }

  Parts of(int root) {
    Parts found = known.get(root);
    if (found != null || graph.isConstant(root)) {
      return found != null ? found : new Parts(root, zero);
    }
    graph.ancestors(new int[] {root}).stream()
        .filter(node -> !known.containsKey(node))
        .forEach(node -> known.put(node, expand(node)));
    return Objects.requireNonNull(known.get(root));
  }

  private Parts expand(int number) {
    Graph.Node node = graph.node(number);
    if (node.operator().arity() == 0) {
      return number == unit ? new Parts(zero, graph.constant(1)) : new Parts(number, zero);
    }
    Parts x = Objects.requireNonNull(known.get(node.left()));
    Parts y = Objects.requireNonNull(known.get(node.right()));
    if (isReal(x) && isReal(y)) {
      return new Parts(graph.apply(node.operator(), x.real, y.real), zero);
    }
    return switch (node.operator()) {
      case ADD, SUBTRACT -> both(node.operator(), x, y);
      case MULTIPLY -> product(x, y);
      case WHEN -> both(Operator.WHEN, new Parts(x.real, x.real), y);
      case DIVIDE -> quotient(x, y);
      case POWER -> power(x, y);
      case EXP -> exp(x);
      case LOG -> log(x);
      case SQRT -> root(x);
      case ABS -> new Parts(modulus(x), zero);
      case SIN -> turned(sinh(turned(x, 1)), -1);
      case COS -> cosh(turned(x, 1));
      case TAN -> turned(quotient(sinh(turned(x, 1)), cosh(turned(x, 1))), -1);
      case TANH -> quotient(sinh(x), cosh(x));
      default ->
          throw new IllegalArgumentException(
              node.operator().name().toLowerCase(Locale.ROOT) + " takes real numbers only");
    };
  }

  private boolean isReal(Parts x) {
    return graph.is(x.imaginary, 0);
  }

  private int times(int x, int y) {
    return graph.product(x, y);
  }

  private Parts both(Operator operator, Parts x, Parts y) {
    return new Parts(
        graph.apply(operator, x.real, y.real), graph.apply(operator, x.imaginary, y.imaginary));
  }

  /** x times i, or times −i. */
  private Parts turned(Parts x, int sign) {
    return new Parts(graph.times(-sign, x.imaginary), graph.times(sign, x.real));
  }

  private Parts product(Parts x, Parts y) {
    return new Parts(
        graph.difference(times(x.real, y.real), times(x.imaginary, y.imaginary)),
        graph.sum(times(x.real, y.imaginary), times(x.imaginary, y.real)));
  }

  private int square(Parts x) {
    return graph.sum(times(x.real, x.real), times(x.imaginary, x.imaginary));
  }

  private int modulus(Parts x) {
    return graph.apply(Operator.SQRT, square(x));
  }

  private Parts quotient(Parts x, Parts y) {
    if (isReal(y)) {
      return both(Operator.DIVIDE, x, new Parts(y.real, y.real));
    }
    return quotient(
        product(x, new Parts(y.real, graph.times(-1, y.imaginary))), new Parts(square(y), zero));
  }

  /** Returns onCosine·cos(angle) + i·onSine·sin(angle). */
  private Parts around(int angle, int onCosine, int onSine) {
    // The sign is taken out, so that exp(i·x) and exp(−i·x) share nodes and x stays a bare angle.
    Graph.Node node = graph.node(angle);
    boolean negated = node.operator() == Operator.MULTIPLY && graph.is(node.left(), -1);
    int bare = negated ? node.right() : angle;
    return new Parts(
        times(onCosine, graph.apply(Operator.COS, bare)),
        graph.times(negated ? -1 : 1, times(onSine, graph.apply(Operator.SIN, bare))));
  }

  private Parts exp(Parts x) {
    int size = graph.apply(Operator.EXP, x.real);
    return around(x.imaginary, size, size);
  }

  /** cosh x for ADD, and sinh x for SUBTRACT. */
  private int hyperbolic(Operator operator, int x) {
    return graph.times(
        0.5,
        graph.apply(
            operator, graph.apply(Operator.EXP, x), graph.apply(Operator.EXP, graph.times(-1, x))));
  }

  private Parts sinh(Parts x) {
    return around(
        x.imaginary, hyperbolic(Operator.SUBTRACT, x.real), hyperbolic(Operator.ADD, x.real));
  }

  private Parts cosh(Parts x) {
    return around(
        x.imaginary, hyperbolic(Operator.ADD, x.real), hyperbolic(Operator.SUBTRACT, x.real));
  }

  /** The principal root, whose smaller part comes from a quotient and not from a difference. */
  private Parts root(Parts x) {
    int square = graph.times(0.5, graph.sum(modulus(x), graph.apply(Operator.ABS, x.real)));
    int larger = graph.apply(Operator.SQRT, square);
    int height = graph.apply(Operator.ABS, x.imaginary);
    int twice =
        graph.apply(Operator.MAX, graph.times(2, larger), graph.constant(Double.MIN_NORMAL));
    int smaller = graph.quotient(height, twice);
    int left = Conditions.less(graph, x.real, zero);
    int right = Conditions.not(graph, left);
    int real = graph.sum(times(right, larger), times(left, smaller));
    int sign = graph.plus(1, graph.times(-2, Conditions.less(graph, x.imaginary, zero)));
    return new Parts(real, times(sign, graph.sum(times(left, larger), times(right, smaller))));
  }

  private Parts log(Parts x) {
    if (isReal(x)) {
      return new Parts(graph.apply(Operator.LOG, x.real), zero);
    }
    if (!graph.isConstant(x.real) || !graph.isConstant(x.imaginary)) {
      throw new IllegalArgumentException(
          "a random complex number has no logarithm here, and only whole powers and sqrt; write it"
              + " as r*exp(i*phi)");
    }
    double angle = StrictMath.atan2(graph.node(x.imaginary).value(), graph.node(x.real).value());
    return new Parts(graph.apply(Operator.LOG, modulus(x)), graph.constant(angle));
  }

  private Parts power(Parts base, Parts exponent) {
    boolean constant = isReal(exponent) && graph.isConstant(exponent.real);
    double power = constant ? graph.node(exponent.real).value() : Double.NaN;
    if (power == Math.rint(power) && Math.abs(power) <= LARGEST_POWER) {
      return wholePower(base, (int) power);
    }
    return power == 0.5 ? root(base) : exp(product(exponent, log(base)));
  }

  private Parts wholePower(Parts base, int power) {
    Parts one = new Parts(graph.constant(1), zero);
    if (power <= 0) {
      return power == 0 ? one : quotient(one, wholePower(base, -power));
    }
    Parts half = wholePower(base, power / 2);
    return product(product(half, half), power % 2 == 0 ? one : base);
  }
}
