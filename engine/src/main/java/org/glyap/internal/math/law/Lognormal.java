package org.glyap.internal.math.law;

import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.linear.Wide;

/** The exponential of a normal variable. */
record Lognormal(Normal logarithm) implements Continuous {
  @Override
  public double quantile(double u) {
    return Elementary.exp2(logarithm.quantile(u) * (1 / Elementary.LN2));
  }

  @Override
  public void transform(Kernel kernel, Row values, Row scratch, int n) {
    logarithm.transform(kernel, values, scratch, n);
    kernel.exp2(1 / Elementary.LN2, values, 0, values, n);
  }

  @Override
  public Rule rule(int n) {
    return logarithm.rule(n).map(StrictMath::exp);
  }

  @Override
  public double low() {
    return 0;
  }

  @Override
  public double high() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean isTame(double order) {
    return order * logarithm.deviation() <= 2;
  }

  @Override
  public Wide[] moments(int q) {
    double half = logarithm.deviation() * logarithm.deviation() / 2;
    Wide[] moments = new Wide[q + 1];
    Arrays.setAll(moments, k -> Wide.exp(k * (logarithm.mean() + k * half)));
    return moments;
  }

  @Override
  public Span span() {
    return logarithm.span();
  }

  @Override
  public int variable(Graph graph, int t) {
    return graph.apply(Operator.EXP, logarithm.variable(graph, t));
  }

  @Override
  public double logDensity(double t) {
    return logarithm.logDensity(t);
  }

  @Override
  public double logDensityBound(double centre, double radius) {
    return logarithm.logDensityBound(centre, radius);
  }

  @Override
  public List<Approach> ends() {
    return logarithm.ends().stream().map(Lognormal::exp).toList();
  }

  private static Approach exp(Approach end) {
    return new Approach(
        StrictMath.exp(end.point()), end.side(), end.variable().exp(), end.density());
  }
}
