package org.glyap.internal.exact.operator;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Quadrature;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.model.Samples;

/**
 * How closely a mesh crowds towards the edges of the positive cone. Where components are weakly
 * linked, the eigenfunction changes at ratios as small as the links. An even mesh cannot see that,
 * and its levels may still agree. Depths are natural logarithms of a ratio of components.
 *
 * @param depth down to which the eigenfunction may change; 0 for an even mesh
 * @param startDepth of the least component of the start, for a finite product
 */
record Grading(double depth, double startDepth) {
  static final Grading EVEN = new Grading(0, 0);

  /** An even mesh resolves ratios down to e to minus this power. */
  private static final double SHALLOW = 3;

  /**
   * Where links are zero, the first level reaches this far, and each later one further by the next.
   */
  private static final double FIRST_REACH = 16;

  private static final double MORE_REACH = 6;

  /**
   * What lies at a depth adds to a moment about e to minus q times that depth. So for the first
   * level q times the depth need not exceed this, and for each later one the next more.
   */
  private static final double FIRST_POWER = 20;

  private static final double MORE_POWER = 3;

  /**
   * A panel of the first level spans this much depth, and at most the next of q times the depth.
   */
  private static final double WIDEST_PANEL = 3;

  private static final double STEEPEST_PANEL = 5;

  /** The square of a deeper ratio would leave the range of doubles. */
  private static final double DEEPEST = 300;

  /** Each matrix is squared this often, which stands for a run of a thousand steps. */
  private static final int SQUARINGS = 10;

  private static final int NODES = 4;
  private static final int MOST_MATRICES = 256;

  /**
   * Finds how unequal the futures of two components can become, in long runs of one matrix.
   *
   * @param start of a finite product; empty for the limit
   */
  static Grading of(Regimes regimes, double[] start) {
    int d = regimes.dimension();
    double depth =
        regimes.laws().stream()
            .flatMap(law -> typicalMatrices(law).list().stream())
            .limit(MOST_MATRICES)
            .mapToDouble(matrix -> depthOfRun(matrix, d))
            .max()
            .orElseThrow();
    return depth < SHALLOW ? EVEN : new Grading(depth, depthOf(start));
  }

  private static Matrices typicalMatrices(MatrixModel law) {
    return Quadrature.size(law, NODES) <= MOST_MATRICES
        ? Quadrature.of(law, NODES).matrices()
        : Samples.matrices(law, MOST_MATRICES);
  }

  private static double depthOfRun(double[] matrix, int d) {
    double depth = 0;
    double[] power = matrix;
    for (int i = 0; i <= SQUARINGS && Double.isFinite(Norms.normalise(power)); i++) {
      depth = Math.max(depth, depthOf(Dense.applyTransposed(power, 0, Dense.filled(d, 1))));
      power = Dense.product(power, power, d);
    }
    return depth;
  }

  private static double depthOf(double[] vector) {
    DoubleSummaryStatistics logs =
        Arrays.stream(vector).filter(x -> x > 0).map(StrictMath::log).summaryStatistics();
    return logs.getCount() == 0 ? 0 : logs.getMax() - logs.getMin();
  }

  /** Returns the depth of the mesh at a level of refinement, for the moment of order q. */
  double at(int level, double q) {
    double reach =
        Math.min(
            FIRST_REACH + MORE_REACH * level, (FIRST_POWER + MORE_POWER * level) / Math.max(0, q));
    return Math.min(Math.min(depth, DEEPEST), startDepth + reach);
  }

  /** Returns the factor by which that mesh has more panels along an edge than an even one. */
  double crowding(int level, double q) {
    return Math.max(1, at(level, q) / Math.min(WIDEST_PANEL, STEEPEST_PANEL / Math.abs(q)));
  }
}
