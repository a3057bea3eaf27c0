package org.glyap.internal.model;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.law.Angle;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Rule;
import org.glyap.internal.math.linear.Matrices;

/**
 * A model's matrices at the nodes of a product rule.
 *
 * @param logWeights base 2
 */
public record Quadrature(Matrices matrices, double[] logWeights) implements ImageRule {
  /** The number of matrices with about n nodes for each continuous parameter. */
  public static double size(MatrixModel model, int n) {
    double size = 1;
    for (Law law : model.laws()) {
      size *=
          law instanceof Discrete discrete
              ? discrete.size()
              : n > law.mostNodes()
                  ? Double.POSITIVE_INFINITY
                  : law instanceof Angle angle && !angle.even() ? 2.0 * n : n;
      if (Double.isInfinite(size)) {
        break;
      }
    }
    return size;
  }

  /** The number of parameters that a rule only approximates. */
  public static long continuous(MatrixModel model) {
    return model.laws().stream().filter(law -> !(law instanceof Discrete)).count();
  }

  /** The rule with about n nodes for each continuous parameter. */
  public static Quadrature of(MatrixModel model, int n) {
    return of(model, n, Clock.UNLIMITED);
  }

  /** Builds the rule with about n nodes for each continuous parameter; the clock may stop that. */
  public static Quadrature of(MatrixModel model, int n, Clock clock) {
    DoubleArrayList entries = new DoubleArrayList();
    DoubleArrayList logWeights = new DoubleArrayList();
    double[] matrix = new double[model.dimension() * model.dimension()];
    visit(
        model.laws(),
        n,
        (parameters, logWeight) -> {
          clock.check();
          model.matrix(parameters, matrix);
          entries.addElements(entries.size(), matrix);
          logWeights.add(logWeight + model.logFactor(parameters));
        });
    return new Quadrature(
        new Matrices(model.dimension(), entries.toDoubleArray()), logWeights.toDoubleArray());
  }

  /** Hands over each node of the product rule of some laws, with log₂ of its weight. */
  public static void visit(List<Law> laws, int n, ObjDoubleConsumer<double[]> visitor) {
    Map<Law, Rule> known = new IdentityHashMap<>();
    List<Rule> rules =
        laws.stream().map(law -> known.computeIfAbsent(law, key -> key.rule(n))).toList();
    int count = rules.stream().mapToInt(Rule::size).reduce(1, Math::multiplyExact);
    double[] parameters = new double[rules.size()];
    for (int node = 0; node < count; node++) {
      double logWeight = 0;
      for (int i = 0, rest = node; i < parameters.length; i++) {
        Rule rule = rules.get(i);
        parameters[i] = rule.nodes()[rest % rule.size()];
        logWeight += Elementary.log2(rule.weights()[rest % rule.size()]);
        rest /= rule.size();
      }
      visitor.accept(parameters, logWeight);
    }
  }

  /** Returns the finite set with these matrices and weights. */
  public FiniteSet asFiniteSet() {
    return new FiniteSet(matrices, Arrays.stream(logWeights).map(Elementary::exp2).toArray());
  }

  @Override
  public double logScale(double q) {
    double scale = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < logWeights.length; m++) {
      double size = Norms.normalise(matrices.get(m));
      scale = Double.isInfinite(size) ? scale : Math.max(scale, logWeights[m] + q * size);
    }
    return scale;
  }

  @Override
  public void images(double[] x, int from, int n, double[][] out) {
    double[] entries = matrices.entries();
    int d = x.length;
    double first = x[0];
    double second = x[Math.min(1, d - 1)];
    double third = x[d - 1];
    for (int i = 0; i < d; i++) {
      double[] row = out[i];
      for (int m = 0, e = (from * d + i) * d; m < n; m++, e += d * d) {
        row[m] =
            entries[e] * first
                + (d > 1 ? entries[e + 1] * second : 0)
                + (d > 2 ? entries[e + 2] * third : 0);
      }
    }
  }
}
