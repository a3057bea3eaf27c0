package org.glyap.internal.ensemble;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.numeric.Spectrum;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.RealMatrix;

/**
 * Splits matrices that share an invariant subspace, or nearly do, into their diagonal blocks. For q
 * > 0 the exponent is the largest of the blocks', which a population can fail to find.
 */
public final class Blocks {
  private static final int LARGEST = 16;
  private static final int SAMPLES = 64;

  /** A coupling this weak, beside the largest entry, is one that a population may never cross. */
  private static final double WEAK = 1e-3;

  private Blocks() {}

  /** The blocks that are not zero; none if the matrices are irreducible or too large to tell. */
  public static List<MatrixModel> of(MatrixModel model) {
    int d = model.dimension();
    if (d == 1 || d > LARGEST || model.has(Trait.SMOOTHING)) {
      return List.of();
    }
    List<double[]> matrices = Subspaces.generators(model);
    List<double[]> basis = invariant(matrices, d);
    int size = basis.size();
    if (size == d) {
      return List.of();
    }
    for (int i = 0; basis.size() < d; i++) {
      Subspaces.extend(basis, Starts.generic(d, i, false), WEAK);
    }
    if (!isDecoupled(matrices, basis, size)) {
      return List.of();
    }
    List<MatrixModel> blocks = new ArrayList<>();
    for (List<double[]> part : List.of(basis.subList(0, size), basis.subList(size, d))) {
      if (matrices.stream()
          .anyMatch(
              matrix -> Dense.largest(restrict(matrix, part)) > 1e-12 * Dense.largest(matrix))) {
        MatrixModel block = block(model, part);
        List<MatrixModel> inner = of(block);
        blocks.addAll(inner.isEmpty() ? List.of(block) : inner);
      }
    }
    return blocks;
  }

  /**
   * A coupling can be small through a choice of units alone. The product of the two couplings has
   * no units, and must be small beside the eigenvalues.
   */
  private static boolean isDecoupled(List<double[]> matrices, List<double[]> basis, int size) {
    int d = basis.size();
    double[] couplings = new double[2];
    double logRadius = Double.NEGATIVE_INFINITY;
    for (double[] matrix : matrices.subList(0, Math.min(SAMPLES, matrices.size()))) {
      double[] turned = restrict(matrix, basis);
      logRadius = Math.max(logRadius, Dense.logRadius(matrix, d));
      for (int e = 0; e < d * d; e++) {
        if (e / d < size != e % d < size) {
          int side = e / d < size ? 0 : 1;
          couplings[side] = Math.max(couplings[side], Math.abs(turned[e]));
        }
      }
    }
    return Math.sqrt(couplings[0]) * Math.sqrt(couplings[1]) <= WEAK * StrictMath.exp(logRadius);
  }

  /** An invariant subspace holds an eigenvector of any sum of the matrices, and so its orbit. */
  private static List<double[]> invariant(List<double[]> matrices, int d) {
    SplittableRandom random = new SplittableRandom(1);
    double[] sum = new double[d * d];
    for (double[] matrix : matrices.subList(0, Math.min(SAMPLES, matrices.size()))) {
      double[] unit = matrix.clone();
      Dense.normalise(unit);
      sum = Dense.combine(1, sum, random.nextDouble(-1, 1), unit);
    }
    List<double[]> smallest = List.of(Dense.rows(Dense.identity(d), d));
    try {
      RealMatrix vectors =
          new EigenDecompositionNonSymmetric(new Array2DRowRealMatrix(Dense.rows(sum, d)), 0x1p-52)
              .getV();
      for (int i = 0; i < d; i++) {
        double[] vector = vectors.getColumn(i);
        List<double[]> orbit =
            Double.isFinite(Dense.normalise(vector))
                ? Subspaces.span(matrices, vector, WEAK)
                : smallest;
        smallest = orbit.size() < smallest.size() ? orbit : smallest;
      }
      return smallest;
    } catch (MathRuntimeException e) {
      return smallest;
    }
  }

  private static MatrixModel block(MatrixModel model, List<double[]> basis) {
    Set<Trait> traits = EnumSet.of(Trait.BOUNDED, Trait.ANALYTIC);
    traits.retainAll(model.traits());
    MatrixModel block =
        new FunctionModel(
            basis.size(),
            model.laws(),
            traits,
            (parameters, out) -> {
              double[] matrix = new double[model.dimension() * model.dimension()];
              model.matrix(parameters, matrix);
              System.arraycopy(restrict(matrix, basis), 0, out, 0, basis.size() * basis.size());
            });
    return model.asFiniteSet().isPresent() ? Quadrature.of(block, 1).asFiniteSet() : block;
  }

  private static double[] restrict(double[] matrix, List<double[]> basis) {
    int size = basis.size();
    double[] block = new double[size * size];
    double[] image = new double[basis.get(0).length];
    for (int j = 0; j < size; j++) {
      Dense.apply(matrix, 0, basis.get(j), image);
      for (int i = 0; i < size; i++) {
        block[i * size + j] = Spectrum.dot(basis.get(i), image, 0);
      }
    }
    return block;
  }
}
