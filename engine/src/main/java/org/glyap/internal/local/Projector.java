package org.glyap.internal.local;

import java.util.List;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.RowMatrix;
import org.glyap.internal.rmc.Normaliser;

/**
 * Finds the coordinates and the lengths of a row of vectors, in a {@link Chart}. Not thread-safe.
 */
final class Projector {
  /** Lanes with charts of their own take scalar loops, which are about this many times slower. */
  static final double SCALAR_SLOWNESS = 3;

  /** The map's images, before they are divided by their lengths. */
  final Row[] raw;

  final Row[] coordinates;

  /** log₂ of each length. */
  final Row logs;

  private final boolean linear;
  private final Normaliser normaliser;
  private final Row ones;
  private final Row spare;

  Projector(Chart chart, Tile tile) {
    linear = chart.linear();
    raw = tile.rows(chart.rows());
    coordinates = tile.rows(chart.rows());
    logs = tile.row();
    normaliser = new Normaliser(chart.rows(), tile);
    ones = tile.row();
    ones.fill(1);
    coordinates[0].fill(1);
    spare = tile.row();
  }

  /** Roughly the nanoseconds for each lane. */
  static double cost(Chart chart) {
    return 3 + 0.3 * chart.rows() + RowMatrix.cost(chart.rows(), chart.d());
  }

  /** Roughly the nanoseconds for each lane, if it has one of several charts. */
  static double cost(Chart chart, int charts) {
    return (charts > 1 ? SCALAR_SLOWNESS : 1) * cost(chart);
  }

  /** Fills the rows, given the chart's map or the product of that map and a matrix. */
  void project(Kernel kernel, RowMatrix map, Row[] vectors, int n) {
    map.multiply(kernel, vectors, raw, spare, n);
    divide(kernel, n);
  }

  /** Fills the rows, given the number of each lane's own chart. */
  void project(Kernel kernel, List<Chart> charts, Row numbers, Row[] vectors, int n) {
    double[] x = new double[vectors.length];
    for (int lane = 0; lane < n; lane++) {
      double[] map = charts.get((int) numbers.get(lane)).map();
      for (int i = 0; i < x.length; i++) {
        x[i] = vectors[i].doubles()[lane];
      }
      for (int row = 0; row < raw.length; row++) {
        raw[row].doubles()[lane] = Dense.dot(x, map, row * x.length);
      }
    }
    divide(kernel, n);
  }

  private void divide(Kernel kernel, int n) {
    if (!linear) {
      normaliser.split(kernel, raw, 1, coordinates, 0, logs, n);
      return;
    }
    kernel.log2(1, raw[0], logs, n);
    // A vector of length zero gets the coordinates zero.
    kernel.affine(1, raw[0], Double.MIN_NORMAL, spare, n);
    kernel.divide(ones, spare, spare, n);
    for (int row = 1; row < raw.length; row++) {
      kernel.rescale(raw[row], spare, coordinates[row], 0, n);
    }
  }
}
