package org.glyap.internal.math.linear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;

/**
 * The rightmost eigenvalue of a linear map, by Arnoldi's method with restarts.
 *
 * @param ratio the next largest modulus over the value's
 * @param residual of the eigenvector, relative to the largest eigenvalue; infinite on failure
 */
public record Arnoldi(double value, double ratio, double[] vector, double residual) {
  private static final int BASIS = 60;

  /** Up to this size the basis may span the whole space. */
  private static final int SMALL = 130;

  private static final int RESTARTS = 20;
  private static final int LARGE = 2048;

  private static final int CHECK_PERIOD = 12;
  private static final double CONVERGED = 1e-14;

  /** A linear map. */
  public interface LinearMap {
    /** Writes the image of x. */
    void apply(double[] x, double[] out);
  }

  /** Finds the eigenvalue, starting from a fixed generic vector with positive entries. */
  public static Arnoldi of(int size, LinearMap map) {
    return of(size, map, size > LARGE ? 0 : CHECK_PERIOD);
  }

  /** Finds the eigenvalue in fewer products, for a caller who checks the eigenvector's signs. */
  public static Arnoldi ofPositive(int size, LinearMap map) {
    return of(size, map, size > 4 * CHECK_PERIOD ? 0 : CHECK_PERIOD);
  }

  /** Finds the eigenvalue, and accepts no convergence within {@code least} products. */
  private static Arnoldi of(int size, LinearMap map, int least) {
    Arnoldi first = cycle(map, least, new SplittableRandom(size).doubles(size, 0.5, 1.5).toArray());
    Arnoldi last = first;
    int restarts = size > LARGE ? 4 : RESTARTS;
    for (int i = 0;
        i < restarts && last.residual > CONVERGED && Double.isFinite(last.residual);
        i++) {
      last = cycle(map, least, last.vector);
    }
    // A restart removes the second eigenvector from the start, so only the first cycle sees it.
    return new Arnoldi(last.value, first.ratio, last.vector, last.residual);
  }

  private static Arnoldi cycle(LinearMap map, int least, double[] start) {
    int size = start.length;
    int most = size <= SMALL ? size : BASIS;
    double[][] basis = new double[most + 1][];
    double[][] hessenberg = new double[most + 1][most];
    basis[0] = start.clone();
    scale(basis[0], 1 / Math.sqrt(dot(start, start)));
    for (int m = 1; ; m++) {
      double[] next = new double[size];
      map.apply(basis[m - 1], next);
      double before = Math.sqrt(dot(next, next));
      if (!Double.isFinite(before)) {
        return failure(start);
      }
      // Orthogonalise twice, since one pass leaves rounding along the basis.
      for (int i = 0; i < 2 * m; i++) {
        double projection = dot(basis[i % m], next);
        hessenberg[i % m][m - 1] += projection;
        addMultiple(-projection, basis[i % m], next);
      }
      double length = Math.sqrt(dot(next, next));
      boolean closed = m == size || length <= 1e-13 * before;
      hessenberg[m][m - 1] = closed ? 0 : length;
      if (closed || m == most || m % CHECK_PERIOD == 0) {
        Arnoldi ritz = ritz(hessenberg, basis, m);
        if (closed || m == most || (ritz.residual <= CONVERGED && m > least)) {
          return ritz;
        }
      }
      scale(next, 1 / length);
      basis[m] = next;
    }
  }

  private static Arnoldi ritz(double[][] hessenberg, double[][] basis, int m) {
    double[] projected = Dense.tabulate(m * m, e -> hessenberg[e / m][e % m]);
    double norm = new Array2DRowRealMatrix(Dense.rows(projected, m), false).getNorm1();
    if (norm == 0) {
      return new Arnoldi(0, 0, basis[0], 0);
    }
    scale(projected, 1 / norm);
    List<Complex> values = new ArrayList<>(Eigenvalues.of(projected, m));
    if (values.isEmpty()) {
      return failure(basis[0]);
    }
    Complex best = Collections.max(values, Comparator.comparingDouble(Complex::getReal));
    values.remove(best);
    double second = values.stream().mapToDouble(Complex::norm).max().orElse(0);
    double[] weights = Eigenvalues.vector(projected, m, best.getReal());
    double[] vector = new double[basis[0].length];
    for (int i = 0; i < m; i++) {
      addMultiple(weights[i], basis[i], vector);
    }
    double radius = Math.max(Double.MIN_NORMAL, Math.max(second, best.norm()));
    double residual =
        (Math.abs(hessenberg[m][m - 1] * weights[m - 1]) / norm + Math.abs(best.getImaginary()))
            / radius;
    if (Double.isNaN(residual)) {
      return failure(basis[0]);
    }
    double ratio = second / Math.max(Double.MIN_NORMAL, best.norm());
    return new Arnoldi(best.getReal() * norm, ratio, vector, residual);
  }

  private static Arnoldi failure(double[] vector) {
    return new Arnoldi(0, 1, vector, Double.POSITIVE_INFINITY);
  }

  private static double dot(double[] x, double[] y) {
    return Dense.dot(x, y, 0);
  }

  private static void addMultiple(double factor, double[] x, double[] sum) {
    for (int i = 0; i < x.length; i++) {
      sum[i] += factor * x[i];
    }
  }

  private static void scale(double[] x, double factor) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }
}
