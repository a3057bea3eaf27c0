package org.glyap.internal.math.linear;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.UndefinedEntry;

/**
 * A checked list of square matrices of one size, in a single array.
 *
 * @param entries matrix after matrix, each row after row
 */
public record Matrices(int d, double[] entries) implements Serializable {
  /** Copies and checks a user's matrices. */
  public static Matrices of(double[][][] matrices) {
    if (matrices.length == 0 || matrices[0].length == 0) {
      throw new IllegalArgumentException("there are no matrices");
    }
    int d = matrices[0].length;
    for (int m = 0; m < matrices.length; m++) {
      check(matrices[m], d, m + 1);
    }
    double[] entries = new double[Math.multiplyExact(matrices.length, d * d)];
    for (int row = 0; row < matrices.length * d; row++) {
      System.arraycopy(matrices[row / d][row % d], 0, entries, row * d, d);
    }
    return new Matrices(d, entries);
  }

  /** Copies and checks entries that are listed matrix after matrix, each row after row. */
  public static Matrices of(int d, double[] entries) {
    if (d < 1 || entries.length == 0 || entries.length % ((long) d * d) != 0) {
      throw new IllegalArgumentException(
          entries.length + " entries make no whole number of " + d + "×" + d + " matrices");
    }
    for (int e = 0; e < entries.length; e++) {
      if (!Double.isFinite(entries[e])) {
        Require.finite(place(e / d % d, e % d, e / d / d + 1), entries[e]);
      }
    }
    return new Matrices(d, entries.clone());
  }

  /** Lists the matrices that a function makes from their indices, in order, and checks nothing. */
  public static Matrices tabulate(int d, int count, IntFunction<double[]> matrix) {
    double[] entries = new double[Math.multiplyExact(count, d * d)];
    for (int m = 0; m < count; m++) {
      System.arraycopy(matrix.apply(m), 0, entries, m * d * d, d * d);
    }
    return new Matrices(d, entries);
  }

  private static String place(int row, int column, int number) {
    return "row " + (row + 1) + ", column " + (column + 1) + " of matrix " + number;
  }

  private static void check(double[][] matrix, int d, int number) {
    if (matrix.length != d) {
      throw new IllegalArgumentException(
          "matrix " + number + " has " + matrix.length + " rows, but matrix 1 has " + d);
    }
    for (int i = 0; i < d; i++) {
      if (matrix[i].length != d) {
        throw new IllegalArgumentException(
            "matrix %s is not square: it has %s rows, but row %s has %s entries"
                .formatted(number, d, i + 1, matrix[i].length));
      }
      for (int j = 0; j < d; j++) {
        if (!Double.isFinite(matrix[i][j])) {
          Require.finite(place(i, j, number), matrix[i][j]);
        }
      }
    }
  }

  public int count() {
    return entries.length / (d * d);
  }

  /** A copy of one matrix. */
  public double[] get(int index) {
    return Arrays.copyOfRange(entries, index * d * d, (index + 1) * d * d);
  }

  /** A view of the matrices, each a copy. */
  public List<double[]> list() {
    return new AbstractList<>() {
      @Override
      public double[] get(int index) {
        return Matrices.this.get(index);
      }

      @Override
      public int size() {
        return count();
      }
    };
  }

  /** Writes the product of one matrix and x. */
  public void apply(int index, double[] x, double[] out) {
    Dense.apply(entries, index * d * d, x, out);
  }

  /** Returns only the matrices with these indices. */
  public Matrices keep(int[] indices) {
    return tabulate(d, indices.length, i -> get(indices[i]));
  }

  /** Returns the matrices that a function makes of these, which keep their size. */
  public Matrices map(UnaryOperator<double[]> function) {
    return tabulate(d, count(), m -> function.apply(get(m)));
  }

  /** Refuses a matrix that a model has just made, if an entry is NaN or infinite. */
  public static void requireFinite(double[] matrix, int d, double[] parameters) {
    for (int e = 0; e < d * d; e++) {
      if (!Double.isFinite(matrix[e])) {
        throw new UndefinedEntry(
            "row %s, column %s: the ensemble gave %s for the random values %s"
                .formatted(e / d + 1, e % d + 1, matrix[e], Arrays.toString(parameters)));
      }
    }
  }
}
