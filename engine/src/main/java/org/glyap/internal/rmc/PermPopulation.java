package org.glyap.internal.rmc;

import java.util.Arrays;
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
  private final int[] ancestors;
  private final Row tile;

  /** Before a step: each child's share of the total weight, times K. */
  private final double[] inherited;

  private final double[] weights;
  private final Row weightRow;
  private Row[] current;
  private Row[] next;
  private int tilesBetweenPolls = Integer.MAX_VALUE;
  private Clock clock = Clock.UNLIMITED;
  private long stream;
  private int size;
  private double effectiveSize;
  private double logPeak;

  public PermPopulation(
      Step step,
      double q,
      int particles,
      double[] start,
      Pruning pruning,
      Kernel kernel,
      long seed) {
    this.step = step;
    Memory.require(TunedPopulation.bytes(step, particles), particles);
    this.q = q;
    this.pruning = pruning;
    this.kernel = kernel;
    capacity = particles;
    size = particles;
    stream = seed;
    propagator = new Propagator(step, Arithmetic.DOUBLE, particles);
    ancestors = new int[particles];
    tile = Arithmetic.DOUBLE.tile(Propagator.TILE).row();
    inherited = new double[particles];
    weights = new double[Kernel.padded(particles)];
    weightRow = new Row(weights);
    current = Arithmetic.DOUBLE.tile(particles).rows(step.rows());
    next = Arithmetic.DOUBLE.tile(particles).rows(step.rows());
    Arrays.fill(inherited, 1);
    double[] first = step.particle(Starts.unit(start, step.dimension()));
    Row.place(first, current, 0);
  }

  @Override
  public void set(int row, double value) {
    current[row].fill(value);
  }

  @Override
  public void watch(Clock other, int period) {
    tilesBetweenPolls = period;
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
      propagator.gather(current, ancestors, offset, n);
      draws.seek(stream, offset, capacity);
      Row logs = propagator.advance(kernel, draws, q, next, offset, n);
      logPeak = Math.max(logPeak, kernel.largest(logs, Kernel.padded(n)));
      logs.copyTo(0, weightRow, offset, n);
    }
    if (Double.isInfinite(logPeak)) {
      return logPeak;
    }
    stream = SplitMix.skip(stream, (long) step.draws() * capacity);
    Row[] previous = current;
    current = next;
    next = previous;
    kernel.exp2(1, weightRow, -logPeak, weightRow, size);
    double total = 0;
    double squares = 0;
    for (int i = 0; i < size; i++) {
      weights[i] *= inherited[i];
      total += weights[i];
      squares += weights[i] * weights[i];
    }
    effectiveSize = total * total / squares;
    branch(capacity / total);
    return (logPeak + Elementary.log2(total / capacity)) * Elementary.LN2;
  }

  /** Counts the copies, then lists them through a comb that thins them to K if they are more. */
  private void branch(double scale) {
    long copies = 0;
    for (int offset = 0; offset < size; offset += Propagator.TILE) {
      int n = Math.min(Propagator.TILE, size - offset);
      kernel.uniform(SplitMix.skip(stream, offset), tile, n);
      for (int i = offset; i < offset + n; i++) {
        double weight = weights[i] * scale;
        weights[i] = weight >= pruning.low() ? weight : tile.get(i - offset) < 0.5 ? 0 : 2 * weight;
        copies += copies(weights[i]);
      }
    }
    double spacing = Math.max(1, (double) copies / capacity);
    double tooth = spacing * Elementary.fraction(SplitMix.next(SplitMix.skip(stream, capacity)));
    stream = SplitMix.skip(stream, capacity + 1L);
    int children = 0;
    long passed = 0;
    for (int i = 0; i < size; i++) {
      long offspring = copies(weights[i]);
      for (passed += offspring; tooth < passed && children < capacity; tooth += spacing) {
        ancestors[children] = i;
        inherited[children++] = weights[i] / offspring * spacing;
      }
    }
    size = children;
  }

  private long copies(double weight) {
    return (long) Math.ceil(weight / pruning.high());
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
