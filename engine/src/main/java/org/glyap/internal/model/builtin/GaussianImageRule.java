package org.glyap.internal.model.builtin;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.math.law.Rule;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.ImageRule;

/**
 * The image of a vector under a Gaussian ensemble is Lz for a standard normal z. The length of z
 * integrates exactly, which leaves a rule over its direction.
 */
final class GaussianImageRule implements ImageRule {
  private final int d;
  private final boolean symmetric;
  private final double[][] directions;
  private final double[] logWeights;

  /** Takes n nodes in each angle, and the moment of the length as log₂. */
  GaussianImageRule(int d, boolean symmetric, int n, double logMoment) {
    this.d = d;
    this.symmetric = symmetric;
    int angles = d == 1 ? 1 : n;
    Rule heights =
        d == 3 ? Rule.legendre(n).map(u -> 2 * u - 1) : new Rule(new double[1], new double[] {1});
    directions = new double[angles * heights.size()][];
    logWeights = new double[directions.length];
    for (int node = 0; node < directions.length; node++) {
      double height = heights.nodes()[node / angles];
      double angle = Math.PI * (node % angles) / angles;
      double radius = Math.sqrt(1 - height * height);
      directions[node] =
          new double[] {radius * StrictMath.cos(angle), radius * StrictMath.sin(angle), height};
      logWeights[node] = logMoment + Elementary.log2(heights.weights()[node / angles] / angles);
    }
  }

  @Override
  public double[] logWeights() {
    return logWeights;
  }

  @Override
  public double logScale(double q) {
    return logWeights[0];
  }

  @Override
  public void images(double[] x, int from, int n, double[][] out) {
    double square = Dense.dot(x, x, 0);
    double[] covariance =
        Dense.tabulate(d * d, e -> e / d == e % d ? square : symmetric ? x[e / d] * x[e % d] : 0);
    double[] root = Dense.root(covariance, d);
    for (int i = 0; i < d; i++) {
      for (int m = 0; m < n; m++) {
        out[i][m] = 0;
        for (int j = 0; j <= i; j++) {
          out[i][m] += root[j * d + i] * directions[from + m][j];
        }
      }
    }
  }
}
