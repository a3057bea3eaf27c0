package org.glyap.internal.exact.operator;

import java.util.Arrays;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.math.linear.Dense;

/**
 * Piecewise polynomials for a function that is even and homogeneous of degree q. Such a function is
 * known from the faces xᵢ = 1 of a cube, which are cut into panels with Chebyshev nodes. This needs
 * no angles, has no poles, and is exact for a polynomial.
 *
 * <p>A graded mesh is even in asinh(s/ε), and not in the coordinate s of a face. So it is even in
 * the logarithm of s, down to ε.
 */
final class Mesh {
  /** The number of nodes in a panel when d = 2. */
  static final int PLANE_ORDER = 8;

  final int d;

  /** The number of nodes in a panel. */
  final int block;

  final int panels;
  private final int side;
  private final int order;
  private final double[] nodes;

  /** asinh(1/ε); 0 for an even mesh. */
  private final double depth;

  private final double inverseFinest;

  /** Turns the values at the nodes into the coefficients of powers. */
  private final double[] toPowers;

  /** An edge must have an even number of panels, so that the positive cone is made of panels. */
  Mesh(int d, int side, int order, double depth) {
    this.depth = depth;
    inverseFinest = StrictMath.sinh(depth);
    this.d = d;
    this.side = side;
    this.order = order;
    block = (int) Math.pow(order, d - 1);
    panels = d * (int) Math.pow(side, d - 1);
    nodes = Dense.tabulate(order, i -> StrictMath.cos(Math.PI * (i + 0.5) / order));
    double[] vandermonde =
        Dense.tabulate(order * order, e -> StrictMath.pow(nodes[e / order], e % order));
    toPowers = Dense.inverse(vandermonde, order);
  }

  /** Returns the point of the cube at a node of a panel. */
  double[] point(int panel, int node) {
    double[] x = new double[d];
    int face = panel % d;
    x[face] = 1;
    for (int i = 1, cell = panel / d, rest = node; i < d; i++, cell /= side, rest /= order) {
      double even = (2 * (cell % side) + 1 + nodes[rest % order]) / side - 1;
      x[(face + i) % d] = depth == 0 ? even : StrictMath.sinh(depth * even) / inverseFinest;
    }
    return x;
  }

  /** Holds the points at which the lines of some vectors meet the cube. */
  static final class Places {
    /** Each vector's largest magnitude. */
    final double[] sizes;

    final int[] panels;

    /** The coordinates within the panel, from −1 to 1. */
    final double[] first;

    final double[] second;

    Places(int length) {
      sizes = new double[length];
      panels = new int[length];
      first = new double[length];
      second = new double[length];
    }
  }

  /** Locates n vectors, given an array for each component. */
  void locate(double[][] vectors, int n, Places places) {
    double half = side / 2.0;
    double[] xs = vectors[0];
    double[] ys = vectors[1 % d];
    double[] zs = vectors[2 % d];
    for (int m = 0; m < n; m++) {
      double x = xs[m];
      double y = ys[m];
      double z = zs[m];
      int face =
          Math.abs(x) >= Math.abs(y) && Math.abs(x) >= Math.abs(z)
              ? 0
              : Math.abs(y) >= Math.abs(z) ? 1 : 2;
      double lead = face == 0 ? x : face == 1 ? y : z;
      places.sizes[m] = Math.abs(lead);
      double scale = lead == 0 ? 0 : half / lead;
      double s = (face == 0 ? y : face == 1 ? z : x) * scale;
      double t = d < 3 ? -half : (face == 0 ? z : face == 1 ? x : y) * scale;
      s = half + (depth == 0 ? s : half * evenCoordinate(s / half));
      t = half + (depth == 0 || d < 3 ? t : half * evenCoordinate(t / half));
      int column = d < 2 ? 0 : Math.min(side - 1, (int) s);
      int row = Math.min(side - 1, (int) t);
      places.panels[m] = face + d * (column + side * row);
      places.first[m] = 2 * (s - column) - 1;
      places.second[m] = 2 * (t - row) - 1;
    }
  }

  private double evenCoordinate(double s) {
    double z = Math.abs(s) * inverseFinest;
    return Math.copySign(Elementary.log2(z + Math.sqrt(z * z + 1)) * Elementary.LN2 / depth, s);
  }

  boolean isGraded() {
    return depth > 0;
  }

  /** Returns the place of one vector. */
  Places locate(double[] x) {
    Places place = new Places(1);
    locate(
        Arrays.stream(x).mapToObj(value -> new double[] {value}).toArray(double[][]::new),
        1,
        place);
    return place;
  }

  /** Adds a weight times each power of a place's coordinates to its panel's sums. */
  void addPowers(Places places, int m, double weight, double[] sums) {
    int at = places.panels[m] * block;
    double s = places.first[m];
    if (block == PLANE_ORDER) {
      addEightPowers(s, weight, sums, at);
      return;
    }
    double rowWeight = weight;
    for (int end = at + block; at < end; at += order) {
      if (d == 1) {
        sums[at] += weight;
        return;
      }
      addPowers(s, rowWeight, sums, at);
      rowWeight *= places.second[m];
    }
  }

  /** This is unrolled, since so short a loop would spend more on starting than on its sums. */
  private static void addEightPowers(double s, double weight, double[] sums, int at) {
    double square = s * s;
    double second = weight * square;
    double fourth = second * square;
    double sixth = fourth * square;
    sums[at] += weight;
    sums[at + 1] += weight * s;
    sums[at + 2] += second;
    sums[at + 3] += second * s;
    sums[at + 4] += fourth;
    sums[at + 5] += fourth * s;
    sums[at + 6] += sixth;
    sums[at + 7] += sixth * s;
  }

  private void addPowers(double s, double weight, double[] sums, int at) {
    double square = s * s;
    double even = weight;
    int i = 0;
    for (; i + 1 < order; i += 2) {
      sums[at + i] += even;
      sums[at + i + 1] += even * s;
      even *= square;
    }
    if (i < order) {
      sums[at + i] += even;
    }
  }

  /** Returns the coefficients of the powers on each panel, from the values at its nodes. */
  double[] powers(double[] values) {
    double[] result = values;
    for (int stride = 1; stride < block; stride *= order) {
      double[] next = new double[values.length];
      for (int e = 0; e < next.length; e++) {
        int i = e / stride % order;
        for (int j = 0; j < order; j++) {
          next[e] += toPowers[i * order + j] * result[e + (j - i) * stride];
        }
      }
      result = next;
    }
    return result;
  }
}
