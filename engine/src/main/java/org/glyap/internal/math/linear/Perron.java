package org.glyap.internal.math.linear;

import java.util.Arrays;
import java.util.Optional;

/**
 * The spectral radius of a non-negative matrix. Squaring subtracts nothing, so no period, tie or
 * tiny entry costs it a digit.
 *
 * @param vector roughly the right eigenvector
 */
public record Perron(double logRadius, Wide[] vector) {
  private static final int SQUARINGS = 60;
  private static final double MOST_PRODUCTS = 4e7;

  /** Finds the spectral radius of an n×n matrix; none if that would take too long. */
  public static Optional<Perron> of(Wide[] matrix, int n) {
    Wide[] power = matrix.clone();
    double logRadius = normalise(power).log();
    long products = 0;
    for (int k = 1; k <= SQUARINGS && Double.isFinite(logRadius); k++) {
      Wide[] square = new Wide[n * n];
      Arrays.fill(square, Wide.ZERO);
      for (int e = 0; e < n * n && products < MOST_PRODUCTS; e++) {
        for (int j = 0; power[e].sign() > 0 && j < n; j++, products++) {
          int at = e - e % n + j;
          square[at] = square[at].plus(power[e].times(power[e % n * n + j]));
        }
      }
      if (products >= MOST_PRODUCTS) {
        return Optional.empty();
      }
      double growth = normalise(square).log();
      boolean settled = agree(square, power);
      logRadius += Math.scalb(growth, settled ? 1 - k : -k);
      power = square;
      if (settled) {
        break;
      }
    }
    Wide[] vector = new Wide[n];
    Arrays.fill(vector, Wide.ZERO);
    for (int e = 0; e < n * n; e++) {
      vector[e / n] = vector[e / n].plus(power[e]);
    }
    return Optional.of(new Perron(logRadius, vector));
  }

  private static Wide normalise(Wide[] matrix) {
    Wide largest = Arrays.stream(matrix).reduce(Wide.ZERO, Wide::max);
    if (largest.sign() > 0) {
      Arrays.setAll(matrix, e -> matrix[e].over(largest));
    }
    return largest;
  }

  private static boolean agree(Wide[] first, Wide[] second) {
    for (int e = 0; e < first.length; e++) {
      if (first[e].times(4e-15).isBelow(first[e].minus(second[e]).abs())) {
        return false;
      }
    }
    return true;
  }

  /**
   * The stationary law of an irreducible chain, by the elimination of Grassmann, Taksar and Heyman,
   * which subtracts nothing and so loses no digits.
   */
  public static double[] stationary(double[][] transition) {
    int n = transition.length;
    double[][] p = Arrays.stream(transition).map(double[]::clone).toArray(double[][]::new);
    for (int k = n - 1; k > 0; k--) {
      double leaving = Math.max(Double.MIN_NORMAL, Arrays.stream(p[k], 0, k).sum());
      for (int i = 0; i < k; i++) {
        p[i][k] /= leaving;
        for (int j = 0; p[i][k] > 0 && j < k; j++) {
          p[i][j] += p[i][k] * p[k][j];
        }
      }
    }
    double[] law = new double[n];
    law[0] = 1;
    for (int k = 1; k < n; k++) {
      for (int i = 0; i < k; i++) {
        law[k] += law[i] * p[i][k];
      }
      law = Dense.times(1 / (1 + law[k]), law);
    }
    return law;
  }
}
