package org.glyap.internal.exact.asymptote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.math.linear.Dense;

/**
 * The unit ball that some vertices span: their symmetric convex hull, or for non-negative vectors
 * all that lies below their hull. The simplex method finds a vector's norm, and the result is
 * verified independently.
 */
final class Hull {
  /** The first vertices are the axes at this length, so that the ball has an interior. */
  static final double AXIS = 1.0 / 64;

  private final int d;
  private final boolean positive;
  private final List<double[]> vertices = new ArrayList<>();
  private double work;

  Hull(int d, boolean positive) {
    this.d = d;
    this.positive = positive;
  }

  void add(double[] vertex) {
    vertices.add(vertex);
  }

  /** Returns the nominal nanoseconds spent so far. */
  double work() {
    return work;
  }

  /** Bounds the norm of x from above, and stops once it is at most 1 or must exceed the limit. */
  double norm(double[] x, double limit) {
    double[][] basis = new double[d][d];
    double[][] inverse = new double[d][d];
    double[] costs = new double[d];
    double[] amounts = new double[d];
    for (int i = 0; i < d; i++) {
      basis[i][i] = x[i] < 0 ? -AXIS : AXIS;
      inverse[i][i] = 1 / basis[i][i];
      costs[i] = 1;
      amounts[i] = x[i] / basis[i][i];
    }
    for (int step = 0; step < 50 + 20 * d && Dense.dot(costs, amounts, 0) > 1; step++) {
      work += 100 + (2.0 + vertices.size() + 4 * d) * (d + 3);
      double[] dual = new double[d];
      for (int i = 0; i < d; i++) {
        dual = Dense.combine(1, dual, costs[i], inverse[i]);
      }
      double[] column = slack(dual);
      double cost = column.length == 0 ? 1 : 0;
      column = column.length == 0 ? farthest(dual) : column;
      double reach = Dense.dot(dual, column, 0);
      if (cost == 1 && (reach <= 1 + 1e-14 || Dense.dot(dual, x, 0) > limit * reach)) {
        break;
      }
      int leaving = pivot(inverse, amounts, column);
      if (leaving < 0) {
        break;
      }
      basis[leaving] = column;
      costs[leaving] = cost;
    }
    return certified(x, basis, inverse, costs, amounts);
  }

  /** Returns a slack column, down one axis, that lowers the cost; empty if none does. */
  private double[] slack(double[] dual) {
    for (int i = 0; positive && i < d; i++) {
      if (dual[i] < -1e-13) {
        double[] column = new double[d];
        column[i] = -1;
        return column;
      }
    }
    return new double[0];
  }

  private double[] farthest(double[] dual) {
    double[] best = vertices.get(0);
    double top = 0;
    for (double[] vertex : vertices) {
      double reach = Dense.dot(dual, vertex, 0);
      if (Math.abs(reach) > Math.abs(top)) {
        top = reach;
        best = vertex;
      }
    }
    return top < 0 && !positive ? Dense.times(-1, best) : best;
  }

  /** Brings a column into the basis, and returns the place that it takes; −1 if there is none. */
  private int pivot(double[][] inverse, double[] amounts, double[] column) {
    double[] rates = Dense.tabulate(d, i -> Dense.dot(inverse[i], column, 0));
    int leaving = -1;
    for (int i = 0; i < d; i++) {
      if (rates[i] > 1e-11
          && (leaving < 0 || amounts[i] * rates[leaving] < amounts[leaving] * rates[i])) {
        leaving = i;
      }
    }
    if (leaving >= 0) {
      inverse[leaving] = Dense.times(1 / rates[leaving], inverse[leaving]);
      amounts[leaving] /= rates[leaving];
      for (int i = 0; i < d; i++) {
        if (i != leaving) {
          inverse[i] = Dense.combine(1, inverse[i], -rates[i], inverse[leaving]);
          amounts[i] = Math.max(0, amounts[i] - rates[i] * amounts[leaving]);
        }
      }
    }
    return leaving;
  }

  /** Returns a safe bound on the norm: what the basis misses of x is measured along the axes. */
  private double certified(
      double[] x, double[][] basis, double[][] inverse, double[] costs, double[] amounts) {
    double[] rest = rest(x, basis, amounts);
    double[] refined =
        Dense.tabulate(d, i -> Math.max(0, amounts[i] + Dense.dot(inverse[i], rest, 0)));
    return Math.min(cost(x, basis, costs, amounts), cost(x, basis, costs, refined));
  }

  private double cost(double[] x, double[][] basis, double[] costs, double[] amounts) {
    return Dense.dot(costs, amounts, 0)
        + Arrays.stream(rest(x, basis, amounts)).map(Math::abs).sum() / AXIS;
  }

  private double[] rest(double[] x, double[][] basis, double[] amounts) {
    double[] rest = x;
    for (int i = 0; i < d; i++) {
      rest = Dense.combine(1, rest, -amounts[i], basis[i]);
    }
    return rest;
  }
}
