package org.glyap.internal.facts;

import java.util.Arrays;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixChoice;

/**
 * Bounds a positive moment of a list from above, by following the moment of each component in each
 * regime. A sum's moment is bounded by Minkowski's inequality, or below q = 1 by the sum of its
 * terms' moments. That loses little where one term leads, so the bound is sharp for weakly linked
 * components.
 */
public final class EntryNorms {
  private static final int MOST_ROUNDS = 64;

  /** The multiplications that the rounds may take together. */
  private static final double WORK = 2e6;

  /** A power and a root cost about this many multiplications. */
  private static final double POWER_COST = 40;

  /**
   * No component's size is taken as less than this share of the largest, so each ratio is finite.
   */
  private static final double LEAST = 1e-100;

  private static final double ROUNDING = 1e-13;

  private final MatrixChoice list;
  private final int d;
  private final int count;
  private final boolean chain;
  private final double q;

  /** The order of the norm that is followed: q, or 1 for the q-th powers themselves. */
  private final double order;

  /** Each entry's magnitude over the largest, to the power q/order. */
  private final double[] entries;

  private final double largest;

  private EntryNorms(MatrixChoice list, double q) {
    this.list = list;
    this.q = q;
    d = list.dimension();
    count = list.matrices().count();
    chain = Capability.CHAIN.isIn(list);
    order = Math.max(1, q);
    largest = Norms.largest(list.matrices().entries());
    entries =
        Arrays.stream(list.matrices().entries())
            .map(x -> Elementary.exp2(q / order * Elementary.log2(Math.abs(x) / largest)))
            .toArray();
  }

  /** Returns an upper bound on ℓ(q) for q above 0; infinite if the list is too large. */
  public static double upperBound(MatrixChoice list, double q) {
    double pairs =
        list.matrices().count() * (Capability.CHAIN.isIn(list) ? list.matrices().count() : 1.0);
    double rounds =
        Math.min(MOST_ROUNDS, WORK / (pairs * list.dimension() * (list.dimension() + POWER_COST)));
    return rounds < 2 ? Double.POSITIVE_INFINITY : new EntryNorms(list, q).least((int) rounds);
  }

  /** A monotone map's growth is at most its greatest ratio at any vector (Collatz and Wielandt). */
  private double least(int rounds) {
    double[] sizes = Dense.filled(d * (chain ? count : 1), 1);
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds; round++) {
      double[] next = step(sizes);
      double[] last = sizes;
      double ratio = Norms.largest(Dense.tabulate(next.length, i -> next[i] / last[i]));
      if (!(ratio > 0)) {
        break;
      }
      least = Math.min(least, ratio);
      // Some of the last vector is kept, or a period would make the iteration cycle.
      double peak = Norms.largest(next);
      sizes =
          Dense.tabulate(
              next.length, i -> Math.max(LEAST, (3 * next[i] + ratio * last[i]) / 4 / peak));
    }
    double bound = order * StrictMath.log(least) + q * StrictMath.log(largest);
    return bound + ROUNDING * (d + q + Math.abs(bound));
  }

  private double[] step(double[] sizes) {
    // Each size is a norm of terms, whose powers would underflow in doubles.
    Wide[] sums = new Wide[sizes.length];
    Arrays.fill(sums, Wide.ZERO);
    for (int from = 0; from < sizes.length / d; from++) {
      double[] vector = Arrays.copyOfRange(sizes, from * d, from * d + d);
      for (int row = 0; row < count * d; row++) {
        double term = Dense.dot(vector, entries, row * d);
        int to = chain ? row : row % d;
        sums[to] = sums[to].plus(Wide.of(term).pow(order).times(list.weight(from, row / d)));
      }
    }
    return Arrays.stream(sums).mapToDouble(sum -> sum.pow(1 / order).toDouble()).toArray();
  }
}
