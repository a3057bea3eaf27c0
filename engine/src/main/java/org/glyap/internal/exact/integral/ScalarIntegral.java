package org.glyap.internal.exact.integral;

import org.glyap.internal.base.Concern;
import org.glyap.internal.facts.ValidatedQuadrature;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Variance;

/**
 * Finds ℓ(q) = log E|a|^q and λ = E log|a| for a scalar formula a, each by a {@link
 * ValidatedQuadrature} with a bounded error.
 */
public final class ScalarIntegral {
  private static final double FINEST = 1e-14;

  /** Nominal nanoseconds of one operation. */
  private static final double OPERATION = 50;

  private static final double MOST_OPERATIONS = 4e7;

  private final Job job;
  private final Goal goal;
  private final String name;
  private final Formulas formulas;
  private final Graph graph;
  private final int logarithm;

  /** The model must have dimension 1, and be given by formulas. */
  public ScalarIntegral(Job job, Goal goal, String name) {
    this.job = job;
    this.goal = goal;
    this.name = name;
    formulas = Formulas.of(job.model()).orElseThrow().copy();
    graph = formulas.graph();
    logarithm = Algebra.logMagnitude(graph, formulas.entries()[0]);
  }

  private ValidatedQuadrature mean(int node, double share) {
    return new ValidatedQuadrature(
        formulas.with(1, node).trimmed(),
        Math.max(FINEST, share),
        Math.min(MOST_OPERATIONS, goal.work() / OPERATION),
        job.clock());
  }

  /** Returns ℓ(q), whose interval is infinite if the integral could not be bounded. */
  public Result moment(double q) {
    ValidatedQuadrature mean =
        mean(graph.apply(Operator.EXP, graph.times(q, logarithm)), goal.tolerance() / 4);
    if (!mean.value().isFinite()) {
      String text = "the entry is %s with a positive probability, so this moment is infinite";
      Result infinite = Result.exactly(name, Double.POSITIVE_INFINITY);
      return q < 0
          ? infinite.warn(Concern.ZERO_STRETCH, text.formatted("zero"))
          : infinite.warn(Concern.INFINITE_MOMENT, text.formatted("beyond all bounds"));
    }
    double share = mean.error().over(mean.value()).toDouble();
    if (!(share < 0.5 && mean.value().sign() > 0)) {
      return Result.unknown(name);
    }
    double value = mean.value().log();
    return Result.of(
        name, value, ErrorSource.QUADRATURE, -StrictMath.log1p(-share) + 4e-16 * Math.abs(value));
  }

  /** Returns λ, with the variance of log|a|. */
  public Result exponent() {
    ValidatedQuadrature mean = mean(logarithm, Math.min(1e-11, goal.tolerance() / 100));
    double value = mean.value().toDouble();
    if (!mean.value().isFinite()) {
      return value > 0
          ? Result.unknown(name)
          : Result.exactly(name, value)
              .withVariance(Variance.ZERO)
              .warn(Concern.ZERO_STRETCH, "the entry is zero with a positive probability");
    }
    if (!Double.isFinite(value + mean.error().toDouble())) {
      return Result.unknown(name);
    }
    ValidatedQuadrature spread =
        mean(graph.apply(Operator.POWER, graph.plus(-value, logarithm), graph.constant(2)), 1e-7);
    double error = mean.error().toDouble();
    Variance variance =
        spread.value().isFinite()
            ? Variance.around(spread.value().toDouble(), spread.error().toDouble() + error * error)
            : Variance.UNKNOWN;
    return Result.of(name, value, ErrorSource.QUADRATURE, error).withVariance(variance);
  }
}
