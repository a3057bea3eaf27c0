package org.glyap.internal.exact.replica;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.transform.Compound;

/**
 * Polynomials of equal degree in two vectors y and x, as square arrays of coefficients. The replica
 * matrix is E(y·Ax)^q with its monomials scaled to an orthonormal basis.
 */
final class Forms {
  private final int d;
  private final Clock clock;

  /** For each degree and variable, the index of each monomial times that variable. */
  private final int[][][] raised;

  private final double[] multinomials;

  Forms(int d, int q, Clock clock) {
    this.clock = clock;
    this.d = d;
    raised = new int[q][d][];
    List<List<Integer>> monomials = List.of(Collections.nCopies(d, 0));
    double[] counts = {1};
    for (int degree = 0; degree < q; degree++) {
      Map<List<Integer>, Integer> next = new LinkedHashMap<>();
      double[] nextCounts = new double[(int) size(d, degree + 1)];
      for (int i = 0; i < d; i++) {
        raised[degree][i] = new int[monomials.size()];
        for (int m = 0; m < monomials.size(); m++) {
          List<Integer> powers = new ArrayList<>(monomials.get(m));
          powers.set(i, powers.get(i) + 1);
          next.putIfAbsent(powers, next.size());
          raised[degree][i][m] = Objects.requireNonNull(next.get(powers));
          nextCounts[raised[degree][i][m]] += counts[m];
        }
      }
      monomials = List.copyOf(next.keySet());
      counts = nextCounts;
    }
    multinomials = counts;
  }

  /** Returns the number of monomials of a degree. */
  static double size(int d, int degree) {
    return Math.rint(Compound.dimension(degree + d - 1, Math.min(degree, d - 1)));
  }

  /** Returns the multiplications that raise a form with this many terms to the power q. */
  static double work(int d, int q, double terms) {
    return terms
        * IntStream.range(0, q).mapToDouble(degree -> Math.pow(size(d, degree), 2) + 8).sum();
  }

  private int size(int degree) {
    return degree < raised.length ? raised[degree][0].length : multinomials.length;
  }

  double[] zero(int degree) {
    return new double[size(degree) * size(degree)];
  }

  /** Adds factor·(y·Bx) times a form of some degree to one of the next degree. */
  void addProduct(double factor, double[] b, double[] form, int degree, double[] sum) {
    clock.check();
    int width = size(degree + 1);
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        double coefficient = factor * b[i * d + j];
        if (coefficient != 0) {
          addMonomial(coefficient, raised[degree][i], raised[degree][j], form, width, sum);
        }
      }
    }
  }

  private static void addMonomial(
      double coefficient, int[] rows, int[] columns, double[] form, int width, double[] sum) {
    int from = 0;
    for (int row : rows) {
      for (int column : columns) {
        sum[row * width + column] += coefficient * form[from++];
      }
    }
  }

  /** Returns (y·Bx) times a form. */
  double[] times(double[] b, double[] form, int degree) {
    double[] product = zero(degree + 1);
    addProduct(1, b, form, degree, product);
    return product;
  }

  /** Returns (y·Bx) to a power. */
  double[] power(double[] b, int degree) {
    double[] form = degree == 0 ? new double[] {1} : b.clone();
    for (int k = 1; k < degree; k++) {
      form = times(b, form, k);
    }
    return form;
  }

  /** Returns the orthonormal symmetric tensor of x, whose product with that of y is (y·x)^q. */
  double[] tensor(double[] x) {
    double[] polynomial = {1};
    for (int degree = 0; degree < raised.length; degree++) {
      polynomial = raise(polynomial, degree, x);
    }
    return scaled(polynomial);
  }

  /** Returns the tensor whose product with that of x is ‖x‖^q, at an even q. */
  double[] euclidean() {
    double[] polynomial = {1};
    for (int degree = 0; degree < raised.length; degree += 2) {
      double[] sum = new double[size(degree + 2)];
      for (double[] axis : Dense.rows(Dense.identity(d), d)) {
        sum = Dense.combine(1, sum, 1, raise(raise(polynomial, degree, axis), degree + 1, axis));
      }
      polynomial = sum;
    }
    return scaled(polynomial);
  }

  /** Returns a polynomial in one vector, times a linear one. */
  private double[] raise(double[] polynomial, int degree, double[] linear) {
    double[] product = new double[size(degree + 1)];
    for (int i = 0; i < d; i++) {
      for (int m = 0; linear[i] != 0 && m < polynomial.length; m++) {
        product[raised[degree][i][m]] += linear[i] * polynomial[m];
      }
    }
    return product;
  }

  private double[] scaled(double[] polynomial) {
    return Dense.tabulate(polynomial.length, m -> polynomial[m] / Math.sqrt(multinomials[m]));
  }

  /** Returns 1/q times the derivatives of left·B^⊗q·right by the entries of B. */
  double[] gradient(double[] b, double[] left, double[] right) {
    int degree = raised.length - 1;
    int size = size(degree);
    double[] form = power(b, degree);
    double[] gradient = new double[d * d];
    for (int j = 0; j < d; j++) {
      clock.check();
      double[] columns =
          Arrays.stream(raised[degree][j])
              .mapToDouble(m -> right[m] / Math.sqrt(multinomials[m]))
              .toArray();
      for (int row = 0; row < size; row++) {
        double sum = Dense.dot(columns, form, row * size);
        for (int i = 0; i < d; i++) {
          int m = raised[degree][i][row];
          gradient[i * d + j] += left[m] / Math.sqrt(multinomials[m]) * sum;
        }
      }
    }
    return gradient;
  }

  /** Turns a form of the top degree into its matrix on orthonormal symmetric tensors, in place. */
  double[] toMatrix(double[] form) {
    int size = multinomials.length;
    for (int e = 0; e < form.length; e++) {
      form[e] /= Math.sqrt(multinomials[e / size]) * Math.sqrt(multinomials[e % size]);
    }
    return form;
  }
}
