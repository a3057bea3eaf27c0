package org.glyap.internal.math.law;

import java.util.List;
import java.util.SplittableRandom;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Fused;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.LeadingTerm;
import org.glyap.internal.math.linear.Wide;

/** The normal law. */
public record Normal(double mean, double deviation) implements Continuous {
  /** Mean 0 and deviation 1. */
  public static final Normal STANDARD = new Normal(0, 1);

  @Override
  public double quantile(double u) {
    return Fused.fma(Elementary.normalQuantile(u), deviation, mean);
  }

  @Override
  public void transform(Kernel kernel, Row values, Row scratch, int n) {
    kernel.normalDepth(values, scratch, n);
    kernel.normal(mean, deviation, values, scratch, values, n);
  }

  @Override
  public double draw(SplittableRandom random) {
    return mean + deviation * random.nextGaussian();
  }

  @Override
  public double low() {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double high() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Rule rule(int n) {
    return Rule.normal(n).map(z -> mean + deviation * z);
  }

  @Override
  public boolean isTame(double order) {
    return order <= 16;
  }

  @Override
  public Wide[] moments(int q) {
    Wide[] moments = new Wide[q + 1];
    moments[0] = Wide.ONE;
    for (int k = 1; k <= q; k++) {
      Wide spread = k < 2 ? Wide.ZERO : moments[k - 2].times(deviation).times(deviation);
      moments[k] = moments[k - 1].times(mean).plus(spread.times(k - 1));
    }
    return moments;
  }

  @Override
  public Span span() {
    return new Span(low(), high(), 0, 1);
  }

  @Override
  public int variable(Graph graph, int t) {
    return graph.plus(mean, graph.times(deviation, t));
  }

  @Override
  public double logDensity(double t) {
    return -(t * t + StrictMath.log(2 * Math.PI)) / 2;
  }

  @Override
  public double logDensityBound(double centre, double radius) {
    return logDensity(centre) + radius * (Math.abs(centre) + radius / 2);
  }

  @Override
  public List<Approach> ends() {
    return List.of(end(-1), end(1));
  }

  private Approach end(int sign) {
    return Approach.away(
        sign,
        LeadingTerm.of(sign * deviation, 1).plus(LeadingTerm.of(mean, 0)),
        LeadingTerm.of(-0.5, 2).exp());
  }
}
