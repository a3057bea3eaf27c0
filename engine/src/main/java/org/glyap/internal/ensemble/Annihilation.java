package org.glyap.internal.ensemble;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.glyap.internal.numeric.Dense;

/** Finds the products of a finite set that send a vector to zero. */
public final class Annihilation {
  /** A sum this far below its terms is zero but for rounding. */
  private static final double CANCELLATION = 1e-14;

  private static final long SEARCH_OPERATIONS = 300_000;
  private static final int TRIALS = 2;

  private Annihilation() {}

  /**
   * Whether every long enough product kills the start. If so, every product of d matrices does, and
   * so does a product of d random combinations of them; otherwise that almost surely does not.
   */
  public static boolean isCertain(Matrices matrices, double[] start) {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] x = start;
      for (int step = 0; step < matrices.d() && Dense.largest(x) > 0; step++) {
        double[] sum = new double[x.length];
        for (int m = 0; m < matrices.count(); m++) {
          double[] image = direction(matrices, m, x);
          double coefficient = 1 + random.nextDouble();
          for (int i = 0; i < x.length; i++) {
            sum[i] += coefficient * image[i];
          }
        }
        Dense.normalise(sum);
        x = sum;
      }
      if (Dense.largest(x) > 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether some short product kills the start. Sampling could miss it if it is rare. */
  public static boolean isPossible(Matrices matrices, double[] start) {
    Deque<double[]> reached = new ArrayDeque<>(List.of(start));
    long spent = 0;
    do {
      double[] x = reached.remove();
      for (int m = 0; m < matrices.count(); m++) {
        double[] image = direction(matrices, m, x);
        if (Dense.largest(image) == 0) {
          return true;
        }
        reached.add(image);
      }
      spent += matrices.entries().length + 100L * matrices.count();
      // Along one long chain a component could underflow, and pass for zero.
    } while (spent < SEARCH_OPERATIONS && matrices.count() > 1);
    return false;
  }

  private static double[] direction(Matrices matrices, int index, double[] x) {
    int d = x.length;
    double[] image = new double[d];
    for (int i = 0; i < d; i++) {
      double sum = 0;
      double size = 0;
      for (int j = 0; j < d; j++) {
        double term = matrices.entries()[(index * d + i) * d + j] * x[j];
        sum += term;
        size += Math.abs(term);
      }
      image[i] = Math.abs(sum) < CANCELLATION * size ? 0 : sum;
    }
    Dense.normalise(image);
    return image;
  }
}
