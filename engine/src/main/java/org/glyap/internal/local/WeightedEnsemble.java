package org.glyap.internal.local;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.rmc.Mover;
import org.glyap.internal.rmc.Particles;

/**
 * A small weighted population on the branches of a {@link ChartedBranches}. Its law settles to the
 * one that the moment weighs, but its particles are spread by {@link Strata}. Not thread-safe.
 */
final class WeightedEnsemble {
  /**
   * What the populations of a run share.
   *
   * @param bulks one for each regime
   * @param burnIn the steps in which a direction forgets a branch
   * @param farLaws of the next branch, for particles that are {@link Bulk#FAR} out
   */
  record Dynamics(
      ChartedBranches charted, List<Bulk> bulks, long burnIn, ChartedBranches.BranchLaw[] farLaws)
      implements Serializable {
    Dynamics(ChartedBranches charted, List<Bulk> bulks, long burnIn) {
      this(charted, bulks, burnIn, charted.q == 0 ? charted.branchLaws : charted.farLaws());
    }
  }

  final int size;
  final Tile tile;

  /** Each particle's coordinates in the chart of its regime. */
  final Row[] coordinates;

  /** Each particle's mass. Where it is zero, the other rows may hold anything. */
  final Row masses;

  /** log₂ of each particle's last stretch. */
  final Row logs;

  final Particles particles;

  /** The particles' vectors, each of length 1 in the chart of its regime. */
  final Row[] vectors;

  /** The number of each particle's regime. */
  private final Row regimes;

  private final Dynamics dynamics;
  private final ChartedBranches charted;
  private final Kernel kernel;
  private final long seed;
  private final Mover mover;
  private final Projector projector;
  private final Strata strata;
  private final Row sizes;
  private final Row factors;
  private final Row choices;
  private final Row spare;
  private final Row distances;
  private final Row smallness;

  private final int[] stratumOfLane;
  private final Row priorities;

  /** Each particle's mass after resampling, before the step's factor. */
  private final Row inherited;

  /** Each particle's residual, in units of the first level: see {@link #flagResiduals}. */
  private final Row residualSizes;

  /** The rarity of each particle's recent branches, which fades over a burn-in. */
  private final Row rarities;

  /** The level of each particle in its bulk, before its last step. */
  private final Row levels;

  private boolean keepsOnlyFar;

  private long steps;
  private int frontier;
  private double frontierMass = 1;
  private double total = 1;

  /** Takes its particles evenly from a sample, whatever their masses. */
  WeightedEnsemble(Dynamics dynamics, ParticleSample start, int size, Kernel kernel, long seed) {
    this.dynamics = dynamics;
    this.size = size;
    this.kernel = kernel;
    this.seed = seed;
    charted = dynamics.charted;
    tile = Arithmetic.DOUBLE.tile(size);
    mover = charted.products.mover(tile);
    projector = new Projector(charted.shape(), tile);
    strata = new Strata(charted.charts.size());
    coordinates = projector.coordinates;
    particles = new Particles(charted.branches.dimension(), size, Arithmetic.DOUBLE, null);
    vectors = particles.rows;
    regimes = particles.addRow();
    inherited = particles.addRow();
    residualSizes = particles.addRow();
    rarities = particles.addRow();
    levels = particles.addRow();
    masses = tile.row();
    logs = tile.row();
    sizes = tile.row();
    factors = tile.row();
    choices = tile.row();
    spare = tile.row();
    distances = tile.row();
    smallness = tile.row();
    stratumOfLane = new int[size];
    priorities = tile.row();
    fill(start);
  }

  private void fill(ParticleSample start) {
    double sum = 0;
    for (int lane = 0; lane < size; lane++) {
      int source = (int) ((lane + Elementary.fraction(SplitMix.next(seed))) * start.size() / size);
      Row.place(start.vectors()[source], vectors, lane);
      regimes.set(lane, start.regimes()[source]);
      masses.set(lane, start.masses()[source]);
      sum += start.masses()[source];
    }
    kernel.affine(1 / sum, masses, 0, masses, size);
    locate();
  }

  /**
   * Resamples and moves.
   *
   * @param logGrowth log₂ of the factor that is taken out of the masses
   * @param restoring the share of the total mass's logarithm that is taken out too
   * @return log₂ of the factor by which the step multiplied the total, before either; not finite if
   *     the population is lost
   */
  double step(double logGrowth, double restoring) {
    long stream = SplitMix.child(seed, ++steps);
    if (!resample(~stream)) {
      return Double.NEGATIVE_INFINITY;
    }
    draw(stream);
    mover.move(kernel, (unused, draw, out, n) -> choices.copyTo(out, n), vectors, size);
    locate();
    if (charted.q != 0) {
      kernel.combine(charted.q, logs, 1, factors, 0, factors, size);
    }
    kernel.add(logs, sizes, logs, size);
    double peak = Logs.scale(kernel, factors, size);
    kernel.rescale(factors, inherited, masses, 0, size);
    double sum = Dense.sum(masses.doubles(), size);
    double logSum = peak + Elementary.log2(sum);
    double growth = logSum - Elementary.log2(total);
    total = Elementary.exp2((1 - restoring) * (logSum - logGrowth));
    kernel.affine(total / sum, masses, 0, masses, size);
    return growth;
  }

