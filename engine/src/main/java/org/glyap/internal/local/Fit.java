package org.glyap.internal.local;

import java.io.Serializable;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.math.linear.Dense;

/**
 * A guess at the eigenfunction and its eigenvalue. For a moment the function is a length to the q,
 * times a polynomial. For λ it is the length's logarithm, plus a polynomial.
 *
 * @param coefficients of each regime's polynomial, one after another
 * @param exponent ℓ(q), or at q = 0 λ
 */
record Fit(double q, Basis basis, double[] coefficients, double exponent) implements Serializable {
  /** Returns the fit that uses the chart's length alone, with a constant polynomial. */
  static Fit plain(ChartedBranches charted, double exponent) {
    double[] constants = Dense.filled(charted.charts.size(), charted.q == 0 ? 0 : 1);
    return new Fit(charted.q, Basis.CONSTANT, constants, exponent);
  }

  /** Returns the exponent, corrected by the particles' total residual over their total value. */
  double corrected(double ratio) {
    return exponent + (q == 0 ? ratio : StrictMath.log1p(ratio));
  }

  Fit withExponent(double other) {
    return new Fit(q, basis, coefficients, other);
  }

  /** Returns this fit in a larger basis, with a change added to each coefficient. */
  Fit plus(Basis larger, double[] changes) {
    double[] sum = changes.clone();
    for (int e = 0; e < coefficients.length; e++) {
      sum[e / basis.size() * larger.size() + e % basis.size()] += coefficients[e];
    }
    return new Fit(q, larger, sum, exponent);
  }

  /** log₂ of the factor by which a step multiplies a population's mass. */
  double logGrowth() {
    return q == 0 ? 0 : exponent / Elementary.LN2;
  }
}
