package org.glyap.internal.law;

import java.util.SplittableRandom;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Op;

/** The normal law. */
public record Normal(double mean, double deviation) implements Law {
  /** Mean 0 and deviation 1. */
  public static final Normal STANDARD = new Normal(0, 1);

  @Override
  public double quantile(double u) {
    return Math.fma(Elementary.normalQuantile(u), deviation, mean);
  }

  @Override
  public void transform(Kernel kernel, double[] values, double[] scratch, int n) {
    kernel.map(Op.NORMAL_DEPTH, values, scratch, 0, 0, n);
    kernel.map(Op.NORMAL, values, scratch, values, deviation, mean, 0, n);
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
}
