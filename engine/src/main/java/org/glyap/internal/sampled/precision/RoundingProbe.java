package org.glyap.internal.sampled.precision;

import java.util.Arrays;
import java.util.BitSet;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.rmc.Propagator;
import org.glyap.internal.rmc.StreamDraws;
import org.glyap.internal.run.Job;

/**
 * Measures what single precision does to a moment. A small population moves in doubles, and each
 * particle's copy follows it in floats, through the same draws and the same resampling. Their log
 * weights drift apart by the rounding of entries, polynomials and sums, however the model magnifies
 * it. What 23 random bits cannot draw is judged from the tail of the weights.
 */
final class RoundingProbe {
  static final int PARTICLES = 128;
  static final int LEAST_STEPS = 64;

  /** The spacing of the uniform numbers in floats, and of floats above 1. */
  static final double CELL = 0x1p-23;

  /** Rare large errors can make the true drift a few times what a short probe sees. */
  private static final double SAFETY = 4;

  /** The tail's growth is read from the largest weight and the one of this rank. */
  private static final int RANK = 32;

  /**
   * Below q = 0 resampling favours the paths on which copies fly apart. Where the matrices smooth
   * directions that leaves no bias, so the copies are joined again after this many steps.
   */
  private static final int SMOOTH_STEPS = 4;

  private final Model model;
  private final double q;
  private final Kernel kernel = Kernels.SCALAR;
  private final Copy exact;
  private final Copy rounded;
  private final SharedDraws draws = new SharedDraws();

  /** How far each line of descent has drifted, in base-2 logarithms. */
  private final Row drifts;

  /**
   * Each weight over the mean of all steps, since one step's would hide a heavy tail; at q = 0,
   * each log stretch.
   */
  private final double[] sizes;

  private double growth;

  /** Follows the copies for some steps. At q = 0 they stand for the Lyapunov exponents. */
  RoundingProbe(Job job, Model model, double q, int steps) {
    this.model = model;
    this.q = q;
    double[] start = model.particle(job.start());
    exact = new Copy(Arithmetic.DOUBLE, start);
    rounded = new Copy(Arithmetic.SINGLE, start);
    drifts = exact.particles.addRow();
    sizes = new double[steps * PARTICLES];
    long seed = SplitMix.child(job.settings().seed(), -3);
    boolean smooth = q < 0 && Trait.SMOOTHING.isIn(job.model());
    for (int step = 0; step < steps; step++) {
      if (smooth && step % SMOOTH_STEPS == 0) {
        rounded.join(exact);
      }
      job.clock().check();
      draws.stream.seek(SplitMix.child(seed, step), 0, PARTICLES);
      step(step * PARTICLES, SplitMix.child(~seed, step));
    }
    growth /= steps;
    if (q != 0) {
      Arrays.setAll(sizes, i -> Elementary.exp2(sizes[i] - growth / Elementary.LN2));
    }
    kernel.abs(Elementary.LN2 / steps, drifts, 0, drifts, PARTICLES);
  }

  private void step(int at, long stream) {
    Row logs = exact.move();
    Row others = rounded.move();
    for (int lane = 0; lane < PARTICLES; lane++) {
      drifts.set(lane, drifts.get(lane) + others.get(lane) - logs.get(lane));
      sizes[at + lane] = logs.get(lane) * (q == 0 ? Elementary.LN2 : 1);
      growth += q == 0 ? sizes[at + lane] / PARTICLES : 0;
    }
    if (q != 0) {
      growth += exact.particles.prioritiseByLogs(kernel, logs) * Elementary.LN2;
      exact.particles.resample(kernel, stream);
      rounded.particles.follow(exact.particles);
    }
  }

  /** Whether the model draws in floats; one that works a lane at a time gains nothing by them. */
  boolean usesLanes() {
    return !draws.coarse.isEmpty();
  }

  /**
   * The variance that one particle's step adds to an estimate, with the start and correlations left
   * out.
   */
  double variance() {
    return Dense.variance(Arrays.copyOfRange(sizes, sizes.length / 2, sizes.length));
  }

  /** How far the value may be moved; NaN or infinite if the copies lost each other. */
  double bound() {
    double[] sorted =
        Arrays.stream(sizes).map(size -> q == 0 ? 1 + Math.abs(size) : size).sorted().toArray();
    double largest = sorted[sorted.length - 1];
    double drift = Arrays.stream(drifts.doubles()).average().orElseThrow();
    // A weight is rounded against the largest of its block.
    double weighing = q == 0 ? 0 : 2 * CELL * largest;
    return SAFETY * drift + CELL * (1 + Math.abs(growth)) + weighing + undrawn(sorted);
  }

  /**
   * The error from coarse draws. A float stands for a whole cell of uniform numbers, so it may miss
   * half of what the heaviest cell holds, whose weight is two factors of {@link #RANK} further out
   * than the probe went; and it moves each cut of a discrete law.
   */
  private double undrawn(double[] sorted) {
    if (!usesLanes()) {
      return 0;
    }
    double largest = sorted[sorted.length - 1];
    double heaviest = largest * Math.pow(largest / sorted[sorted.length - RANK], 2);
    boolean continuous = !model.laws().stream().allMatch(Discrete.class::isInstance);
    double cuts =
        model.chances().map(chance -> 1 / chance).max().orElse(0) * (q == 0 ? largest : 1);
    return CELL * ((continuous ? (1 + draws.coarse.cardinality() / 2.0) * heaviest : 0) + cuts);
  }

  /** The population in one arithmetic. */
  private final class Copy {
    private final Propagator propagator;
    private final Particles particles;

    Copy(Arithmetic arithmetic, double[] start) {
      propagator = new Propagator(model, arithmetic, PARTICLES);
      particles = new Particles(start.length, PARTICLES, arithmetic, null);
      Row.fill(start, particles.rows);
    }

    void join(Copy other) {
      for (int row = 0; row < particles.rows.length; row++) {
        other.particles.rows[row].copyTo(particles.rows[row], PARTICLES);
      }
    }

    Row move() {
      propagator.load(particles.rows, 0, PARTICLES);
      return propagator.advance(kernel, draws, q == 0 ? 1 : q, particles.rows, 0, PARTICLES);
    }
  }

  /** Gives both copies the numbers of floats, and notes which draws were asked for in floats. */
  private static final class SharedDraws implements Draws {
    final StreamDraws stream = new StreamDraws();
    final BitSet coarse = new BitSet();
    private final Row floats = Arithmetic.SINGLE.tile(PARTICLES).row();

    @Override
    public void uniform(Kernel kernel, int draw, Row out, int n) {
      stream.uniform(kernel, draw, out.isSingle() ? out : floats, n);
      if (out.isSingle()) {
        coarse.set(draw);
      } else {
        kernel.widen(floats, out, n);
      }
    }
  }
}
