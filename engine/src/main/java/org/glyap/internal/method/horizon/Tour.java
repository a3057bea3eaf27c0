package org.glyap.internal.method.horizon;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.clock.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.Lineage;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.method.Length;
import org.glyap.internal.method.population.Survivors;
import org.glyap.internal.model.Model;
import org.glyap.internal.mover.Mover;
import org.glyap.internal.mover.Normaliser;
import org.glyap.internal.numeric.Dense;

/**
 * One population, from the start to the horizon. It is resampled as at some order, and each
 * particle keeps its length and its true weight. So the weighted mean of anything is unbiased.
 * Logarithms are to base 2. Not thread-safe.
 */
final class Tour {
  /**
   * It is resampled when its effective size falls below this share. Equal weights suit the lattice.
   */
  private static final double RESAMPLED_BELOW = 0.9;

  private static final int TILE = 512;

  /**
   * What the tours of a run share.
   *
   * @param guides see {@link Course}; empty for Euclid's length
   */
  record Setting(
      Model model,
      double tilt,
      double[] start,
      Length length,
      List<double[]> guides,
      long steps,
      int particles,
      KernelChoice kernel)
      implements Serializable {
    Setting with(int otherParticles) {
      return new Setting(model, tilt, start, length, guides, steps, otherParticles, kernel);
    }

    Setting until(long otherSteps) {
      return new Setting(model, tilt, start, length, guides, otherSteps, particles, kernel);
    }

    /** Roughly the nanoseconds of a tour. */
    double cost() {
      return (double) steps * particles * (14 + model.cost() + 0.8 * model.rows());
    }
  }

  final Setting setting;
  final Kernel kernel;
  final int size;

  /** Each particle's log length over the start's, after a step that was measured. */
  final Row logLengths;

  /** The weights begin at 1/K, so a sum over the particles is a mean. */
  final Row logWeights;

  /** The weight of the particles that were sent to zero. They have left the population. */
  double logVanished;

  /** About the relative variance that resampling has added, and the least effective size. */
  double variance;

  double leastSize;

  private final Mover mover;
  private final Normaliser normaliser;
  private final Ranking ranking;
  private final Row[] images;
  private final Row[] units;
  private final Row logs;
  private final Row part;
  private final Row spare;
  private final Row priorities;
  private final double[] sorted;
  private final int[] parents;
  private final int d;

  /** The model's rows, then the Euclidean log length, and that in the guide. */
  private Row[] rows;

  private Row[] next;
  private long seed;
  private long step;

  Tour(Setting setting) {
    this.setting = setting;
    kernel = setting.kernel.resolve();
    size = setting.particles;
    d = setting.model.dimension();
    Tile whole = Arithmetic.DOUBLE.tile(size);
    Tile tile = Arithmetic.DOUBLE.tile(Math.min(size, TILE));
    mover = setting.model.mover(tile);
    normaliser = new Normaliser(d, tile);
    ranking = new Ranking(size, tile);
    images = tile.rows(setting.model.rows());
    units = tile.rows(d);
    logs = tile.row();
    part = tile.row();
    spare = tile.row();
    rows = whole.rows(images.length + 2);
    next = whole.rows(rows.length);
    logLengths = whole.row();
    logWeights = whole.row();
    priorities = whole.row();
    sorted = new double[size];
    parents = new int[size];
  }

  /** Goes back to the start, on another stream. */
  void begin(long other) {
    seed = other;
    step = 0;
    Row.fill(Arrays.copyOf(setting.model.particle(setting.start), rows.length), rows);
    logWeights.fill(-Elementary.log2(size));
    logVanished = Logs.ZERO;
    variance = 0;
    leastSize = size;
    ranking.keep();
  }

  /** The log lengths by which the particles are resampled. They are all finite. */
  Row keys() {
    return rows[rows.length - 1];
  }

  /** Takes a step, and if asked fills the {@link #logLengths}. */
  void step(boolean measured, Clock clock) {
    long stream = SplitMix.child(seed, ++step);
    if (step > 1) {
      ranking.sort(keys().doubles(), logWeights.doubles());
      resample(Elementary.fraction(SplitMix.next(~stream)));
    }
    for (int offset = 0; offset < size; offset += TILE) {
      clock.check();
      int n = Math.min(TILE, size - offset);
      ranking.seek(stream, offset, n);
      move(offset, n);
      measure(measured, offset, n);
    }
    double[] keys = keys().doubles();
    for (int lane = 0; lane < size; lane++) {
      if (keys[lane] == Logs.ZERO) {
        logVanished = Logs.sum(logVanished, logWeights.get(lane));
        logWeights.set(lane, Logs.ZERO);
        logLengths.set(lane, 0);
        rows[images.length].set(lane, 0);
        keys[lane] = 0;
      }
    }
  }

  private void move(int offset, int n) {
    mover.locate(offset);
    for (int row = 0; row < images.length; row++) {
      rows[row].copyTo(offset, images[row], 0, n);
    }
    mover.move(kernel, ranking, images, n);
    normaliser.split(kernel, images, 1, units, 0, logs, n);
    for (int row = 0; row < images.length; row++) {
      (row < d ? units : images)[row].copyTo(0, rows[row], offset, n);
    }
    if (!mover.isPlain()) {
      logWeights.copyTo(offset, part, 0, n);
      mover.adjust(kernel, 0, part, n);
      part.copyTo(0, logWeights, offset, n);
    }
    rows[images.length].copyTo(offset, part, 0, n);
    kernel.add(logs, part, logs, n);
    logs.copyTo(0, rows[images.length], offset, n);
  }

  private void measure(boolean measured, int offset, int n) {
    if (measured) {
      setting.length.logs(kernel, units, part, spare, n);
      kernel.combine(1, part, 1, logs, -Elementary.log2(setting.length.of(setting.start)), part, n);
      part.copyTo(0, logLengths, offset, n);
    }
    if (!setting.guides.isEmpty()) {
      double[] guide =
          setting.guides.get((int) Math.min(setting.steps - step, setting.guides.size() - 1));
      part.fill(0);
      for (int row = 0; row < d; row += 2) {
        kernel.combineThree(
            1,
            part,
            guide[row],
            units[row],
            row + 1 < d ? guide[row + 1] : 0,
            units[Math.min(row + 1, d - 1)],
            part,
            n);
      }
      kernel.log2Ordinary(1, part, part, n);
      kernel.add(logs, part, logs, n);
    }
    logs.copyTo(0, keys(), offset, n);
  }

  /** In order of length, so that the children are in order too. */
  private void resample(double phase) {
    kernel.combine(1, logWeights, setting.tilt, keys(), 0, priorities, size);
    double peak = Logs.scale(kernel, priorities, size);
    double[] values = priorities.doubles();
    double total = 0;
    for (int lane = 0; lane < size; lane++) {
      total += values[lane];
    }
    double effective = total * total / Dense.dot(values, values, 0);
    if (!(effective < RESAMPLED_BELOW * size)) {
      return;
    }
    variance += 1 / effective - 1.0 / size;
    leastSize = Math.min(leastSize, effective);
    for (int rank = 0; rank < size; rank++) {
      sorted[rank] = values[ranking.order[rank]];
    }
    double spacing = Survivors.choose(sorted, size, phase, parents);
    for (int lane = 0; lane < size; lane++) {
      parents[lane] = ranking.order[parents[lane]];
    }
    Lineage.gather(rows, parents, 0, next, size);
    Row[] old = rows;
    rows = next;
    next = old;
    kernel.affine(-setting.tilt, keys(), peak + Elementary.log2(spacing), logWeights, size);
    ranking.keep();
  }
}
