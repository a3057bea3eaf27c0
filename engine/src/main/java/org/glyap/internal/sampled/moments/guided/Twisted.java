package org.glyap.internal.sampled.moments.guided;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Quadrature;
import org.glyap.internal.model.Samples;
import org.glyap.internal.model.Wrapper;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/**
 * A model in coordinates Rx, so that lengths are measured in the norm √(xᵀPx) with P = RᵀR. That
 * leaves ℓ as it is. With P the leading eigenmatrix of P ↦ E[AᵀPA], every direction has nearly the
 * same future, which is what the weights should reflect.
 *
 * @param root upper triangular, as its inverse is
 */
record Twisted(Model base, double[] root, double[] inverse) implements Wrapper {
  private static final int LARGEST = 24;
  private static final int ITERATIONS = 24;

  /** Keeps the norm from going blind to a direction that the samples happen not to need. */
  private static final double RIDGE = 1e-6;

  /** The twisted model, where a norm can be learnt. */
  static Optional<Model> of(Model model) {
    int d = model.dimension();
    MatrixModel matrices = Capability.INDEPENDENT.of(model).orElse(null);
    // A Gaussian mover draws an image that is right only for a unit vector.
    if (matrices == null || Capability.GAUSSIAN.isIn(model) || d == 1 || d > LARGEST) {
      return Optional.empty();
    }
    int count = Math.max(32, 20_000 / (d * d * d));
    Quadrature rule =
        // The nodes of a rule are symmetric, and may be singular matrices.
        !Capability.SOURCE.isIn(model) && Quadrature.size(matrices, 4) <= count
            ? Quadrature.of(matrices, 4)
            : new Quadrature(Samples.matrices(matrices, count), new double[count]);
    double logScale = rule.logScale(2);
    if (!Double.isFinite(logScale)) {
      return Optional.empty();
    }
    List<double[]> samples = new ArrayList<>();
    for (int m = 0; m < rule.logWeights().length; m++) {
      double root = Elementary.exp2((rule.logWeights()[m] - logScale) / 2);
      samples.add(Dense.times(root, rule.matrices().get(m)));
    }
    // A few matrices are cheap, and may mix slowly.
    int rounds = ITERATIONS * Math.min(8, count / samples.size());
    double[] root = Dense.root(Dense.fitForm(samples, d, rounds, RIDGE, Clock.UNLIMITED), d);
    return Optional.of(new Twisted(model, root, Dense.inverse(root, d)));
  }

  @Override
  public double cost() {
    return base.cost() + 0.15 * dimension() * dimension();
  }

  @Override
  public double[] particle(double[] start) {
    double[] particle = Dense.image(root, start);
    Norms.normalise(particle);
    return particle;
  }

  @Override
  public Mover mover(Tile tile) {
    Mover mover = base.mover(tile);
    return new Mover() {
      @Override
      public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
        multiply(kernel, inverse, rows, n);
        mover.move(kernel, draws, rows, n);
        multiply(kernel, root, rows, n);
      }

      @Override
      public void adjust(Kernel kernel, double q, Row logWeights, int n) {
        mover.adjust(kernel, q, logWeights, n);
      }
    };
  }

  /** In place: each row needs only itself and those below. */
  private static void multiply(Kernel kernel, double[] upper, Row[] rows, int n) {
    int d = rows.length;
    for (int i = 0; i + 1 < d; i++) {
      for (int j = i + 1; j < d; j++) {
        kernel.combine(
            j == i + 1 ? upper[i * d + i] : 1, rows[i], upper[i * d + j], rows[j], 0, rows[i], n);
      }
    }
    kernel.affine(upper[d * d - 1], rows[d - 1], 0, rows[d - 1], n);
  }
}
