package org.glyap.internal.model.transform;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capabilities;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.FunctionModel;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.builtin.SineMap;
import org.glyap.internal.model.mover.MatrixMover;
import org.glyap.internal.rmc.Mover;

/**
 * The matrices A⁻¹, each weighed by 1/|det A|: the other side of duality.
 *
 * @param order the moment that is wanted, for the plain form A⁻¹/|det A|^(1/order)
 * @param resolved whether the base is known to hide nothing from a quadrature
 */
public record Inverse(MatrixModel base, double order, boolean resolved) implements MatrixModel {
  /** The inverse of a model, in its own kind where it has one. */
  public static MatrixModel of(MatrixModel base, double order, boolean resolved) {
    return base instanceof SineMap map ? map.inverse() : new Inverse(base, order, resolved);
  }

  /** Returns the model of 1/|a|, given a model of 1×1 matrices a. */
  public static Model reciprocal(Model scalars) {
    Optional<Formulas> written = Formulas.of(scalars).map(Formulas::copy);
    if (written.isPresent()) {
      Graph graph = written.get().graph();
      int magnitude = graph.apply(Operator.ABS, written.get().entries()[0]);
      return written.get().with(1, graph.quotient(graph.constant(1), magnitude)).model();
    }
    Similarity.Entry inverse =
        (entries, at, i, j) -> 1 / Math.abs(requireInvertible(entries[at] != 0, entries[at]));
    Model reciprocal = Similarity.byEntry(scalars, 1, inverse);
    return reciprocal instanceof FunctionModel function
        ? new FunctionModel(1, function.laws(), Set.of(Trait.NON_NEGATIVE), function::matrix)
        : reciprocal;
  }

  private static double requireInvertible(boolean invertible, double value) {
    if (!invertible) {
      throw new Inapplicable(
          "duality needs invertible matrices, and one of these is singular; use the method rmc with"
              + " Options.duality(OFF)");
    }
    return value;
  }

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
            Trait.REGULAR);
    if (Trait.UNIT_DETERMINANT.isIn(base) || base instanceof FiniteSet) {
      traits.add(Trait.BOUNDED);
    }
    traits.retainAll(base.traits());
    if (resolved) {
      traits.add(Trait.RESOLVED);
    }
    return traits;
  }

  @Override
  public double cost() {
    return 20 + 4.0 * laws().size() + 0.7 * Math.pow(dimension(), 3);
  }

  @Override
  public void matrix(double[] parameters, double[] out) {
    double[] inverse = Dense.identity(dimension());
    solve(base.matrix(parameters), inverse);
    System.arraycopy(inverse, 0, out, 0, inverse.length);
  }

  @Override
  public double logFactor(double[] parameters) {
    return Trait.UNIT_DETERMINANT.isIn(base) ? 0 : -solve(base.matrix(parameters), new double[0]);
  }

  @Override
  public Capabilities capabilities() {
    Capabilities plain = MatrixModel.super.capabilities().and(Capability.SOURCE, base);
    return Capability.GAUSSIAN
        .of(base)
        .map(image -> plain.and(Capability.INTEGRATED, q -> image.integratedInverse()))
        .orElse(plain);
  }

  private double solve(double[] matrix, double[] columns) {
    boolean invertible = Dense.solve(matrix, dimension(), columns);
    return requireInvertible(invertible, Dense.logPivots(matrix, dimension()));
  }

  @Override
  public double[][] draw(SplittableRandom random) {
    double[] matrix = Arrays.stream(base.draw(random)).flatMapToDouble(Arrays::stream).toArray();
    double[] inverse = Dense.identity(dimension());
    return Dense.rows(
        Dense.times(Math.pow(2, -solve(matrix, inverse) / order), inverse), dimension());
  }

  @Override
  public Mover mover(Tile tile) {
    Row logDeterminants = tile.row();
    return new MatrixMover(dimension(), laws(), base::matrix, tile) {
      @Override
      protected void act(int lane, double[] x, double[] out) {
        System.arraycopy(x, 0, out, 0, x.length);
        logDeterminants.set(lane, solve(entries, out));
      }

      @Override
      public void adjust(Kernel kernel, double q, Row logWeights, int n) {
        kernel.combine(1, logWeights, -1, logDeterminants, 0, logWeights, n);
      }
    };
  }
}
