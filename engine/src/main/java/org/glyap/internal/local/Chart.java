package org.glyap.internal.local;

import java.io.Serializable;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.RowMatrix;

/**
 * Coordinates for the directions of one regime: a linear map, over a length that suits the model.
 *
 * @param linear whether that length is the map's first component, as suits vectors that are never
 *     negative. Otherwise it is the Euclidean length of all the components.
 * @param map row after row; the rows after the first are the axes of the polynomials
 */
record Chart(boolean linear, int d, double[] map) implements Serializable {
  /** A corner keeps this share of every component, so that no matrix sends it to zero. */
  private static final double INSIDE = 0x1p-20;

  /**
   * Returns one of some corners of the cone, at length 1. If they are few, each has several axes.
   */
  double[] corner(int index, int count) {
    return unit(Dense.tabulate(d, i -> (i % count == index ? 1 : INSIDE) / (linear ? map[i] : 1)));
  }

  /** Returns the vector of length 1 in a direction. */
  double[] unit(double[] x) {
    return Dense.times(Elementary.exp2(-logLength(x)), x);
  }

  int rows() {
    return map.length / d;
  }

  /** Returns the product of the map and a matrix, which acts first. */
  RowMatrix after(double[] matrix) {
    double[] product = new double[map.length];
    for (int e = 0; e < map.length; e++) {
      for (int j = 0; map[e] != 0 && j < d; j++) {
        product[e - e % d + j] += map[e] * matrix[e % d * d + j];
      }
    }
    return new RowMatrix(d, product);
  }

  /** The map's image of one vector. */
  double[] apply(double[] x) {
    double[] image = new double[rows()];
    for (int row = 0; row < image.length; row++) {
      image[row] = Dense.dot(x, map, row * d);
    }
    return image;
  }

  /** log₂ of a vector's length. */
  double logLength(double[] x) {
    return linear ? Elementary.log2(Dense.dot(x, map, 0)) : Norms.normalise(apply(x));
  }

  /** Returns the size of the coordinates' terms before they cancel, over the vector's length. */
  double cancellation(double[] x) {
    double[] sizes = new Chart(linear, d, Dense.abs(map)).apply(Dense.abs(x));
    return Norms.largest(sizes) / Elementary.exp2(logLength(x));
  }
}
