package org.glyap.internal.facts;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Digraph;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Markov;

/** Finds the products of a finite set that send a vector to zero. */
public final class Annihilation {
  /** A sum this far below its terms is zero but for rounding. */
  private static final double CANCELLATION = 1e-14;

  private static final long SEARCH_OPERATIONS = 300_000;
  private static final int SURE_STEPS = 16;
  private static final double SURE_OPERATIONS = 2e7;
  private static final int TRIALS = 2;
  private static final int LARGEST_LIFT = 256;

  private Annihilation() {}

  /**
   * Whether every long enough product sends the start to zero. If so, every product of d matrices
   * does, and so does a product of d random combinations of them; otherwise that almost surely does
   * not. For large matrices only short products are tried.
   */
  public static boolean isCertain(Matrices matrices, double[] start) {
    SplittableRandom random = new SplittableRandom(1);
    double steps =
        Math.min(matrices.d(), Math.max(SURE_STEPS, SURE_OPERATIONS / matrices.entries().length));
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] x = start;
      for (int step = 0; step < steps && Norms.largest(x) > 0; step++) {
        double[] sum = new double[x.length];
        for (int m = 0; m < matrices.count(); m++) {
          double[] image = direction(matrices, m, x);
          double coefficient = 1 + random.nextDouble();
          for (int i = 0; i < x.length; i++) {
            sum[i] += coefficient * image[i];
          }
        }
        Norms.normalise(sum);
        x = sum;
      }
      if (Norms.largest(x) > 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether every long product of a chain sends the start to zero. It lifts the chain to a set. */
  public static boolean isCertain(Markov chain, double[] start) {
    int size = chain.matrices().count() * start.length;
    return size > LARGEST_LIFT
        ? isCertain(chain.matrices(), start)
        : isCertain(chain.lifted(), Dense.tabulate(size, i -> start[i % start.length]));
  }

  /** A vector, and the index of the last matrix on the way to it; −1 at the start. */
  private record Reached(double[] x, int last) {}

  /**
   * Whether some short product sends the start to zero. Sampling could miss a rare one.
   *
   * @param succession tells which matrix can follow which
   */
  public static boolean isPossible(Matrices matrices, Digraph.Edges succession, double[] start) {
    Deque<Reached> reached = new ArrayDeque<>(List.of(new Reached(start, -1)));
    long spent = 0;
    do {
      Reached from = reached.remove();
      for (int m = 0; m < matrices.count(); m++) {
        if (from.last < 0 || succession.leads(from.last, m)) {
          double[] image = direction(matrices, m, from.x);
          if (Norms.largest(image) == 0) {
            return true;
          }
          reached.add(new Reached(image, m));
        }
      }
      spent += matrices.entries().length + 100L * matrices.count();
    } while (spent < SEARCH_OPERATIONS && !reached.isEmpty() && matrices.count() > 1);
    return false;
  }

  private static double[] direction(Matrices matrices, int index, double[] x) {
    int d = x.length;
    double[] image = new double[d];
    for (int i = 0; i < d; i++) {
      double sum = 0;
      double size = 0;
      for (int j = 0; j < d; j++) {
        double entry = matrices.entries()[(index * d + i) * d + j];
        // A term that underflows must not pass for zero.
        double term =
            entry * x[j] == 0 && entry != 0 && x[j] != 0 ? Double.MIN_NORMAL : entry * x[j];
        sum += term;
        size += Math.abs(term);
      }
      image[i] = Math.abs(sum) < CANCELLATION * size ? 0 : sum;
    }
    double[] unit = image.clone();
    Norms.normalise(unit);
    for (int i = 0; i < d; i++) {
      unit[i] = unit[i] == 0 ? Math.signum(image[i]) * Double.MIN_NORMAL : unit[i];
    }
    return unit;
  }
}
