package org.glyap.internal.exact.asymptote;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.Starts;

/**
 * A norm e^w‖x‖, known at a grid on the faces of a cube and interpolated linearly between. That
 * overestimates a convex function, so the growth of this norm bounds κ from above.
 */
final class GridNorm {
  final int d;
  final int side;
  final double[] values;

  /** Makes the Euclidean norm, with {@code side} cells along an edge of the cube. */
  GridNorm(int d, int side) {
    this.d = d;
    this.side = side;
    values =
        Dense.tabulate(
            d * (int) Math.pow(side + 1, d - 1),
            node -> Elementary.exp2(Norms.normalise(point(node))));
  }

  /** Returns the same norm on another grid. */
  GridNorm resampled(int otherSide) {
    GridNorm other = new GridNorm(d, otherSide);
    Arrays.setAll(other.values, node -> at(other.point(node)));
    return other;
  }

  /** Bounds the logarithm of the induced norm of every matrix within some radii of a centre. */
  double logGrowth(double[] centre, double[] radii) {
    // The norm of an error is at most the sum over its components, each along its own axis.
    double[] costs = new double[d];
    for (int i = 0; i < d; i++) {
      double[] axis = new double[d];
      axis[i] = 1;
      for (int j = 0; j < d; j++) {
        costs[j] += radii[i * d + j] * at(axis);
      }
    }
    double[] image = new double[d];
    double growth = 0;
    for (int node = 0; node < values.length; node++) {
      double[] x = point(node);
      Dense.apply(centre, 0, x, image);
      double size = at(image);
      for (int j = 0; j < d; j++) {
        size += costs[j] * Math.abs(x[j]);
      }
      growth = Math.max(growth, size / values[node]);
    }
    return StrictMath.log(growth);
  }

  double[] point(int node) {
    double[] x = new double[d];
    x[node % d] = 1;
    for (int i = 1, rest = node / d; i < d; i++, rest /= side + 1) {
      x[(node + i) % d] = 2.0 * (rest % (side + 1)) / side - 1;
    }
    return x;
  }

  double at(double[] x) {
    int face = d > 1 && Math.abs(x[1]) > Math.abs(x[0]) ? 1 : 0;
    face = d > 2 && Math.abs(x[2]) > Math.abs(x[face]) ? 2 : face;
    double size = Math.abs(x[face]);
    if (size == 0 || d == 1) {
      return size * values[0];
    }
    double half = side / 2.0;
    double scale = half / x[face];
    double s = x[face + 1 == d ? 0 : face + 1] * scale + half;
    int column = Math.min(side - 1, (int) s);
    if (d == 2) {
      return size * between(face + d * column, s - column);
    }
    double t = x[face == 0 ? 2 : face - 1] * scale + half;
    int row = Math.min(side - 1, (int) t);
    int node = face + d * (column + (side + 1) * row);
    return size
        * ((row + 1 - t) * between(node, s - column)
            + (t - row) * between(node + d * (side + 1), s - column));
  }

  private double between(int node, double share) {
    return (1 - share) * values[node] + share * values[node + d];
  }

  /** Returns the function w of a direction, less its mean over the grid. */
  ToDoubleFunction<double[]> logarithm() {
    double sum = 0;
    double area = 0;
    for (int node = 0; node < values.length; node++) {
      double logLength = Norms.normalise(point(node));
      double weight = Elementary.exp2(-d * logLength);
      sum += weight * (Elementary.log2(values[node]) - logLength);
      area += weight;
    }
    double mean = sum / area;
    return x -> (Elementary.log2(at(Starts.direction(x, d))) - mean) * Elementary.LN2;
  }
}
