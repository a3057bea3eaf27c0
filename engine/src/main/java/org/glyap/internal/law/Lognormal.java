package org.glyap.internal.law;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Op;

/** The exponential of a normal variable. */
record Lognormal(Normal logarithm) implements Law {
  @Override
  public double quantile(double u) {
    return Elementary.exp2(logarithm.quantile(u) * (1 / Elementary.LN2));
  }

  @Override
  public void transform(Kernel kernel, double[] values, double[] scratch, int n) {
    logarithm.transform(kernel, values, scratch, n);
    kernel.map(Op.EXP2, values, values, 1 / Elementary.LN2, 0, n);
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
}
