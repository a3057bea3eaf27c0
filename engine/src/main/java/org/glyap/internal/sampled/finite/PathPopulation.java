package org.glyap.internal.sampled.finite;

import java.util.List;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.Mover;
import org.glyap.internal.rmc.Normaliser;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.rmc.TileDraws;
import org.jspecify.annotations.Nullable;

/**
 * One population, from the start to the horizon. It is resampled for the moment of some order, and
 * each particle keeps its length and its true weight. So the weighted mean of anything is unbiased.
 * Logarithms are to base 2. Not thread-safe.
 */
final class PathPopulation {
  /**
   * The population is resampled when its effective size falls below this share of K. The share is
   * high, since lattice draws need even weights.
   */
  private static final double RESAMPLED_BELOW = 0.9;

  private static final int TILE = 512;

  final Proposal proposal;
  final Kernel kernel;
  final int size;

  /** Each particle's log length over the start's, after a step that was measured. */
  final Row logLengths;

  /** The log lengths by which the particles are resampled. They are all finite. */
  final Row keys;

  /** The weights begin at 1/K, so a sum over the particles is a mean. */
  final Row logWeights;

  /** The weight of the particles that were sent to zero. They have left the population. */
  double logVanished;

  /** About the relative variance that resampling has added, and the least effective size. */
  double variance;

  double leastSize;

  /** Present if the lengths between the steps matter. */
  final @Nullable Bridge bridge;

  private final @Nullable StrandBalance balance;
  private final List<Mover> movers;
  private final TileDraws draws;
  private final Normaliser normaliser;
  private final Ranking ranking;
  private final Row[] images;
  private final Row[] units;
  private final Row logs;
  private final Row part;
  private final Row spare;
  private final Row priorities;
  private final Particles particles;
  private final Row euclideanLogs;
  private final int d;

  private long seed;
  private long step;
  private long moves;

  PathPopulation(Proposal proposal) {
    this.proposal = proposal;
    kernel = proposal.kernel().resolve();
    size = proposal.particles();
    Model model = proposal.guide().model();
    d = model.dimension();
    Tile whole = Arithmetic.DOUBLE.tile(size);
    Tile tile = Arithmetic.DOUBLE.tile(Math.min(size, TILE));
    movers = proposal.guide().moves().stream().map(stage -> stage.mover(tile)).toList();
    normaliser = new Normaliser(d, tile);
    ranking = new Ranking(size, proposal.isOrderedByDirection() ? d : 0, tile);
    draws = proposal.guide().draws(ranking);
    images = tile.rows(model.rows());
    units = tile.rows(d);
    logs = tile.row();
    part = tile.row();
    spare = tile.row();
    particles = new Particles(model.rows(), size, Arithmetic.DOUBLE, ranking.ordering);
    euclideanLogs = particles.addRow();
    keys = particles.addRow();
    balance = !proposal.mixed() ? null : new StrandBalance(proposal.strands(), particles, d, tile);
    Bridge.Roughness roughness = proposal.roughness();
    bridge = roughness == null ? null : new Bridge(roughness, proposal.length(), particles, d);
    logLengths = whole.row();
    logWeights = whole.row();
    priorities = whole.row();
  }

  /** Goes back to the start, on another stream. */
  void begin(long other) {
    seed = other;
    step = 0;
    moves = 0;
    Row.fill(proposal.guide().model().particle(proposal.start()), particles.rows);
    euclideanLogs.fill(0);
    keys.fill(0);
    logWeights.fill(-Elementary.log2(size));
    logVanished = Logs.ZERO;
    variance = 0;
    leastSize = size;
    ranking.keep();
    if (bridge != null) {
      bridge.begin();
    }
    if (balance != null) {
      balance.begin();
    }
  }

  /** Takes a step, and if asked fills the {@link #logLengths}. */
  void step(boolean measured, Clock clock) {
    step++;
    for (int stage = 0; stage < movers.size(); stage++) {
      takeStage(movers.get(stage), measured && stage == movers.size() - 1, clock);
    }
  }

