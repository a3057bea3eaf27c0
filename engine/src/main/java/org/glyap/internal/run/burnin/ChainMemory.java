package org.glyap.internal.run.burnin;

import java.util.Arrays;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Markov;

/** How much of its first state a Markov chain remembers. */
final class ChainMemory {
  private static final int MOST_STATES = 200;

  private ChainMemory() {}

  /** Bounds how far apart the laws from two first states are after about these steps; at most 1. */
  static double after(Markov chain, long steps) {
    int n = chain.matrices().count();
    double[] power = Arrays.stream(chain.transitions()).flatMapToDouble(Arrays::stream).toArray();
    int doublings = Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(1, steps));
    for (int k = 0; k < doublings && n <= MOST_STATES; k++) {
      power = Dense.product(power, power, n);
    }
    // What every start gives to a state is forgotten (Doeblin).
    double shared = 0;
    for (int to = 0; to < n; to++) {
      double least = 1;
      for (int from = 0; from < n; from++) {
        least = Math.min(least, power[from * n + to]);
      }
      shared += least;
    }
    double left =
        n <= MOST_STATES ? 1 - shared : StrictMath.pow(Math.max(0, 1 - shared), (double) steps);
    return left < 1e-12 ? 0 : left;
  }
}
