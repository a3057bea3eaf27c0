package org.glyap.internal.rmc;

import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Memory;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;

/**
 * Pruning and cloning, breadth first (Grassberger, 1997; the paper's section VI). Particles keep
 * their weights, and only those outside the thresholds are touched. Random thinning keeps the
 * population within K.
 */
public final class PermPopulation implements MomentPopulation {
  private final Step step;
  private final double q;
  private final Pruning pruning;
  private final Kernel kernel;
  private final int capacity;
  private final Propagator propagator;
  private final StreamDraws draws = new StreamDraws();
  private final Particles particles;

  /** Each particle's share of the total weight, times K. */
  private final Row weights;

  /** log₂ of each particle's last factor, and later its number of copies. */
  private final Row scratch;

  private final Row uniforms = Arithmetic.DOUBLE.tile(Propagator.TILE).row();
  private int tilesBetweenPolls = Integer.MAX_VALUE;
  private Clock clock = Clock.UNLIMITED;
  private long stream;
  private int size;
  private double effectiveSize;
  private double logPeak;

  public PermPopulation(
      Step step,
      double q,
      int capacity,
      double[] start,
      Pruning pruning,
      Kernel kernel,
      long seed) {
    this.step = step;
    Memory.require(Particles.bytes(step, capacity), capacity);
    this.q = q;
    this.pruning = pruning;
    this.kernel = kernel;
    this.capacity = capacity;
    size = capacity;
    stream = seed;
    propagator = new Propagator(step, Arithmetic.DOUBLE, capacity);
    particles = new Particles(step.rows(), capacity, Arithmetic.DOUBLE, null);
    weights = particles.addRow();
    weights.fill(1);
    scratch = Arithmetic.DOUBLE.tile(capacity).row();
    Row.fill(step.particle(Starts.unit(start, step.dimension())), particles.rows);
  }

  @Override
  public void set(int row, double value) {
    particles.rows[row].fill(value);
  }

  @Override
  public void watch(Clock other, int tiles) {
    tilesBetweenPolls = tiles;
    clock = other;
  }

  @Override
  public double step() {
    logPeak = Double.NEGATIVE_INFINITY;
    for (int offset = 0; offset < size; offset += Propagator.TILE) {
      int n = Math.min(Propagator.TILE, size - offset);
      if ((offset / Propagator.TILE + 1) % tilesBetweenPolls == 0) {
        clock.check();
      }
      propagator.load(particles.rows, offset, n);
      draws.seek(stream, offset, capacity);
      Row logs = propagator.advance(kernel, draws, q, particles.rows, offset, n);
      logPeak = Math.max(logPeak, kernel.largest(logs, Kernel.padded(n)));
      logs.copyTo(0, scratch, offset, n);
    }
    if (Double.isInfinite(logPeak)) {
      return logPeak;
    }
    stream = SplitMix.skip(stream, (long) step.draws() * capacity);
    kernel.exp2(1, scratch, -logPeak, scratch, size);
    kernel.rescale(scratch, weights, weights, 0, size);
    double total = 0;
    double squares = 0;
    for (int i = 0; i < size; i++) {
      total += weights.get(i);
      squares += weights.get(i) * weights.get(i);
    }
    effectiveSize = total * total / squares;
    branch(capacity / total);
    return (logPeak + Elementary.log2(total / capacity)) * Elementary.LN2;
  }

  /** Prunes and clones. If that gives more than K copies, systematic resampling thins them to K. */
  private void branch(double scale) {
    double total = 0;
    for (int offset = 0; offset < size; offset += Propagator.TILE) {
      int n = Math.min(Propagator.TILE, size - offset);
      kernel.uniform(SplitMix.skip(stream, offset), uniforms, n);
      for (int i = offset; i < offset + n; i++) {
        double weight = weights.get(i) * scale;
        if (weight < pruning.low()) {
          weight = uniforms.get(i - offset) < 0.5 ? 0 : 2 * weight;
        }
        double copies = Math.ceil(weight / pruning.high());
        scratch.set(i, copies);
        weights.set(i, weight / copies);
        total += copies;
      }
    }
    scratch.fill(size, capacity, 0);
    size = (int) Math.min(total, capacity);
    particles.prioritise(kernel, scratch, size);
    particles.resample(kernel, SplitMix.skip(stream, capacity));
    kernel.affine(total / size, weights, 0, weights, size);
    stream = SplitMix.skip(stream, capacity + 1L);
  }

  @Override
  public double effectiveSize() {
    return effectiveSize;
  }

  @Override
  public double logPeak() {
    return logPeak * Elementary.LN2;
  }
}
