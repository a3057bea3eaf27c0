package org.glyap.internal.ensemble;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Op;
import org.glyap.internal.law.Law;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.text.Inapplicable;

/**
 * The matrices A⁻¹, each weighed by 1/|det A|: the other side of duality.
 *
 * @param order the moment that is wanted, for the plain form A⁻¹/|det A|^(1/order)
 */
record Inverse(MatrixModel base, double order) implements MatrixModel {
  @Override
  public int dimension() {
    return base.dimension();
  }

  @Override
  public List<Law> laws() {
    return base.laws();
  }

  @Override
  public Set<Trait> traits() {
    Set<Trait> traits =
        EnumSet.of(
            Trait.UNIT_DETERMINANT,
            Trait.SYMPLECTIC,
            Trait.SMOOTHING,
            Trait.FAST_MIXING,
            Trait.ANALYTIC);
    if (base.has(Trait.UNIT_DETERMINANT) || base.asFiniteSet().isPresent()) {
      traits.add(Trait.BOUNDED);
    }
    traits.retainAll(base.traits());
    return traits;
  }

  @Override
  public double cost() {
    return 20 + 4.0 * laws().size() + 0.7 * Math.pow(dimension(), 3);
  }

  @Override
  public void matrix(double[] parameters, double[] out) {
    double[] inverse = Dense.identity(dimension());
    reduce(parameters, inverse);
    System.arraycopy(inverse, 0, out, 0, inverse.length);
  }

  @Override
  public double logFactor(double[] parameters) {
    return base.has(Trait.UNIT_DETERMINANT) ? 0 : -reduce(parameters, new double[0]);
  }

  @Override
  public Model integrated(double q) {
    return base instanceof Gaussian gaussian ? gaussian.integratedInverse() : this;
  }

  private double reduce(double[] parameters, double[] columns) {
    double[] matrix = new double[dimension() * dimension()];
    base.matrix(parameters, matrix);
    return solve(matrix, columns);
  }

  private double solve(double[] matrix, double[] columns) {
    if (!Dense.solve(matrix, dimension(), columns)) {
      throw new Inapplicable(
          "duality needs invertible matrices, and one of these is singular; use the method rmc with"
              + " --dual off");
    }
    return Dense.logPivots(matrix, dimension());
  }

  @Override
  public double[][] draw(SplittableRandom random) {
    double[] matrix = Arrays.stream(base.draw(random)).flatMapToDouble(Arrays::stream).toArray();
    double[] inverse = Dense.identity(dimension());
    return Dense.rows(
        Dense.times(Math.pow(2, -solve(matrix, inverse) / order), inverse), dimension());
  }

  @Override
  public Mover mover(int length) {
    double[] logDeterminants = new double[length];
    return new MatrixMover(base, length) {
      @Override
      void act(int lane, double[] x, double[] out) {
        System.arraycopy(x, 0, out, 0, x.length);
        logDeterminants[lane] = solve(entries, out);
      }

      @Override
      public void adjust(Kernel kernel, double q, double[] logWeights, int n) {
        kernel.map(Op.ADD, logWeights, logDeterminants, logWeights, 1, -1, 0, n);
      }
    };
  }
}
