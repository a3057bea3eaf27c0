package org.glyap.internal.rmc;

import java.util.Arrays;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Memory;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.Settings;

/**
 * Pruning and cloning, breadth first (Grassberger, 1997; the paper's section VI). Particles keep
 * their weights, and only those outside the thresholds are touched. Random thinning keeps the
 * population within K.
 */
public final class PermPopulation implements MomentPopulation {
  private final Model model;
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
  private final int tilesBetweenPolls;
  private Clock clock = Clock.UNLIMITED;
  private long stream;
  private int size;
  private double effectiveSize;
  private double logPeak;

  public PermPopulation(Model model, Settings settings, double q, int particles, long seed) {
    this.model = model;
    Memory.require(Memory.ofPopulation(model, particles), particles);
    this.q = q;
    tilesBetweenPolls = Propagator.tilesBetweenPolls(model);
    pruning = settings.pruning();
    kernel = settings.kernel().resolve();
    capacity = particles;
    size = particles;
    stream = seed;
    propagator = new Propagator(model, Arithmetic.DOUBLE, particles);
    ancestors = new int[particles];
    tile = Arithmetic.DOUBLE.tile(Propagator.TILE).row();
    inherited = new double[particles];
    weights = new double[Kernel.padded(particles)];
    weightRow = new Row(weights);
    current = Arithmetic.DOUBLE.tile(particles).rows(model.rows());
    next = Arithmetic.DOUBLE.tile(particles).rows(model.rows());
    Arrays.fill(inherited, 1);
    double[] first = model.particle(Starts.unit(settings.sampling().start(), model.dimension()));
    Row.place(first, current, 0);
  }

  @Override
  public void set(int row, double value) {
    current[row].fill(value);
  }

  @Override
  public void watch(Clock other) {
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
    stream = SplitMix.skip(stream, (long) model.draws() * capacity);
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
