package org.glyap.internal.math.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** Small dense matrices, stored row after row. */
public final class Dense {
  /** A difference this far below its terms is zero but for rounding. */
  private static final double CANCELLATION = 0x1p-49;

  private static final int SQUARINGS = 50;

  /** The share of a form that a round of its fit keeps, so that periodic matrices cannot cycle. */
  private static final double DAMPING = 0.2;

  private Dense() {}

  /** Copies a matrix into an array of rows. */
  public static double[][] rows(double[] entries, int d) {
    double[][] rows = new double[d][];
    for (int i = 0; i < d; i++) {
      rows[i] = Arrays.copyOfRange(entries, i * d, (i + 1) * d);
    }
    return rows;
  }

  /** Returns a new array in which every element is the value. */
  public static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }

  /** Returns a new array of a function's values at 0, 1, and so on. */
  public static double[] tabulate(int length, IntToDoubleFunction function) {
    double[] array = new double[length];
    Arrays.setAll(array, function);
    return array;
  }

  public static double[] identity(int d) {
    double[] identity = new double[d * d];
    for (int i = 0; i < d; i++) {
      identity[i * d + i] = 1;
    }
    return identity;
  }

  /** Writes the product of x and the matrix that begins at {@code offset}. */
  public static void apply(double[] entries, int offset, double[] x, double[] out) {
    int d = x.length;
    for (int i = 0; i < d; i++) {
      double sum = 0;
      for (int j = 0; j < d; j++) {
        sum += entries[offset + i * d + j] * x[j];
      }
      out[i] = sum;
    }
  }

  /** The product of x and the transpose of the matrix that begins at {@code offset}. */
  public static double[] applyTransposed(double[] entries, int offset, double[] x) {
    int d = x.length;
    double[] image = new double[d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        image[j] += x[i] * entries[offset + i * d + j];
      }
    }
    return image;
  }

  /** AᵀPA: the form P, after the matrix A. */
  public static double[] congruent(double[] form, double[] a, int d) {
    double[] image = new double[d * d];
    addCongruent(image, form, a, d);
    return image;
  }

  private static void addCongruent(double[] sum, double[] form, double[] a, int d) {
    double[] right = product(form, a, d);
    for (int i = 0; i < d; i++) {
      for (int k = 0; k < d; k++) {
        for (int j = 0; j < d; j++) {
          sum[i * d + j] += a[k * d + i] * right[k * d + j];
        }
      }
    }
  }

  /**
   * Fits a norm √(xᵀPx) to some matrices, by powers of P ↦ ΣAᵀPA. Those keep P positive, which an
   * eigenvector's rounding might not. The ridge is added to the diagonal, so no length is zero.
   */
  public static double[] fitForm(
      List<double[]> matrices, int d, double rounds, double ridge, Clock clock) {
    double[] form = identity(d);
    for (int round = 0; round < rounds; round++) {
      double[] image = new double[d * d];
      for (double[] matrix : matrices) {
        clock.check();
        addCongruent(image, form, matrix, d);
      }
      form = damped(form, image);
    }
    return combine(1 / Norms.largest(form), form, ridge, identity(d));
  }

  /** One round of a fit: a step from a form towards its image, unless that is zero or infinite. */
  public static double[] damped(double[] form, double[] image) {
    return Double.isFinite(Norms.normalise(image))
        ? combine(DAMPING, form, 1 - DAMPING, image)
        : form;
  }

  public static double[] product(double[] a, double[] b, int d) {
    double[] product = new double[d * d];
    for (int i = 0; i < d; i++) {
      for (int k = 0; k < d; k++) {
        for (int j = 0; j < d; j++) {
          product[i * d + j] += a[i * d + k] * b[k * d + j];
        }
      }
    }
    return product;
  }

  public static double[] transpose(double[] a, int d) {
    return tabulate(d * d, e -> a[e % d * d + e / d]);
  }

  /** A new array of a·x + b·y. */
  public static double[] combine(double a, double[] x, double b, double[] y) {
    double[] sum = new double[x.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a * x[i] + b * y[i];
    }
    return sum;
  }

  public static double[] times(double factor, double[] x) {
    return combine(factor, x, 0, x);
  }

  public static boolean isNonNegative(double[] x) {
    for (double value : x) {
      if (value < 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Replaces the d rows of b by a⁻¹b, by elimination with row pivoting, and allocates nothing. It
   * leaves the pivots on a's diagonal, signed so that their product is the determinant.
   *
   * @return false if a is singular
   */
  public static boolean solve(double[] a, int d, double[] b) {
    int columns = b.length / d;
    for (int k = 0; k < d; k++) {
      int pivot = k;
      for (int i = k + 1; i < d; i++) {
        pivot = Math.abs(a[i * d + k]) > Math.abs(a[pivot * d + k]) ? i : pivot;
      }
      if (a[pivot * d + k] == 0) {
        return false;
      }
      if (pivot != k) {
        exchange(a, d, k, pivot);
        exchange(b, columns, k, pivot);
      }
      for (int i = k + 1; i < d; i++) {
        double factor = a[i * d + k] / a[k * d + k];
        if (factor == 0) {
          continue;
        }
        for (int j = k + 1; j < d; j++) {
          double rest = a[i * d + j] - factor * a[k * d + j];
          a[i * d + j] = Math.abs(rest) < CANCELLATION * Math.abs(a[i * d + j]) ? 0 : rest;
        }
        for (int j = 0; j < columns; j++) {
          b[i * columns + j] -= factor * b[k * columns + j];
        }
      }
    }
    for (int i = d - 1; i >= 0; i--) {
      for (int j = 0; j < columns; j++) {
        double sum = b[i * columns + j];
        for (int k = i + 1; k < d; k++) {
          sum -= a[i * d + k] * b[k * columns + j];
        }
        b[i * columns + j] = sum / a[i * d + i];
      }
    }
    return true;
  }

  /** Exchanges two rows and negates one, which keeps the determinant. */
  private static void exchange(double[] a, int width, int first, int second) {
    for (int j = 0; j < width; j++) {
      double moved = a[first * width + j];
      a[first * width + j] = a[second * width + j];
      a[second * width + j] = -moved;
    }
  }

  /** log₂ |det| of a matrix that {@link #solve} has reduced. */
  public static double logPivots(double[] reduced, int d) {
    double sum = 0;
    for (int i = 0; i < d; i++) {
      sum += Elementary.log2(Math.abs(reduced[i * d + i]));
    }
    return sum;
  }

  public static double determinant(double[] a, int d) {
    double[] reduced = a.clone();
    double determinant = solve(reduced, d, new double[0]) ? 1 : 0;
    for (int i = 0; i < d; i++) {
      determinant *= reduced[i * d + i];
    }
    return determinant;
  }

  /**
   * Returns the natural logarithm of the spectral radius, by repeated squaring. Entries may have
   * any sign, but those below 10⁻³⁰⁸ of the largest may be lost; {@link Perron} keeps them.
   */
  public static double logRadius(double[] a, int d) {
    return logRadiusAbove(a, d, Double.NEGATIVE_INFINITY);
  }

  /**
   * Returns {@link #logRadius} if that is above the floor, and otherwise some value that is not
   * above it. Each squaring gives an upper bound, so most matrices are dismissed after a few.
   */
  public static double logRadiusAbove(double[] a, int d, double floor) {
    double[] power = a.clone();
    double sum = Norms.normalise(power);
    for (int k = 1; k <= SQUARINGS && Double.isFinite(sum) && sum * Elementary.LN2 > floor; k++) {
      power = product(power, power, d);
      sum += Math.scalb(Norms.normalise(power), -k);
    }
    return sum * Elementary.LN2;
  }

  /** The natural logarithm of the largest singular value. */
  public static double logNorm(double[] a, int d) {
    double[] unit = a.clone();
    double size = Norms.normalise(unit) * Elementary.LN2;
    if (Double.isInfinite(size)) {
      return size;
    }
    RealMatrix matrix = new Array2DRowRealMatrix(rows(unit, d), false);
    return size + StrictMath.log(new SingularValueDecomposition(matrix).getNorm());
  }

  /** The matrix exponential, by a Taylor series and squaring. */
  public static double[] exponential(double[] a, int d) {
    int squarings = Math.max(0, Math.getExponent(Norms.largest(a) * d) + 2);
    double[] small = times(Math.scalb(1.0, -squarings), a);
    double[] sum = identity(d);
    for (int term = 16; term >= 1; term--) {
      sum = combine(1, identity(d), 1.0 / term, product(small, sum, d));
    }
    for (int i = 0; i < squarings; i++) {
      sum = product(sum, sum, d);
    }
    return sum;
  }

  /** The upper triangular R with RᵀR = a, where a is positive definite. */
  public static double[] root(double[] a, int d) {
    RealMatrix matrix = new Array2DRowRealMatrix(rows(a, d), false);
    RealMatrix upper = new CholeskyDecomposition(matrix, Double.POSITIVE_INFINITY, 0).getLT();
    return tabulate(d * d, e -> upper.getEntry(e / d, e % d));
  }

  /** The dot product of x and a part of y, in four sums so that the additions overlap. */
  public static double dot(double[] x, double[] y, int offset) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < x.length; i += 4) {
      a += x[i] * y[offset + i];
      b += x[i + 1] * y[offset + i + 1];
      c += x[i + 2] * y[offset + i + 2];
      d += x[i + 3] * y[offset + i + 3];
    }
    for (; i < x.length; i++) {
      a += x[i] * y[offset + i];
    }
    return (a + b) + (c + d);
  }

  /** Returns the sum of the first n values, added in order. It allocates nothing. */
  public static double sum(double[] values, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += values[i];
    }
    return sum;
  }

  /** Returns the mean square of the values' distances from their mean; 0 if there are none. */
  public static double variance(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).average().orElse(0);
  }

  /** Returns the image of a vector under a square matrix. */
  public static double[] image(double[] matrix, double[] x) {
    double[] image = new double[x.length];
    apply(matrix, 0, x, image);
    return image;
  }

  /** Returns the inverse of a matrix that is known to have one. */
  public static double[] inverse(double[] a, int d) {
    double[] inverse = identity(d);
    solve(a.clone(), d, inverse);
    return inverse;
  }

  /** Returns the magnitude of each value. */
  public static double[] abs(double[] values) {
    return tabulate(values.length, i -> Math.abs(values[i]));
  }

  /**
   * Multiplies some matrices, the first acting first, with no overflow.
   *
   * @param out receives the product, scaled to a norm of 1
   * @return the logarithm of the product's norm
   */
  public static double logProduct(List<double[]> factors, int d, double[] out) {
    double[] product = identity(d);
    double logSize = 0;
    for (double[] factor : factors) {
      product = product(factor, product, d);
      logSize += Norms.normalise(product) * Elementary.LN2;
    }
    System.arraycopy(product, 0, out, 0, out.length);
    return logSize;
  }
}
