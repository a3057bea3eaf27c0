package org.glyap.internal.facts;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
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

  /** The search solves for d(d + 1)/2 unknowns. */
  private static final int LARGEST = 16;

  private static final int SAMPLES = 8;

  /**
   * A singular value, or an eigenvalue, below this share of the largest is zero but for rounding.
   */
  private static final double NULL = 1e-9;

  private ConservedForm() {}

  /** Whether a few of the model's matrices show such a form. */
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
    return Capability.CHOICE
        .of(model)
        .map(choice -> choice.matrices().list().stream().limit(SAMPLES).toList())
        .or(
            () ->
                Capability.INDEPENDENT
                    .of(model)
                    .map(matrices -> Samples.matrices(matrices, SAMPLES).list()))
        .orElse(List.of());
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

  /** The rows of AᵀQA = |det A|^(2/d)·Q, in the upper triangle of Q. */
  private static Stream<double[]> equations(double[] matrix, int d, int[][] places) {
    double[] a = matrix.clone();
    Norms.normalise(a);
    double factor = StrictMath.pow(Math.abs(Dense.determinant(a, d)), 2.0 / d);
    return Arrays.stream(places)
        .map(
            row ->
                Arrays.stream(places)
                    .mapToDouble(
                        unknown -> {
                          double term = a[unknown[0] * d + row[0]] * a[unknown[1] * d + row[1]];
                          double mirrored =
                              unknown[0] == unknown[1]
                                  ? 0
                                  : a[unknown[1] * d + row[0]] * a[unknown[0] * d + row[1]];
                          return term + mirrored - (Arrays.equals(row, unknown) ? factor : 0);
                        })
                    .toArray());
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
