package org.glyap.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.text.Inapplicable;

/**
 * The matrices of k×k minors, which stretch k-volumes as the matrices themselves stretch lengths.
 */
public final class Compound {
  private Compound() {}

  /** C(d, k). */
  public static double dimension(int d, int k) {
    double count = 1;
    for (int i = 1; i <= k; i++) {
      count = count * (d - k + i) / i;
    }
    return count;
  }

  /** The compound of a model of independent matrices. */
  public static MatrixModel of(MatrixModel base, int k) {
    int d = base.dimension();
    List<int[]> subsets = new ArrayList<>();
    org.hipparchus.util.CombinatoricsUtils.combinationsIterator(d, k)
        .forEachRemaining(subsets::add);
    int size = subsets.size();
    Set<Trait> traits =
        EnumSet.of(Trait.UNIT_DETERMINANT, Trait.BOUNDED, Trait.ANALYTIC, Trait.FAST_MIXING);
    if (k == d - 1) {
      // This compound is the inverse's transpose, up to signs and a factor.
      traits.add(Trait.SMOOTHING);
    }
    traits.retainAll(base.traits());
    MatrixModel compound =
        new FunctionModel(
            size,
            base.laws(),
            traits,
            (parameters, out) -> {
              double[] matrix = new double[d * d];
              base.matrix(parameters, matrix);
              Arrays.setAll(
                  out, e -> minor(matrix, d, subsets.get(e / size), subsets.get(e % size)));
            });
    return base.asFiniteSet().isPresent() ? Quadrature.of(compound, 1).asFiniteSet() : compound;
  }

  /** The scalars 1/|det A|, whose mean is exp ℓ(−d). */
  public static MatrixModel inverseDeterminant(MatrixModel base) {
    MatrixModel inverse = new Inverse(base, 1);
    Set<Trait> traits =
        base.has(Trait.ANALYTIC)
            ? EnumSet.of(Trait.NON_NEGATIVE, Trait.ANALYTIC)
            : EnumSet.of(Trait.NON_NEGATIVE);
    return new FunctionModel(
        1,
        base.laws(),
        traits,
        (parameters, out) -> out[0] = Elementary.exp2(inverse.logFactor(parameters)));
  }

  private static double minor(double[] matrix, int d, int[] rows, int[] columns) {
    int k = rows.length;
    double[] block = new double[k * k];
    Arrays.setAll(block, e -> matrix[rows[e / k] * d + columns[e % k]]);
    double determinant = Dense.determinant(block, k);
    if (Math.abs(determinant) < Double.MIN_NORMAL && Dense.solve(block, k, new double[0])) {
      throw new Inapplicable(
          "a volume of these matrices is too small for a double; use the method rmc");
    }
    return determinant;
  }
}
