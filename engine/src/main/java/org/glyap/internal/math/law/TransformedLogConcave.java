package org.glyap.internal.math.law;

import java.util.List;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.LeadingTerm;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.linear.Wide;

/**
 * The gamma, beta and Student laws: each is a simple function of a {@link LogConcave} variable.
 *
 * @param a a beta law's first shape, or the only shape of a gamma or Student law
 * @param b a beta law's second shape; otherwise equal to a
 */
record TransformedLogConcave(
    Family family, LogConcave variable, double scale, double location, double a, double b)
    implements Continuous {
  enum Family {
    GAMMA,
    BETA,
    STUDENT
  }

  /** The furthest that a Student rule goes, so that squares of its nodes stay finite. */
  private static final double FARTHEST = 345;

  /** Returns a gamma law. Its log-concave variable is log(x/mean). */
  static Law gamma(double shape, double scale) {
    double width = Math.min(1, 1 / Math.sqrt(shape));
    LogConcave variable = new LogConcave(t -> shape * (t - StrictMath.expm1(t)), 0, width);
    return new TransformedLogConcave(Family.GAMMA, variable, shape * scale, 0, shape, shape);
  }

  /** Returns a beta law. Its log-concave variable is log(x/(1 − x)). */
  static Law beta(double a, double b) {
    double mode = StrictMath.log(a / b);
    double width = Math.min(1, Math.sqrt(1 / a + 1 / b));
    LogConcave variable = new LogConcave(t -> -a * softPlus(-t) - b * softPlus(t), mode, width);
    return new TransformedLogConcave(Family.BETA, variable, 1, 0, a, b);
  }

  /** Returns Student's law, or with ν = 1 Cauchy's. Its log-concave variable is asinh(x/√ν). */
  static Law student(double nu, double location, double scale) {
    LogConcave variable =
        new LogConcave(t -> -nu * (softPlus(2 * t) - t), 0, Math.min(1, 1 / Math.sqrt(nu)));
    return new TransformedLogConcave(
        Family.STUDENT, variable, scale * Math.sqrt(nu), location, nu, nu);
  }

  private static double softPlus(double t) {
    return Math.max(t, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(t)));
  }

  private double value(double t) {
    return switch (family) {
      case GAMMA -> scale * StrictMath.exp(t);
      case BETA -> 1 / (1 + StrictMath.exp(-t));
      case STUDENT -> location + scale * StrictMath.sinh(t);
    };
  }

  @Override
  public double quantile(double u) {
    return value(variable.at(Elementary.normalQuantile(u)));
  }

  @Override
  public void transform(Kernel kernel, Row values, Row scratch, int n) {
    Normal.STANDARD.transform(kernel, values, scratch, n);
    for (int i = 0; i < n; i++) {
      values.set(i, variable.at(values.get(i)));
    }
    if (family != Family.GAMMA) {
      kernel.exp2(-1 / Elementary.LN2, values, 0, scratch, n);
    }
    if (family == Family.BETA) {
      kernel.affine(1, scratch, 1, scratch, n);
      kernel.affine(0, values, 1, values, n);
      kernel.divide(values, scratch, values, n);
      return;
    }
    kernel.exp2(1 / Elementary.LN2, values, 0, values, n);
    if (family == Family.GAMMA) {
      kernel.affine(scale, values, 0, values, n);
    } else {
      kernel.combine(scale / 2, values, -scale / 2, scratch, location, values, n);
    }
  }

  @Override
  public Rule rule(int n) {
    double reach = family == Family.STUDENT ? FARTHEST : Double.POSITIVE_INFINITY;
    return variable.rule(n, reach).map(this::value);
  }

  @Override
  public int mostNodes() {
    // Past this the rule could no longer reach further, and its truncation would go unseen.
    return (int) Math.min(13_000, Math.pow(FARTHEST * tailIndex() / 6, 2));
  }

  @Override
  public double tailIndex() {
    return family == Family.STUDENT ? a : Double.POSITIVE_INFINITY;
  }

  @Override
  public double low() {
    return family == Family.STUDENT ? Double.NEGATIVE_INFINITY : 0;
  }

  @Override
  public double high() {
    return family == Family.BETA ? 1 : Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean isTame(double order) {
    return family != Family.STUDENT && Math.min(a, b) >= 0.5 && order <= 4 + Math.min(a, 12);
  }

  @Override
  public Wide[] moments(int q) {
    Wide[] moments = new Wide[q + 1];
    moments[0] = Wide.ONE;
    for (int k = 1; k <= q; k++) {
      moments[k] =
          switch (family) {
            case GAMMA -> moments[k - 1].times(scale).times((a + k - 1) / a);
            case BETA -> moments[k - 1].times((a + k - 1) / (a + b + k - 1));
            // Only Cauchy's law has a location, and it has no moments.
            case STUDENT ->
                k >= a
                    ? Wide.INFINITY
                    : k % 2 == 1
                        ? Wide.ZERO
                        : moments[k - 2].times(scale * scale * (k - 1) / (a - k));
          };
    }
    return moments;
  }

  @Override
  public Span span() {
    return variable.span();
  }

  @Override
  public int variable(Graph graph, int t) {
    int rising = graph.apply(Operator.EXP, t);
    int falling = graph.apply(Operator.EXP, graph.times(-1, t));
    return switch (family) {
      case GAMMA -> graph.times(scale, rising);
      case BETA -> graph.quotient(graph.constant(1), graph.plus(1, falling));
      // sinh t, as a product that keeps its digits near zero.
      case STUDENT -> {
        int tanh = graph.times(scale / 2, graph.apply(Operator.TANH, t));
        yield graph.plus(location, graph.product(tanh, graph.sum(rising, falling)));
      }
    };
  }

  @Override
  public int complement(Graph graph, int t) {
    return family == Family.BETA
        ? variable(graph, graph.times(-1, t))
        : Continuous.super.complement(graph, t);
  }

  @Override
  public double logDensity(double t) {
    return variable.logDensity(t);
  }

  @Override
  public double logDensityBound(double centre, double radius) {
    if (family == Family.GAMMA) {
      double slope = a * Math.abs(StrictMath.expm1(centre));
      return logDensity(centre)
          + radius * (slope + a * StrictMath.exp(centre + radius) * radius / 2);
    }
    // The beta and Student log densities are −α softplus(−s) − β softplus(s), whose singularities
    // are at s = ±πi.
    double stretch = family == Family.BETA ? 1 : 2;
    double s = stretch * centre;
    double r = stretch * radius;
    double total = (a + b) / stretch;
    double slope = Math.abs(a / stretch - total / (1 + StrictMath.exp(-s)));
    double clearance = Math.abs(s) - r;
    double bend =
        clearance > 1 ? 2.6 * StrictMath.exp(-clearance) : r <= 2 ? 0.86 : Double.POSITIVE_INFINITY;
    return logDensity(centre) + r * (slope + total * bend * r / 2);
  }

  @Override
  public List<Approach> ends() {
    return switch (family) {
      case GAMMA -> {
        LeadingTerm density = LeadingTerm.of(1, a - 1).times(LeadingTerm.of(-a / scale, 1).exp());
        yield List.of(Approach.to(0, 1, a), Approach.away(1, LeadingTerm.of(1, 1), density));
      }
      case BETA -> List.of(Approach.to(0, 1, a), Approach.to(1, -1, b));
      case STUDENT ->
          List.of(
              Approach.away(-1, LeadingTerm.of(-1, 1), LeadingTerm.of(1, -1 - a)),
              Approach.away(1, LeadingTerm.of(1, 1), LeadingTerm.of(1, -1 - a)));
    };
  }
}
