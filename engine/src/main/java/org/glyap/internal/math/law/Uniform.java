package org.glyap.internal.math.law;

import java.util.SplittableRandom;

/** The uniform law on an interval. */
public record Uniform(double low, double high) implements FlatDensity {
  /** The uniform law on (0, 1), from which every other is drawn. */
  public static final Uniform UNIT = new Uniform(0, 1);

  @Override
  public double draw(SplittableRandom random) {
    return low + (high - low) * random.nextDouble();
  }

  @Override
  public Rule rule(int n) {
    return Rule.legendre(n).map(this::quantile);
  }
}
