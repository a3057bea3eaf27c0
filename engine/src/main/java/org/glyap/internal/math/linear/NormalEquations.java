package org.glyap.internal.math.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;

/** Linear least squares, from observations that arrive a row of lanes at a time. */
public final class NormalEquations {
  /** Added to a diagonal of ones. It is above the rounding of the sums, so no pivot is negative. */
  private static final double RIDGE = 1e-13;

  private static final int WIDTH = PanelMatrix.WIDTH;

  private final int size;
  private final int[] everyRow;

  /**
   * The products of the columns, in panels of eight; only those on and below the diagonal count.
   */
  private final double[][] panels;

  private final double[] moments;

  /** Takes the number of unknowns. */
  public NormalEquations(int size) {
    this.size = size;
    everyRow = IntStream.range(0, size).toArray();
    panels = new double[(size + WIDTH - 1) / WIDTH][WIDTH * size];
    moments = new double[size];
  }

  /** Roughly the nanoseconds of adding the observations and solving for {@code size} unknowns. */
  public static double cost(double size, double observations) {
    return size * (observations * (2 + 0.05 * size) + 0.2 * size * size);
  }

  /** Adds n observations: in each lane, the columns times the unknowns should be the target. */
  public void add(Kernel kernel, Row[] columns, Row target, int n) {
    double[] matrix = new double[size * n];
    double[] wanted = Arrays.copyOf(target.doubles(), n);
    for (int column = 0; column < size; column++) {
      System.arraycopy(columns[column].doubles(), 0, matrix, column * n, n);
      moments[column] += Dense.dot(wanted, matrix, column * n);
    }
    double[] panel = new double[WIDTH * n];
    for (int first = 0; first < size; first += WIDTH) {
      for (int column = first; column < Math.min(size, first + WIDTH); column++) {
        for (int lane = 0; lane < n; lane++) {
          panel[lane * WIDTH + column - first] = matrix[column * n + lane];
        }
      }
      kernel.addPanelProduct(
          matrix, 0, n, n, everyRow, first, panel, 0, panels[first / WIDTH], 0, size - first);
    }
  }

  private double product(int row, int column) {
    return panels[column / WIDTH][row * WIDTH + column % WIDTH];
  }

  /** Returns the least-squares solution; none if the observations were not finite. */
  public Optional<double[]> solve() {
    return inverse().map(inverse -> inverse.apply(moments));
  }

  /** Returns a function that solves the normal equations for any right-hand side. */
  public Optional<UnaryOperator<double[]>> inverse() {
    double[] scales =
        Dense.tabulate(size, i -> product(i, i) > 0 ? 1 / Math.sqrt(product(i, i)) : 0);
    double[][] scaled = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        scaled[i][j] = product(i, j) * scales[i] * scales[j];
        scaled[j][i] = scaled[i][j];
      }
      scaled[i][i] = 1 + RIDGE;
      if (!Double.isFinite(product(i, i) + moments[i])) {
        return Optional.empty();
      }
    }
    DecompositionSolver solver;
    try {
      solver = new CholeskyDecomposition(new Array2DRowRealMatrix(scaled, false), 0, 0).getSolver();
    } catch (MathRuntimeException e) {
      return Optional.empty();
    }
    ArrayRealVector units = new ArrayRealVector(scales, false);
    return Optional.of(
        b -> solver.solve(units.ebeMultiply(new ArrayRealVector(b))).ebeMultiply(units).toArray());
  }
}
