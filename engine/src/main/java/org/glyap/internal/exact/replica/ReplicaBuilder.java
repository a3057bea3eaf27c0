package org.glyap.internal.exact.replica;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Quadrature;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.model.Samples;
import org.glyap.internal.model.transform.Compound;

/**
 * Builds the replica matrix of each kind of model. Every builder divides the matrices by a common
 * size first, so that no power overflows.
 *
 * @param jitter a factor near 1 in that size, which changes the rounding and nothing else
 */
record ReplicaBuilder(Forms forms, int d, int q, double jitter) {
  /** A replica matrix, and the logarithm of the factor that was taken out of it. */
  record Scaled(double[] matrix, double logFactor) {
    /** Returns the matrix with another factor taken out. That of a zero matrix is zero. */
    double[] over(double otherLogFactor) {
      return logFactor == Double.NEGATIVE_INFINITY
          ? new double[matrix.length]
          : Dense.times(StrictMath.exp(logFactor - otherLogFactor), matrix);
    }
  }

  /** Builds the replica matrix as a weighted sum over the nodes of a quadrature rule. */
  Scaled ofRule(Quadrature rule) {
    double logScale = rule.logScale(q) + q * Elementary.log2(jitter);
    double[] sum = forms.zero(q);
    for (int m = 0; m < rule.logWeights().length; m++) {

      double[] matrix = rule.matrices().get(m);
      double size =
          Elementary.exp2(Norms.normalise(matrix) + (rule.logWeights()[m] - logScale) / q);
      double[] scaled = Dense.times(size, matrix);
      forms.addProduct(1, scaled, forms.power(scaled, q - 1), q - 1, sum);
    }
    return new Scaled(forms.toMatrix(sum), logScale * Elementary.LN2);
  }

  /**
   * Builds the replica matrix of A₀ + Σ ξⱼBⱼ. It adds one independent term at a time to the moments
   * of every degree, by the binomial theorem.
   */
  Scaled ofAffine(MatrixModel model) {
    List<Law> laws = model.laws();
    double[] constant = model.matrix(new double[laws.size()]);
    double scale = jitter * Norms.largest(Samples.matrices(model, 4).entries()) * Math.sqrt(d);
    scale = scale == 0 ? jitter : scale;
    double[][] moments = new double[q + 1][];
    moments[0] = new double[] {1};
    for (int degree = 0; degree < q; degree++) {
      moments[degree + 1] = forms.times(Dense.times(1 / scale, constant), moments[degree], degree);
    }
    Map<Law, Wide[]> known = new IdentityHashMap<>();
    for (int j = 0; j < laws.size(); j++) {
      Wide[] raw = known.computeIfAbsent(laws.get(j), law -> law.moments(q));
      // A typical value lets the difference keep its digits, and the moments stay in range.
      Wide typical = raw[q].abs().pow(1.0 / q).max(raw[1].abs()).max(Wide.of(Double.MIN_NORMAL));
      double[] parameters = new double[laws.size()];
      parameters[j] = typical.toDouble();
      double[] term = Dense.combine(1 / scale, model.matrix(parameters), -1 / scale, constant);
      addTerm(moments, term, Dense.tabulate(q + 1, r -> raw[r].over(typical.pow(r)).toDouble()));
    }
    return new Scaled(forms.toMatrix(moments[q]), q * StrictMath.log(scale));
  }

  private void addTerm(double[][] moments, double[] b, double[] term) {
    for (int degree = q; degree >= 1; degree--) {

      double[] horner = {term[degree]};
      for (int k = 1; k < degree; k++) {
        double[] next = Dense.times(Compound.dimension(degree, k) * term[degree - k], moments[k]);
        forms.addProduct(1, b, horner, k - 1, next);
        horner = next;
      }
      forms.addProduct(1, b, horner, degree - 1, moments[degree]);
    }
  }

  /** Joins the replica matrices of some regimes, with one block for each pair of them. */
  static Scaled joined(List<Scaled> own, Regimes regimes) {
    if (regimes.chain() == null) {
      return own.get(0);
    }
    double logFactor = own.stream().mapToDouble(Scaled::logFactor).max().orElseThrow();
    int size = (int) Math.sqrt(own.get(0).matrix.length);
    int width = size * own.size();
    double[] whole = new double[width * width];
    for (int to = 0; to < own.size(); to++) {
      double[] block = own.get(to).over(logFactor);
      for (int e = 0; e < size * width; e++) {
        whole[to * size * width + e] =
            regimes.weight(e % width / size, to) * block[e / width * size + e % size];
      }
    }
    return new Scaled(whole, logFactor);
  }

  /** Builds a generator with a block for each state. Its eigenvalue is ℓ(q) times the jitter. */
  double[] generator(Equation.Coupled system) {
    int size = (int) Forms.size(d, q);
    int count = system.states().size();
    int width = size * count;
    double[] whole = new double[width * width];
    for (int to = 0; to < count; to++) {
      double[] block = generator(system.states().get(to));
      for (int row = 0; row < size; row++) {
        int at = (to * size + row) * width;
        System.arraycopy(block, row * size, whole, at + to * size, size);
        for (int from = 0; from < count; from++) {
          whole[at + from * size + row] += jitter * system.rates()[from * count + to];
        }
      }
    }
    return whole;
  }

  /** Builds the generator of one diffusion, by Itô's formula for (y·X)^q. */
  private double[] generator(Diffusion diffusion) {
    double[] identity = Dense.identity(d);
    double[] sum = forms.zero(q);
    forms.addProduct(jitter * q, diffusion.itoDrift(), forms.power(identity, q - 1), q - 1, sum);
    for (double[] noise : diffusion.noise()) {
      forms.addProduct(
          jitter * q * (q - 1) / 2,
          noise,
          forms.times(noise, forms.power(identity, q - 2), q - 2),
          q - 1,
          sum);
    }
    return forms.toMatrix(sum);
  }
}
