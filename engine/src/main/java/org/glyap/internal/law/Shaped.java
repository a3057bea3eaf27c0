package org.glyap.internal.law;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Op;

/** The gamma, beta and Student laws: each is a simple function of a {@link LogConcave} variable. */
final class Shaped implements Law {
  private enum Family {
    GAMMA,
    BETA,
    STUDENT
  }

  /** The furthest that a Student rule goes, so that squares of its nodes stay finite. */
  private static final double FARTHEST = 345;

  private final Family family;
  private final LogConcave variable;
  private final double scale;
  private final double location;
  private final double tailIndex;

  private Shaped(
      Family family, LogConcave variable, double scale, double location, double tailIndex) {
    this.family = family;
    this.variable = variable;
    this.scale = scale;
    this.location = location;
    this.tailIndex = tailIndex;
  }

  /** The variable is log(x/mean). */
  static Law gamma(double shape, double scale) {
    LogConcave variable =
        new LogConcave(
            t -> shape * (t - StrictMath.expm1(t)), 0, Math.min(1, 1 / Math.sqrt(shape)));
    return new Shaped(Family.GAMMA, variable, shape * scale, 0, Double.POSITIVE_INFINITY);
  }

  /** The variable is log(x/(1 − x)). */
  static Law beta(double a, double b) {
    LogConcave variable =
        new LogConcave(
            t -> -a * softPlus(-t) - b * softPlus(t),
            StrictMath.log(a / b),
            Math.min(1, Math.sqrt(1 / a + 1 / b)));
    return new Shaped(Family.BETA, variable, 1, 0, Double.POSITIVE_INFINITY);
  }

  /** The variable is asinh(x/√ν). With ν = 1 this is the Cauchy law. */
  static Law student(double nu, double location, double scale) {
    LogConcave variable =
        new LogConcave(t -> -nu * (softPlus(2 * t) - t), 0, Math.min(1, 1 / Math.sqrt(nu)));
    return new Shaped(Family.STUDENT, variable, scale * Math.sqrt(nu), location, nu);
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
  public void transform(Kernel kernel, double[] values, double[] scratch, int n) {
    Normal.STANDARD.transform(kernel, values, scratch, n);
    for (int i = 0; i < n; i++) {
      values[i] = variable.at(values[i]);
    }
    if (family != Family.GAMMA) {
      kernel.map(Op.EXP2, values, scratch, -1 / Elementary.LN2, 0, n);
    }
    if (family == Family.BETA) {
      kernel.map(Op.AFFINE, scratch, scratch, 1, 1, n);
      kernel.map(Op.AFFINE, values, values, 0, 1, n);
      kernel.map(Op.DIVIDE, values, scratch, values, 0, 0, 0, n);
      return;
    }
    kernel.map(Op.EXP2, values, values, 1 / Elementary.LN2, 0, n);
    if (family == Family.GAMMA) {
      kernel.map(Op.AFFINE, values, values, scale, 0, n);
    } else {
      kernel.map(Op.ADD, values, scratch, values, scale / 2, -scale / 2, location, n);
    }
  }

  @Override
  public Rule rule(int n) {
    return variable
        .rule(n, family == Family.STUDENT ? FARTHEST : Double.POSITIVE_INFINITY)
        .map(this::value);
  }

  @Override
  public int mostNodes() {
    // Past this the rule could no longer reach further, and its truncation would go unseen.
    return (int) Math.min(13_000, Math.pow(FARTHEST * tailIndex / 6, 2));
  }

  @Override
  public double tailIndex() {
    return tailIndex;
  }

  @Override
  public double low() {
    return family == Family.STUDENT ? Double.NEGATIVE_INFINITY : 0;
  }

  @Override
  public double high() {
    return family == Family.BETA ? 1 : Double.POSITIVE_INFINITY;
  }
}