  /** Tells whether any mass was left to resample. */
  private boolean resample(long stream) {
    double[] values = masses.doubles();
    Row[] points = charted.shape().linear() ? vectors : coordinates;
    if (regimeCount() == 1) {
      dynamics.bulks.get(0).distances(kernel, points, distances, smallness, spare, size);
    } else {
      for (int lane = 0; lane < size; lane++) {
        distances.set(lane, dynamics.bulks.get(regime(lane)).distance(points, lane));
      }
    }
    if (!stratify(distances.doubles(), values)) {
      return false;
    }
    strata.prioritise(stratumOfLane, values, priorities.doubles());
    // A child's mass is its parent's, over the number of children that the parent could expect.
    double spacing = particles.prioritise(kernel, priorities, size);
    kernel.divide(masses, priorities, inherited, size);
    particles.resample(kernel, stream);
    kernel.affine(spacing, inherited, 0, inherited, size);
    return true;
  }

  int regimeCount() {
    return charted.charts.size();
  }

  /** Writes 1 in the lanes that are in a regime, and 0 elsewhere. */
  void members(int regime, Row out) {
    double[] flags = out.doubles();
    double[] numbers = regimes.doubles();
    for (int lane = 0; lane < size; lane++) {
      flags[lane] = numbers[lane] == regime ? 1 : 0;
    }
  }

  /** From now on a particle loses its mass unless it is {@link Bulk#FAR} out. */
  void keepOnlyFar() {
    keepsOnlyFar = true;
  }

  int regime(int lane) {
    return (int) regimes.get(lane);
  }

  /** Puts each particle in its stratum, and tells whether any has mass. */
  private boolean stratify(double[] distance, double[] values) {
    boolean alive = false;
    for (int lane = 0; lane < size; lane++) {
      double residual = residualSizes.get(lane);
      int level = Bulk.level(distance[lane] > residual ? distance[lane] : residual);
      // Rounds up, since a rarity is never negative.
      stratumOfLane[lane] =
          Strata.of(regime(lane), level, (int) (rarities.get(lane) + (1 - 0x1p-20)));
      levels.set(lane, level);
      values[lane] = keepsOnlyFar && level < Bulk.FAR ? 0 : values[lane];
      alive |= values[lane] > 0;
      if (level > frontier && values[lane] > 0) {
        frontier = level;
        frontierMass = values[lane] / total;
      }
    }
    return alive;
  }

  private void draw(long stream) {
    kernel.uniform(stream, choices, size);
    double[] numbers = choices.doubles();
    double[] logFactors = factors.doubles();
    double[] logSizes = sizes.doubles();
    int[] entered = charted.branches.regimes();
    double width = 1.0 / entered.length;
    double fading = 2.0 / dynamics.burnIn;
    for (int lane = 0; lane < size; lane++) {
      ChartedBranches.BranchLaw next =
          (levels.get(lane) < Bulk.FAR ? charted.branchLaws : dynamics.farLaws)[regime(lane)];
      int branch = (int) next.law().quantile(numbers[lane]);
      // The middle of the uniform numbers that stand for this matrix.
      numbers[lane] = (branch + 0.5) * width;
      logFactors[lane] = next.logFactors()[branch];
      regimes.set(lane, entered[branch]);
      logSizes[lane] = charted.branches.logSizes()[branch];
      double left = rarities.get(lane) - fading;
      rarities.set(lane, left > next.rarities()[branch] ? left : next.rarities()[branch]);
    }
  }

  /** Finds the coordinates, and brings each vector to length 1. */
  private void locate() {
    if (regimeCount() == 1) {
      projector.project(kernel, charted.maps[0], vectors, size);
    } else {
      projector.project(kernel, charted.charts, regimes, vectors, size);
    }
    projector.logs.copyTo(logs, size);
    kernel.exp2(-1, logs, 0, spare, size);
    for (Row row : vectors) {
      // A vector that was sent to zero stays zero.
      kernel.when(row, spare, row, size);
    }
  }

  /**
   * From now on a particle also counts as far out if its residual is large, and so do its children.
   * That draws the population to the edge of the directions that occur, where a polynomial is at
   * its worst.
   *
   * @param first the residual at which the first level begins
   */
  void flagResiduals(Row residuals, double first) {
    kernel.abs(1 / first, residuals, 0, residualSizes, size);
  }

  /** The furthest level of a {@link Bulk} that any particle has reached. */
  int frontier() {
    return frontier;
  }

  /** Returns the share of the mass that the first particle to reach the frontier had. */
  double frontierMass() {
    return frontierMass;
  }

  double[] regimeMasses() {
    double[] sums = new double[regimeCount()];
    for (int lane = 0; lane < size; lane++) {
      sums[regime(lane)] += masses.get(lane);
    }
    return sums;
  }

  /** The variance of the last step's log stretch. */
  double stretchVariance() {
    double sum = 0;
    double squares = 0;
    for (int lane = 0; lane < size; lane++) {
      double log = logs.get(lane) * Elementary.LN2;
      if (Double.isFinite(log)) {
        sum += masses.get(lane) / total * log;
        squares += masses.get(lane) / total * log * log;
      }
    }
    return Math.max(0, squares - sum * sum);
  }

  /** The particles that have any mass. */
  ParticleSample sample() {
    int[] alive = IntStream.range(0, size).filter(lane -> masses.get(lane) > 0).toArray();
    double[][] copies = new double[alive.length][vectors.length];
    for (int i = 0; i < alive.length; i++) {
      for (int row = 0; row < vectors.length; row++) {
        copies[i][row] = vectors[row].get(alive[i]);
      }
    }
    return new ParticleSample(
        copies,
        Arrays.stream(alive).map(this::regime).toArray(),
        Arrays.stream(alive).mapToDouble(masses::get).toArray());
  }
}
