package org.glyap.internal.math.formula;

import java.util.function.IntFunction;

/**
 * The leading term of a formula as some s grows: coefficient·s^power·exp(rate·s^order).
 *
 * @param coefficient NaN if the term is not known
 * @param rest the power of s in what a term with no exponential leaves out
 * @param sharp whether the term holds up to a constant factor, and not only in its logarithm
 */
public record LeadingTerm(
    double coefficient, double power, double rate, double order, double rest, boolean sharp) {
  public static final LeadingTerm UNKNOWN = new LeadingTerm(Double.NaN, 0, 0, 0, 0, false);

  /** A term that is not known, except that it is bounded. */
  private static final LeadingTerm BOUNDED = new LeadingTerm(Double.NaN, 0, 0, 0, 0, true);

  /** Stands for the power of log s, which is less than any. */
  private static final double SLOW = 1e-12;

  /** Stands for the order of an exponential of an exponential. */
  private static final double TOWER = 1e12;

  /** A sum that is below this share of its terms has cancelled. */
  private static final double CANCELLED = 1e-9;

  /** Returns the term of a formula that is exactly c·s^p. */
  public static LeadingTerm of(double c, double p) {
    return new LeadingTerm(c, p, 0, 0, Double.NEGATIVE_INFINITY, true);
  }

  /** A term c·s^p, with a rest one power lower. */
  public static LeadingTerm about(double c, double p) {
    return new LeadingTerm(c, p, 0, 0, p - 1, true);
  }

  public boolean isKnown() {
    return !Double.isNaN(coefficient);
  }

  /** Whether the formula is zero from some s on. */
  public boolean isZero() {
    return coefficient == 0;
  }

  /** 1 if the magnitude grows without bound, −1 if it vanishes, and otherwise 0. */
  public double trend() {
    return isZero() ? -1 : Math.signum(rate != 0 ? rate : power);
  }

  /** Whether the integral over s is certainly infinite. */
  public boolean diverges() {
    if (!isKnown() || isZero()) {
      return false;
    }
    return rate != 0 ? rate > 0 : power > -1 + (sharp ? -1e-13 : CANCELLED);
  }

  /** The term of every node, given that of each input. */
  public static LeadingTerm[] ofNodes(Graph graph, IntFunction<LeadingTerm> inputs) {
    LeadingTerm[] terms = new LeadingTerm[graph.size()];
    for (int i = 0; i < terms.length; i++) {
      Graph.Node node = graph.node(i);
      terms[i] =
          switch (node.operator()) {
            case CONSTANT -> of(node.value(), 0);
            case INPUT -> inputs.apply(node.left());
            default -> apply(node.operator(), terms[node.left()], terms[node.right()]);
          };
    }
    return terms;
  }

  /** The term of an operation on two terms. */
  public static LeadingTerm apply(Operator operator, LeadingTerm x, LeadingTerm y) {
    return switch (operator) {
      case ADD -> x.plus(y);
      case SUBTRACT -> x.plus(y.times(of(-1, 0)));
      case MULTIPLY -> x.times(y);
      case WHEN -> x.isZero() ? x : x.times(y);
      case DIVIDE -> x.times(y.pow(-1));
      case POWER -> y.isConstant() ? x.pow(y.coefficient) : y.times(x.log()).exp();
      case SQRT -> x.pow(0.5);
      case ABS -> x.abs();
      case SIGN -> x.isKnown() ? of(Math.signum(x.coefficient), 0) : BOUNDED;
      case FLOOR -> x.floor();
      case MOD ->
          x.isConstant() && y.isConstant()
              ? of(operator.apply(x.coefficient, y.coefficient), 0)
              : y.isBounded() ? BOUNDED : UNKNOWN;
      case ATAN2 -> {
        LeadingTerm slope = x.times(y.pow(-1));
        yield y.coefficient > 0 && slope.isKnown() && slope.trend() < 0
            ? slope.smooth(Operator.SIN)
            : BOUNDED;
      }
      case EXP -> x.exp();
      case LOG -> x.log();
      case MIN, MAX -> {
        double lead = apply(Operator.SUBTRACT, x, y).coefficient;
        yield Double.isNaN(lead) ? UNKNOWN : lead > 0 == (operator == Operator.MAX) ? x : y;
      }
      default -> x.smooth(operator);
    };
  }

  private boolean isConstant() {
    return isKnown() && (isZero() || (trend() == 0 && rest == Double.NEGATIVE_INFINITY));
  }

  private LeadingTerm floor() {
    if (isConstant()) {
      return of(Math.floor(coefficient), 0);
    }
    return isBounded() ? BOUNDED : isKnown() ? withRest(Math.max(rest, 0)) : UNKNOWN;
  }

  /** Returns the term of the sin, cos, tan or tanh of this one. */
  private LeadingTerm smooth(Operator operator) {
    if (!isKnown() || trend() > 0) {
      return operator == Operator.TANH && isKnown()
          ? about(Math.signum(coefficient), 0)
          : operator == Operator.TAN ? UNKNOWN : BOUNDED;
    }
    if (trend() < 0) {
      return operator == Operator.COS ? limit(1) : withRest(Math.max(rest, 3 * power));
    }
    double value = operator.apply(coefficient, coefficient);
    return Math.abs(value) < CANCELLED || Math.abs(value) > 1 / CANCELLED ? UNKNOWN : limit(value);
  }

  /** Returns the term of a smooth function of this one, given the function's limit. */
  private LeadingTerm limit(double value) {
    double approach = isZero() ? Double.NEGATIVE_INFINITY : trend() == 0 ? rest : scale();
    return value == 0 || !Double.isFinite(value) ? UNKNOWN : of(value, 0).withRest(approach);
  }

  private LeadingTerm withRest(double other) {
    return new LeadingTerm(coefficient, power, rate, order, other, sharp);
  }

  /** The power of s that the term amounts to. */
  private double scale() {
    return rate == 0 ? power : rate * TOWER;
  }

  public LeadingTerm abs() {
    return new LeadingTerm(Math.abs(coefficient), power, rate, order, rest, sharp);
  }

  public LeadingTerm plus(LeadingTerm other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    if (!isKnown() || !other.isKnown()) {
      LeadingTerm known = isKnown() ? this : other;
      boolean bounded = (isKnown() ? other : this).sharp;
      return bounded && known.isKnown() && known.trend() > 0
          ? known.withRest(Math.max(known.rest, 0))
          : bounded && (known.isKnown() || known.sharp) ? BOUNDED : UNKNOWN;
    }
    LeadingTerm ratio = times(other.pow(-1));
    if (!ratio.isKnown()) {
      return UNKNOWN;
    }
    if (ratio.trend() != 0) {
      LeadingTerm larger = ratio.trend() > 0 ? this : other;
      return larger.withRest(Math.max(larger.rest, (ratio.trend() > 0 ? other : this).scale()));
    }
    double sum = coefficient + other.coefficient;
    return Math.abs(sum) <= CANCELLED * Math.abs(coefficient)
        ? UNKNOWN
        : new LeadingTerm(sum, power, rate, order, Math.max(rest, other.rest), ratio.sharp);
  }

  public LeadingTerm times(LeadingTerm other) {
    if (!isKnown() || !other.isKnown()) {
      return isBounded() && other.isBounded() ? BOUNDED : UNKNOWN;
    }
    if (isZero() || other.isZero()) {
      return of(0, 0);
    }
    double leadingRate = order >= other.order ? rate : 0;
    double sum = leadingRate + (other.order >= order ? other.rate : 0);
    boolean exact = sharp && other.sharp && (order == other.order || rate * other.rate == 0);
    if (leadingRate != 0 && Math.abs(sum) <= CANCELLED * Math.abs(leadingRate)) {
      if (!exact || Math.abs(sum) > 1e-14 * Math.abs(leadingRate)) {
        return UNKNOWN;
      }
      sum = 0;
    } else if (order == TOWER && other.order == TOWER && rate * other.rate < 0) {
      return UNKNOWN;
    }
    double product = coefficient * other.coefficient;
    double p = power + other.power;
    if (product == 0 || Double.isInfinite(product)) {
      return UNKNOWN;
    }
    double next = leadingRate != 0 ? p : Math.max(rest + other.power, other.rest + power);
    return new LeadingTerm(
        product, p, sum, sum == 0 ? 0 : Math.max(order, other.order), next, exact);
  }

  public boolean isBounded() {
    return isKnown() ? trend() <= 0 : sharp;
  }

  public LeadingTerm pow(double exponent) {
    if (!isKnown() || isZero()) {
      return exponent > 0 ? this : UNKNOWN;
    }
    double c = StrictMath.pow(coefficient, exponent);
    double p = power * exponent;
    return c == 0 || !Double.isFinite(c)
        ? UNKNOWN
        : new LeadingTerm(c, p, rate * exponent, order, p + rest - power, sharp);
  }

  public LeadingTerm exp() {
    if (!isKnown()) {
      return this;
    }
    if (trend() <= 0) {
      return limit(trend() < 0 ? 1 : StrictMath.exp(coefficient));
    }
    if (rate != 0) {
      return new LeadingTerm(1, 0, Math.signum(coefficient), TOWER, 0, false);
    }
    return sharp ? new LeadingTerm(1, 0, coefficient, power, 0, rest <= 0) : UNKNOWN;
  }

  private LeadingTerm log() {
    if (!(coefficient > 0)) {
      return UNKNOWN;
    }
    if (rate != 0) {
      return order == TOWER
          ? UNKNOWN
          : of(rate, order).withRest(!sharp ? order : power == 0 ? 0 : SLOW);
    }
    if (power != 0) {
      return new LeadingTerm(power, SLOW, 0, 0, 0, false);
    }
    return Math.abs(coefficient - 1) < CANCELLED ? UNKNOWN : limit(StrictMath.log(coefficient));
  }
}
