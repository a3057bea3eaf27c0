package org.glyap.internal.model.builtin;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.model.Stateless;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.mover.NormalPairs;
import org.glyap.internal.model.mover.SymmetricImage;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/**
 * A Gaussian ensemble with the image's length integrated out. The image of a unit vector x has
 * covariance σ²C(x), and yᵀC⁻¹y is a χ² variable that is independent of its direction y. So the
 * weights are bounded at every order.
 *
 * @param adjoint whether this is the inverse ensemble, whose steps lead from y back to x
 * @param pull the factor on the term xxᵀ of C with which y is drawn; the weight corrects for it
 */
record GaussianDirections(
    int dimension, double logSigma, boolean symmetric, boolean adjoint, double pull)
    implements Stateless {
  /** Keeps 1 − xᵢ² away from zero. It changes C by no more than this. */
  private static final double FLOOR = 1e-9;

  @Override
  public List<Law> laws() {
    return Collections.nCopies(dimension + (symmetric && !adjoint ? 1 : 0), Normal.STANDARD);
  }

  @Override
  public int draws() {
    return NormalPairs.draws(laws().size());
  }

  @Override
  public Set<Trait> traits() {
    return EnumSet.of(Trait.SMOOTHING, Trait.FAST_MIXING);
  }

  @Override
  public double cost() {
    return 4 + 3.0 * dimension;
  }

  @Override
  public Weighing mover(Tile tile) {
    return new Weighing(tile);
  }

  final class Weighing implements Mover {
    private final int d = dimension;
    private final Mover images;
    private final Row[] other;

    /** After a move, log₂ of yᵀC⁻¹y. */
    final Row form;

    private final Row determinant;
    private final Row cross;
    private final Row norm;
    private final Row diagonal;
    private final Row ratio;
    private double order = Double.NaN;
    private double logMoment;

    Weighing(Tile tile) {
      images =
          symmetric && !adjoint
              ? new SymmetricImage(d, 1, Math.sqrt(pull), tile)
              : new Gaussian(d, 1, Gaussian.Kind.GENERAL).mover(tile);
      other = tile.rows(adjoint ? 2 * d : d);
      form = tile.row();
      determinant = tile.row();
      cross = tile.row();
      norm = tile.row();
      diagonal = tile.row();
      ratio = tile.row();
    }

    @Override
    public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
      int kept = adjoint ? d : 0;
      for (int i = 0; i < d; i++) {
        rows[i].copyTo(other[kept + i], n);
      }
      images.move(kernel, draws, rows, n);
      if (adjoint) {
        kernel.normalise(rows, d, other, 0, form, n);
        for (int i = 0; i < d; i++) {
          other[i].copyTo(rows[i], n);
        }
      }
      measure(kernel, adjoint ? other : rows, kept, n);
    }

    /** yᵀC⁻¹y and det C for C = diag(1 − x²) + xxᵀ, by the Sherman–Morrison formula. */
    private void measure(Kernel kernel, Row[] y, int first, int n) {
      form.fill(0);
      cross.fill(0);
      norm.fill(1);
      determinant.fill(1);
      for (int i = 0; i < d; i++) {
        Row component = y[first + i];
        if (!symmetric) {
          kernel.addProduct(1, component, component, form, n);
          continue;
        }
        kernel.multiply(FLOOR - 1, other[i], other[i], 1, diagonal, n);
        kernel.divide(component, diagonal, ratio, n);
        kernel.addProduct(1, ratio, component, form, n);
        kernel.addProduct(1, ratio, other[i], cross, n);
        kernel.divide(other[i], diagonal, ratio, n);
        kernel.addProduct(1 - FLOOR, ratio, other[i], norm, n);
        if (adjoint) {
          kernel.multiply(1, determinant, diagonal, 0, determinant, n);
        }
      }
      if (pull != 1) {
        // Find both again for the covariance that was drawn from, in rows that are free.
        kernel.affine(pull, norm, 1 - pull, determinant, n);
        kernel.divide(cross, determinant, ratio, n);
        form.copyTo(diagonal, n);
        kernel.addProduct(pull * (FLOOR - 1), ratio, cross, diagonal, n);
      }
      kernel.divide(cross, norm, ratio, n);
      kernel.addProduct(FLOOR - 1, ratio, cross, form, n);
      kernel.log2(1, form, form, n);
    }

    @Override
    public void adjust(Kernel kernel, double q, Row logWeights, int n) {
      if (q != order) {
        order = q;
        double direct = adjoint ? -q - d : q;
        logMoment = (direct * logSigma + Gaussian.logMoment(d, direct)) / Elementary.LN2;
      }
      kernel.combine(adjoint ? q / 2 : -q / 2, form, 1, logWeights, logMoment, logWeights, n);
      if (pull != 1) {
        // A direction's density is (yᵀC⁻¹y)^(−d/2) / √det C.
        kernel.log2(1, diagonal, diagonal, n);
        kernel.combine(d / 2.0, diagonal, -d / 2.0, form, 0, diagonal, n);
        kernel.divide(determinant, norm, ratio, n);
        kernel.log2(1, ratio, ratio, n);
        kernel.combine(0.5, ratio, 1, diagonal, 0, ratio, n);
        kernel.add(ratio, logWeights, logWeights, n);
      }
      if (adjoint) {
        kernel.multiply(1, determinant, norm, 0, ratio, n);
        kernel.log2(1, ratio, ratio, n);
        kernel.combine(-0.5, ratio, 1, logWeights, 0, logWeights, n);
      }
    }
  }
}
