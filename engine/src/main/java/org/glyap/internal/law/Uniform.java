package org.glyap.internal.law;

import java.util.SplittableRandom;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Op;

/** The uniform law on an interval. */
public record Uniform(double low, double high) implements Law {
  /** The law of a raw draw. */
  public static final Uniform UNIT = new Uniform(0, 1);

  @Override
  public double quantile(double u) {
    return Math.fma(u, high - low, low);
  }

  @Override
  public void transform(Kernel kernel, double[] values, double[] scratch, int n) {
    kernel.map(Op.AFFINE, values, values, high - low, low, n);
  }

  @Override
  public double draw(SplittableRandom random) {
    return low + (high - low) * random.nextDouble();
  }

  @Override
  public Rule rule(int n) {
    return Rule.legendre(n).map(this::quantile);
  }
}
