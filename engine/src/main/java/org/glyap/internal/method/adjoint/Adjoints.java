package org.glyap.internal.method.adjoint;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.glyap.internal.clock.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.law.Discrete;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.sampling.Replicate;
import org.glyap.internal.method.sampling.Series;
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
final class Adjoints implements Replicate<Series> {
  /**
   * What the replicates of a run share.
   *
   * @param start empty for generic vectors
   * @param cells of each replicate's series
   */
  record Factory(
      FiniteSet set,
      Matrices transposes,
      double q,
      boolean elasticity,
      Sizes sizes,
      double[] start,
      int cells,
      long seed)
      implements Replicate.Factory<Series> {
    @Override
    public Replicate<Series> start(int index) {
      return new Adjoints(this, index);
    }
  }

  private final FiniteSet set;
  private final Discrete law;
  private final double q;
  private final boolean elasticity;
  private final int d;
  private final long burnIn;
  private final SplittableRandom random;
  private final Side forward;
  private final Side backward;
  private final double[] sums;

  /** A column for each entry, and then one for the variance of the weights over their number. */
  private final Series series;

  private long steps;

  private Adjoints(Factory run, int index) {
    set = run.set;
    q = run.q;
    elasticity = run.elasticity;
    law = (Discrete) set.laws().get(0);
    d = set.dimension();
    burnIn = run.sizes.burnIn();
    random = new SplittableRandom(SplitMix.child(run.seed, index));
    forward = new Side(set.matrices(), run.sizes.particles(), run.start);
    backward = new Side(run.transposes, run.sizes.particles(), new double[0]);
    sums = new double[d * d + 1];
    series = new Series(run.cells, sums.length, 1);
  }

  @Override
  public void advance(Clock clock) {
    forward.move(clock);
    if (steps++ >= burnIn) {
      measure(clock);
    }
    forward.resample();
    backward.move(clock);
    backward.resample();
  }

  @Override
  public long length() {
    return steps;
  }

  @Override
  public Series record() {
    return series;
  }

  /** An entry's figure is NaN or infinite if some v·Au was zero. */
  private void measure(Clock clock) {
    int n = forward.logs.length;
    double[] products = new double[n];
    double[] weights = new double[n];
    for (int lane = 0; lane < n; lane++) {
      products[lane] = Dense.dot(backward.vectors[lane], forward.images[lane], 0);
      weights[lane] = q == 0 ? 0 : forward.logs[lane] + Elementary.log2(Math.abs(products[lane]));
    }
    Arrays.fill(sums, 0);
    sums[d * d] = weigh(weights) - 1.0 / n;
    double[] entries = set.matrices().entries();
    for (int lane = 0; lane < n; lane++) {
      poll(lane, clock);
      double factor =
          (q == 0 ? 1 : q) * weights[lane] / products[lane] * Elementary.exp2(-forward.logs[lane]);
      double[] u = forward.vectors[lane];
      for (int i = 0, e = 0; weights[lane] != 0 && i < d; i++) {
        double left = factor * backward.vectors[lane][i];
        for (int j = 0; j < d; j++, e++) {
          sums[e] += left * u[j] * (elasticity ? entries[forward.chosen[lane] * d * d + e] : 1);
        }
      }
    }
    series.add(sums, 1);
  }

  /** About once in a million multiplications. */
  private void poll(int lane, Clock clock) {
    if ((lane + 1) % (1 + (1 << 20) / (d * d + 64)) == 0) {
      clock.check();
    }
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

  private final class Side {
    private final Matrices matrices;
    private final double[][] vectors;
    private final double[][] images;
    private final double[] logs;
    private final int[] chosen;

    Side(Matrices matrices, int n, double[] start) {
      this.matrices = matrices;
      vectors = new double[n][];
      Arrays.setAll(
          vectors,
          lane ->
              start.length > 0
                  ? Starts.unit(start, d)
                  : Starts.generic(d, lane, set.traits().contains(Trait.NON_NEGATIVE)));
      images = new double[n][d];
      logs = new double[n];
      chosen = new int[n];
    }

    void move(Clock clock) {
      for (int lane = 0; lane < logs.length; lane++) {
        poll(lane, clock);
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
