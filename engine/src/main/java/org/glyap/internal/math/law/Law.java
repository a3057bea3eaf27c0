package org.glyap.internal.math.law;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.linear.Wide;

/**
 * The law of one random parameter. Every draw is a function of a single uniform number, so that a
 * lattice can stand in for the random stream. Immutable.
 */
public interface Law extends Serializable {
  /** The value that a uniform number in (0, 1) stands for. */
  double quantile(double u);

  /** Replaces uniform numbers by their {@link #quantile}s, to rounding. */
  void transform(Kernel kernel, Row values, Row scratch, int n);

  /** Draws a value as plain Java would, for the naive baseline. */
  default double draw(SplittableRandom random) {
    return quantile(Elementary.fraction(random.nextLong()));
  }

  /** The least value; may be infinite. */
  double low();

  /** The greatest value; may be infinite. */
  double high();

  /** A quadrature rule of about n nodes, which converges as n grows; a discrete law's is exact. */
  Rule rule(int n);

  /** The largest n for which the rule still improves. */
  default int mostNodes() {
    return Integer.MAX_VALUE;
  }

  /** The order from which moments are infinite. */
  default double tailIndex() {
    return Double.POSITIVE_INFINITY;
  }

  /** Whether the values that carry the moments up to this order are common ones. */
  boolean isTame(double order);

  /** The moments of the orders from 0 to q. */
  default Wide[] moments(int q) {
    Rule rule = rule(q / 2 + 1);
    Wide[] moments = new Wide[q + 1];
    Arrays.fill(moments, Wide.ZERO);
    for (int i = 0; i < rule.size(); i++) {
      Wide term = Wide.of(rule.weights()[i]);
      for (int k = 0; k <= q; k++, term = term.times(rule.nodes()[i])) {
        moments[k] = moments[k].plus(term);
      }
    }
    return moments;
  }
}
