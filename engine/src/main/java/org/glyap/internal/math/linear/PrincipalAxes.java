package org.glyap.internal.math.linear;

import java.util.List;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/**
 * The axes along which some weighted points spread about zero, the widest first.
 *
 * @param axes orthonormal
 * @param spreads the root mean square along each
 */
public record PrincipalAxes(double[][] axes, double[] spreads) {
  /** Hipparchus stalls on eigenvalues near zero, so all are raised by this share of their sum. */
  private static final double SHIFT = 1e-3;

  /** Takes each point's coordinates, and weights that sum to 1. */
  public static PrincipalAxes of(List<double[]> points, double[] weights) {
    int size = points.get(0).length;
    double[][] byAxis = new double[size][points.size()];
    for (int p = 0; p < weights.length; p++) {
      double root = Math.sqrt(weights[p]);
      for (int i = 0; i < size; i++) {
        byAxis[i][p] = root * points.get(p)[i];
      }
    }
    double[][] axes = eigenvectors(byAxis);
    // Measured anew, since an eigenvalue has only half of the digits of a small spread.
    double[] spreads = new double[size];
    for (int i = 0; i < size; i++) {
      for (int p = 0; p < weights.length; p++) {
        double along = Dense.dot(axes[i], points.get(p), 0);
        spreads[i] += weights[p] * along * along;
      }
      spreads[i] = Math.sqrt(spreads[i]);
    }
    return new PrincipalAxes(axes, spreads);
  }

  private static double[][] eigenvectors(double[][] byAxis) {
    int size = byAxis.length;
    double total = 0;
    for (double[] along : byAxis) {
      total += Dense.dot(along, along, 0);
    }
    double[][] axes = Dense.rows(Dense.identity(size), size);
    if (size == 1 || !(total > 0 && Double.isFinite(total))) {
      return axes;
    }
    double[][] moments = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        moments[i][j] = Dense.dot(byAxis[i], byAxis[j], 0) / total + (i == j ? SHIFT : 0);
        moments[j][i] = moments[i][j];
      }
    }
    try {
      return new EigenDecompositionSymmetric(new Array2DRowRealMatrix(moments, false))
          .getVT()
          .getData();
    } catch (MathRuntimeException e) {
      // Any orthonormal axes give correct results; these only fit the points less well.
      return axes;
    }
  }
}
