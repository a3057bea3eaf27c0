package org.glyap.internal.facts;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixChoice;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Samples;
import org.glyap.internal.model.State;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Looks for an indefinite quadratic form that every matrix keeps, up to a factor, as scattering
 * keeps the flux. Directions then gather on its null cone, which negative orders draw them away
 * from.
 */
public final class ConservedForm {
  private static final Fact<Boolean> INDEFINITE = new Fact<>();

  /** The largest d that is searched, since the search solves for d(d + 1)/2 unknowns. */
  private static final int LARGEST = 16;

  private static final int SAMPLES = 8;

  /**
   * A singular value, or an eigenvalue, below this share of the largest is zero but for rounding.
   */
  private static final double NULL = 1e-9;

  private ConservedForm() {}

  /** Whether a few of the model's matrices all conserve one indefinite quadratic form. */
  public static boolean isIndefinite(Model model, Facts facts) {
    Model written = Capability.SOURCE.of(model).orElse(model);
    return written.dimension() <= LARGEST
        && facts.once(INDEFINITE, () -> isIndefinite(samples(written), written.dimension()));
  }

  private static List<double[]> samples(Model model) {
    State state =
        Capability.STATE.of(model).filter(carried -> !carried.written().continuous()).orElse(null);
    if (state != null) {
      return state.matrices(2 * SAMPLES);
    }
    MatrixChoice choice = Capability.CHOICE.of(model).orElse(null);
    if (choice != null) {
      return choice.matrices().list().stream().limit(SAMPLES).toList();
    }
    MatrixModel independent = Capability.INDEPENDENT.of(model).orElse(null);
    return independent == null ? List.of() : Samples.matrices(independent, SAMPLES).list();
  }

  static boolean isIndefinite(List<double[]> matrices, int d) {
    int[][] places =
        IntStream.range(0, d * d)
            .filter(e -> e / d <= e % d)
            .mapToObj(e -> new int[] {e / d, e % d})
            .toArray(int[][]::new);
    double[][] equations =
        matrices.stream().flatMap(matrix -> equations(matrix, d, places)).toArray(double[][]::new);
    if (equations.length == 0
        || !Arrays.stream(equations).allMatch(row -> Double.isFinite(Norms.largest(row)))) {
      return false;
    }
    SingularValueDecomposition solutions =
        new SingularValueDecomposition(new Array2DRowRealMatrix(equations, false));
    return IntStream.range(0, places.length)
        .filter(k -> solutions.getSingularValues()[k] <= NULL * solutions.getNorm())
        .anyMatch(k -> hasBothSigns(solutions.getV().getColumn(k), d, places));
  }

  /** Returns the rows of AᵀQA = |det A|^(2/d)·Q, whose unknowns are the upper triangle of Q. */
  private static Stream<double[]> equations(double[] matrix, int d, int[][] places) {
    double[] a = matrix.clone();
    Norms.normalise(a);
    double factor = StrictMath.pow(Math.abs(Dense.determinant(a, d)), 2.0 / d);
    double[][] rows = new double[places.length][places.length];
    for (int row = 0; row < places.length; row++) {
      int i = places[row][0];
      int j = places[row][1];
      for (int unknown = 0; unknown < places.length; unknown++) {
        int k = places[unknown][0];
        int l = places[unknown][1];
        double mirrored = k == l ? 0 : a[l * d + i] * a[k * d + j];
        rows[row][unknown] = a[k * d + i] * a[l * d + j] + mirrored - (row == unknown ? factor : 0);
      }
    }
    return Arrays.stream(rows);
  }

  private static boolean hasBothSigns(double[] triangle, int d, int[][] places) {
    double[][] form = new double[d][d];
    for (int k = 0; k < places.length; k++) {
      form[places[k][0]][places[k][1]] = triangle[k];
      form[places[k][1]][places[k][0]] = triangle[k];
    }
    DoubleSummaryStatistics values =
        Arrays.stream(
                new EigenDecompositionSymmetric(new Array2DRowRealMatrix(form, false))
                    .getEigenvalues())
            .summaryStatistics();
    return values.getMin() < -NULL && values.getMax() > NULL;
  }
}
