package org.glyap.internal.method.adjoint;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.law.Discrete;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Trait;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.numeric.Matrices;
import org.glyap.internal.numeric.Starts;

/**
 * A population of vectors u under a finite set, beside one of vectors v under its transposes. With
 * the weight |v·Au|^q, the mean of vᵢuⱼ/(v·Au) is the derivative of ℓ(q)/q by entry (i, j), and at
 * q = 0 that of λ (Tuljapurkar, 1990; Guivarc'h and Le Page, 2016). Not thread-safe.
 */
final class Adjoints {
  private final FiniteSet set;
  private final Discrete law;
  private final double q;
  private final boolean elasticity;
  private final int d;
  private final SplittableRandom random;
  private final Side forward;
  private final Side backward;
  private final double[] sums;
  private long steps;
  private double unevenness;

  Adjoints(
      FiniteSet set, Matrices transposes, double q, boolean elasticity, int particles, long seed) {
    this.set = set;
    this.q = q;
    this.elasticity = elasticity;
    law = (Discrete) set.laws().get(0);
    d = set.dimension();
    random = new SplittableRandom(seed);
    forward = new Side(set.matrices(), particles);
    backward = new Side(transposes, particles);
    sums = new double[d * d];
  }

  void step(boolean measured) {
    forward.move();
    if (measured) {
      measure();
    }
    forward.resample();
    backward.move();
    backward.resample();
  }

  private void measure() {
    int n = forward.logs.length;
    double[] products = new double[n];
    double[] weights = new double[n];
    for (int lane = 0; lane < n; lane++) {
      products[lane] = Dense.dot(backward.vectors[lane], forward.images[lane], 0);
      weights[lane] = q == 0 ? 0 : forward.logs[lane] + Elementary.log2(Math.abs(products[lane]));
    }
    unevenness += weigh(weights);
    double[] entries = set.matrices().entries();
    for (int lane = 0; lane < n; lane++) {
      double factor = weights[lane] / products[lane] * Elementary.exp2(-forward.logs[lane]);
      double[] u = forward.vectors[lane];
      for (int i = 0, e = 0; weights[lane] != 0 && i < d; i++) {
        double left = factor * backward.vectors[lane][i];
        for (int j = 0; j < d; j++, e++) {
          sums[e] += left * u[j] * (elasticity ? entries[forward.chosen[lane] * d * d + e] : 1);
        }
      }
    }
    steps++;
  }

  /**
   * Turns base-2 log stretches into weights that sum to 1, and returns the sum of their squares.
   */
  private double weigh(double[] logs) {
    if (q == 0) {
      Arrays.fill(logs, 1.0 / logs.length);
      return 1.0 / logs.length;
    }
    double peak = Arrays.stream(logs).map(log -> q * log).max().orElseThrow();
    Arrays.setAll(logs, lane -> Elementary.exp2(q * logs[lane] - peak));
    double total = Arrays.stream(logs).sum();
    Arrays.setAll(logs, lane -> logs[lane] / total);
    return Dense.dot(logs, logs, 0);
  }

  long steps() {
    return steps;
  }

  /** NaN or infinite if some v·Au was zero. */
  double derivative(int entry) {
    return (q == 0 ? 1 : q) * sums[entry] / steps;
  }

  /** The variance of the weights over the size of the population, which sets its bias. */
  double unevenness() {
    return Math.max(0, unevenness / steps - 1.0 / forward.logs.length);
  }

  private final class Side {
    private final Matrices matrices;
    private final double[][] vectors;
    private final double[][] images;
    private final double[] logs;
    private final int[] chosen;

    Side(Matrices matrices, int n) {
      this.matrices = matrices;
      vectors = new double[n][];
      Arrays.setAll(
          vectors, lane -> Starts.generic(d, lane, set.traits().contains(Trait.NON_NEGATIVE)));
      images = new double[n][d];
      logs = new double[n];
      chosen = new int[n];
    }

    void move() {
      for (int lane = 0; lane < logs.length; lane++) {
        chosen[lane] = law.index(random.nextDouble());
        matrices.apply(chosen[lane], vectors[lane], images[lane]);
        logs[lane] = Dense.normalise(images[lane]);
      }
    }

    void resample() {
      int n = logs.length;
      weigh(logs);
      double position = random.nextDouble();
      for (int lane = 0, child = 0; lane < n; lane++) {
        for (position += logs[lane] * n; child + 1 <= position && child < n; child++) {
          System.arraycopy(images[lane], 0, vectors[child], 0, d);
        }
      }
    }
  }
}
