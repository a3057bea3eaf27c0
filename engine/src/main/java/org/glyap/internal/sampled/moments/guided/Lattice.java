package org.glyap.internal.sampled.moments.guided;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.TileDraws;

/**
 * A rank-one lattice rule for K particles, shifted at random at every step. Its first coordinate is
 * a particle's rank, so neighbours in direction get draws that are far apart.
 */
public final class Lattice implements Serializable {
  private static final int SEARCH_WORK = 1 << 21;

  private static final int ORDERINGS = 64;

  /** Each draw's step from one particle to the next, in K-ths. */
  private final long[] steps;

  /** Multiplying every step by one of these gives the same points in another order. */
  private final long[] orderings = new long[ORDERINGS];

  /** One K-th, as a fraction of 2⁶⁴. */
  private final long unit;

  /**
   * Chooses one coordinate at a time, as the best of some candidates by the P₂ criterion.
   *
   * @param draws how many draws of a step follow the lattice; any later ones are independent
   */
  public Lattice(int size, int draws) {
    steps = new long[draws];
    double[] bernoulli =
        Dense.tabulate(
            size, i -> 2 * Math.PI * Math.PI * (((double) i / size - 1) * i / size + 1.0 / 6));
    // The criterion is symmetric, so half the points will do.
    double[] products =
        Dense.tabulate(size / 2 + 1, i -> (i == 0 ? 0.5 : 1) * (1 + 0.5 * bernoulli[i % size]));
    SplittableRandom random = new SplittableRandom(size);
    int candidates =
        Math.max(4, Math.min(100, SEARCH_WORK / products.length / Math.max(2, steps.length)));
    for (int draw = 0; draw < steps.length; draw++) {
      int[] multipliers = new int[candidates];
      Arrays.setAll(multipliers, trial -> coprime(size, random));
      int best = best(products, bernoulli, multipliers);
      for (int i = 0; i < products.length; i++) {
        products[i] *=
            1 + Math.min(0.5, 1.5 / steps.length) * bernoulli[(int) ((long) i * best % size)];
      }
      steps[draw] = best;
    }
    Arrays.setAll(orderings, i -> coprime(size, random));
    unit = Long.divideUnsigned(-1, size);
  }

  private static int coprime(int size, SplittableRandom random) {
    int candidate = (int) ((random.nextLong() >>> 1) % size);
    while (org.hipparchus.util.ArithmeticUtils.gcd(candidate, size) != 1) {
      candidate++;
    }
    return candidate % size;
  }

  /** Finds the multiplier of least error. It sums two at a time, so that the additions overlap. */
  private static int best(double[] products, double[] bernoulli, int[] multipliers) {
    int best = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < multipliers.length; trial += 2) {
      int[] pair = {multipliers[trial], multipliers[Math.min(trial + 1, multipliers.length - 1)]};
      double[] errors = errors(products, bernoulli, pair[0], pair[1]);
      for (int k = 0; k < 2; k++) {
        best = errors[k] < least ? pair[k] : best;
        least = Math.min(least, errors[k]);
      }
    }
    return best;
  }

  private static double[] errors(double[] products, double[] bernoulli, int first, int second) {
    double firstSum = 0;
    double secondSum = 0;
    int firstPlace = 0;
    int secondPlace = 0;
    for (double product : products) {
      firstSum += product * bernoulli[firstPlace];
      secondSum += product * bernoulli[secondPlace];
      firstPlace = sumModulo(firstPlace, first, bernoulli.length);
      secondPlace = sumModulo(secondPlace, second, bernoulli.length);
    }
    return new double[] {firstSum, secondSum};
  }

  private static int sumModulo(int a, int b, int size) {
    int excess = a + (b - size);
    return excess + (size & (excess >> 31));
  }

  /**
   * One thread's source of this lattice's points.
   *
   * @param ordered whether particles are sorted. If not they keep their places, and the points must
   *     change theirs, or each draw would follow from the particle's last.
   */
  public TileDraws draws(boolean ordered) {
    return new TileDraws() {
      private long stream;
      private int offset;
      private int size;

      @Override
      public void seek(long otherStream, int otherOffset, int otherSize) {
        stream = otherStream;
        offset = otherOffset;
        size = otherSize;
      }

      @Override
      public void uniform(Kernel kernel, int draw, Row out, int n) {
        long state = SplitMix.skip(stream, (long) draw * size);
        if (draw < steps.length) {
          long ordering = ordered ? 1 : orderings[(int) (SplitMix.next(~stream) & (ORDERINGS - 1))];
          long step = steps[draw] * ordering % size * unit;
          kernel.lattice(SplitMix.next(state) + offset * step, step, out, n);
        } else {
          kernel.uniform(SplitMix.skip(state, offset), out, n);
        }
      }
    };
  }
}