  /**
   * Russian roulette: half of the time the run may end here, and otherwise its weights are doubled.
   * It tells whether the run goes on.
   */
  boolean survivesRoulette() {
    kernel.affine(1, logWeights, 1, logWeights, size);
    return SplitMix.child(~seed, moves) < 0;
  }

  private void takeStage(Mover mover, boolean measured, Clock clock) {
    long stream = SplitMix.child(seed, ++moves);
    if (moves > 1) {
      ranking.sort(particles.rows, keys.doubles(), logWeights.doubles());
      resample(~stream);
    }
    for (int offset = 0; offset < size; offset += TILE) {
      clock.check();
      int n = Math.min(TILE, size - offset);
      draws.seek(stream, offset, size);
      move(mover, offset, n);
      measure(measured, offset, n);
    }

    for (int lane = 0; lane < size; lane++) {
      if (keys.get(lane) == Logs.ZERO) {
        logVanished = Logs.sum(logVanished, logWeights.get(lane));
        logWeights.set(lane, Logs.ZERO);
        logLengths.set(lane, 0);
        euclideanLogs.set(lane, 0);
        keys.set(lane, 0);
        if (balance != null) {
          balance.clear(lane);
        }
      }
    }
  }

  private void move(Mover mover, int offset, int n) {
    Row[] rows = particles.rows;
    mover.locate(offset);
    for (int row = 0; row < images.length; row++) {
      rows[row].copyTo(offset, images[row], 0, n);
    }
    mover.move(kernel, draws, images, n);
    normaliser.split(kernel, images, 1, units, 0, logs, n);
    for (int row = 0; row < images.length; row++) {
      (row < d ? units : images)[row].copyTo(0, rows[row], offset, n);
    }
    if (!mover.isPlain() || draws != ranking) {
      logWeights.copyTo(offset, part, 0, n);
      mover.adjust(kernel, 0, part, n);
      draws.adjust(kernel, part, n);
      part.copyTo(0, logWeights, offset, n);
    }
    euclideanLogs.copyTo(offset, part, 0, n);
    kernel.add(logs, part, logs, n);
    logs.copyTo(0, euclideanLogs, offset, n);
  }

  private void measure(boolean measured, int offset, int n) {
    if (measured) {
      proposal.length().logs(kernel, units, part, spare, n);
      kernel.combine(
          1, part, 1, logs, -Elementary.log2(proposal.length().of(proposal.start())), part, n);
      part.copyTo(0, logLengths, offset, n);
    }
    if (balance != null) {
      balance.measure(kernel, units, logs, offset, n);
    }
    List<double[]> covectors = proposal.covectors();
    if (!covectors.isEmpty()) {
      double[] covector =
          covectors.get((int) Math.min(proposal.steps() - step, covectors.size() - 1));
      part.fill(0);
      for (int row = 0; row < d; row++) {
        kernel.abs(covector[row], units[row], 0, spare, n);
        kernel.add(spare, part, part, n);
      }
      kernel.log2Ordinary(1, part, part, n);
      kernel.add(logs, part, logs, n);
    }
    logs.copyTo(0, keys, offset, n);
  }

  /** Resamples if the weights are uneven, by rank, so that the children are in order too. */
  private void resample(long stream) {
    if (balance != null) {
      balance.balance(kernel, logWeights, keys, proposal.tilt(), size);
    }
    Row favoured = balance == null ? keys : balance.logFactors;
    double power = balance == null ? proposal.tilt() : 1;
    kernel.combine(1, logWeights, power, favoured, 0, priorities, size);
    double logSpacing = particles.prioritiseByLogs(kernel, priorities);
    double effective = particles.effectiveSize();
    if (!Double.isFinite(logSpacing) || effective >= RESAMPLED_BELOW * size) {
      ranking.rank();
      return;
    }
    variance += 1 / effective - 1.0 / size;
    leastSize = Math.min(leastSize, effective);
    particles.resample(kernel, stream);
    kernel.affine(-power, favoured, logSpacing, logWeights, size);
    ranking.keep();
  }
}
