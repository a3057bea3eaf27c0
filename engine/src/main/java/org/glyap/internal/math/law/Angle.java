package org.glyap.internal.math.law;

import org.glyap.internal.math.linear.Dense;

/**
 * A uniform angle over a whole turn, of which the matrix is a periodic function. Equal steps
 * integrate that far better than Gauss's rule does.
 *
 * @param even whether only its cosine matters, so that half a turn will do
 */
public record Angle(Uniform turn, boolean even) implements FlatDensity {
  @Override
  public Rule rule(int n) {
    double[] nodes = Dense.tabulate(even ? n : 2 * n, i -> Math.PI * (i + 0.5) / n);
    return Rule.normalised(nodes, Dense.filled(nodes.length, 1));
  }

  @Override
  public double low() {
    return turn.low();
  }

  @Override
  public double high() {
    return turn.high();
  }
}
