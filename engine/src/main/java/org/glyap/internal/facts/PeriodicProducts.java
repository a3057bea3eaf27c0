package org.glyap.internal.facts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Eigenvalues;
import org.glyap.internal.model.MatrixChoice;

/**
 * Bounds every positive moment from below, by short products of a finite set or a chain. A product
 * that is repeated for ever is a single path, whose probability and growth give the bound.
 */
public final class PeriodicProducts {
  private static final int LONGEST = 8;

  /** The products may take this many nominal nanoseconds. */
  private static final double WORK = 1e7;

  private record Word(int length, double logProbability, double logRadius, double[] product) {
    double bound(double q, double radiusError) {
      return (logProbability + q * (logRadius + radiusError)) / length;
    }
  }

  private final MatrixChoice model;
  private final int d;
  private final List<Word> words = new ArrayList<>();

  /** Lists the products up to the length that a fixed amount of work allows. */
  public PeriodicProducts(MatrixChoice model) {
    this.model = model;
    d = model.dimension();
    double affordable = WORK / (5e3 + 60.0 * d * d * d);
    int count = model.matrices().count();
    for (int length = 1; length <= LONGEST && Math.pow(count, length) <= affordable; length++) {
      for (int number = 0; number < Math.pow(count, length); number++) {
        add(number, length);
      }
    }
  }

  private void add(int number, int length) {
    int count = model.matrices().count();
    double[] product = Dense.identity(d);
    double logProbability = 0;
    double logSize = 0;
    for (int place = 0, rest = number; place < length; place++, rest /= count) {
      int next = place + 1 < length ? rest / count % count : number % count;
      logProbability += StrictMath.log(model.weight(rest % count, next));
      product = Dense.product(model.matrices().get(rest % count), product, d);
      logSize += Norms.normalise(product) * Elementary.LN2;
    }
    double logRadius = Dense.logRadius(product, d);
    if (Double.isFinite(logProbability + logSize + logRadius)) {
      words.add(
          new Word(
              length,
              logProbability,
              logSize + logRadius,
              Dense.times(StrictMath.exp(-logRadius), product)));
    }
  }

  /** Returns the best lower bound on ℓ(q), for q above 0. */
  public double lowerBound(double q) {
    if (words.isEmpty()) {
      return Double.NEGATIVE_INFINITY;
    }
    Word best = Collections.max(words, Comparator.comparingDouble(word -> word.bound(q, 0)));
    // The scaled product has the radius 1 but for rounding, which is bounded only for the best
    // word.
    return Eigenvalues.logModuli(best.product, d)
        .map(all -> best.bound(q, all.lows()[0]))
        .map(bound -> bound - 1e-12 * (1 + Math.abs(bound)))
        .orElse(Double.NEGATIVE_INFINITY);
  }
}
