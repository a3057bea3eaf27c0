package org.glyap.internal.sampled.moments.paths;

import java.util.List;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Memory;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.rmc.Propagator;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.rmc.StreamDraws;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.burnin.BurnIn;
import org.glyap.internal.run.burnin.Mixing;
import org.glyap.internal.sampled.precision.Precisions;
import org.jspecify.annotations.Nullable;

/**
 * Plain Monte Carlo with no resampling (Vanneste, section III). One set of paths serves every
 * order. A replicate's length is its number of tiles of paths, each followed to its end while it is
 * in cache.
 */
public final class BruteForce implements Replicate<PathEstimator.Seen> {
  /** The variance of a path's weight grows exponentially with its length, so paths are short. */
  private static final long USUAL_STEPS = 8;

  private static final long LONGEST_PROBE = 1024;

  /** Enough replicates to share among the threads of any machine, in a number that none changes. */
  private static final int MOST_REPLICATES = 64;

  /** The weights are about log-normal, so their sample variance is a poor guide below this. */
  private static final double LEAST_EFFECTIVE = 300;

  /** Tile t of replicate r is tile t·replicates + r of the first {@code paths} paths. */
  private record Factory(
      Model model,
      Settings settings,
      Arithmetic arithmetic,
      double[] orders,
      Sizes sizes,
      long paths)
      implements Replicate.Factory<PathEstimator.Seen> {
    @Override
    public Replicate<PathEstimator.Seen> start(int index) {
      return new BruteForce(this, index);
    }

    int lanes() {
      return (int) Math.min(paths, Propagator.TILE);
    }

    int replicates() {
      return (int) Math.min(MOST_REPLICATES, (paths + lanes() - 1) / lanes());
    }

    long firstTiles() {
      return (paths - 1) / lanes() / replicates() + 1;
    }

    /**
     * The last of the first tiles may be short or empty, so that the paths number what was asked.
     */
    int paths(int replicate, long tile) {
      long left = paths - (tile * replicates() + replicate) * lanes();
      return tile >= firstTiles() ? lanes() : (int) Math.max(0, Math.min(lanes(), left));
    }
  }

  private final Factory run;
  private final int index;
  private final PathEstimator.Seen seen;
  private final StreamDraws draws = new StreamDraws();
  private @Nullable Propagator propagator;
  private long stream;
  private long tiles;

  /** Estimates ℓ at each of some orders. */
  public static List<Result> estimates(Job job, double[] orders) {
    job.uses(Option.PARTICLES, Option.STEPS, Option.BURN_IN, Option.REPLICATES);
    return new Precisions(job, job.model(), orders, 1)
        .run(arithmetic -> estimator(job, arithmetic, orders));
  }

  private static PathEstimator estimator(Job job, Arithmetic arithmetic, double[] orders) {
    Model model = job.model();
    Sizes given = job.settings().sizes();
    Mixing mixing = BurnIn.probe(job, Math.max(given.burnIn(), LONGEST_PROBE));
    long steps = given.stepsOr(USUAL_STEPS);
    long burnIn = given.burnInOr(Math.min(mixing.burnIn(), Math.max(USUAL_STEPS, steps)));
    double pathWork = model.cost() * (steps + burnIn);
    int particles = given.particlesOr(Math.max(64, Plan.usualWork(job.settings()) / pathWork));
    Sizes sizes = new Sizes(particles, steps, burnIn, given.replicatesOr(1));
    long paths = (long) particles * sizes.replicates();
    Factory factory = new Factory(model, job.settings(), arithmetic, orders, sizes, paths);
    Memory.require(Particles.bytes(model, factory.lanes()) * job.workers().threads(), particles);
    double work = factory.lanes() * (pathWork + 5.0 * orders.length);
    Plan.Cost cost = new Plan.Cost(work, 100.0 * orders.length, true);
    Plan plan = new Plan(factory.replicates(), 0, factory.firstTiles(), 1, cost);
    return new PathEstimator(
        MethodChoice.BRUTE, orders, sizes, mixing, LEAST_EFFECTIVE, plan, factory);
  }

  private BruteForce(Factory run, int index) {
    this.run = run;
    this.index = index;
    seen = new PathEstimator.Seen(run.orders.length);
    stream = SplitMix.child(run.settings.seed(), index);
  }

  @Override
  public void advance(Clock clock) {
    int n = run.paths(index, tiles);
    if (n > 0) {
      follow(n, clock);
    }
    tiles++;
  }

  private void follow(int n, Clock clock) {
    Kernel kernel = run.settings.kernel().resolve();
    Tile tile = run.arithmetic.tile(run.lanes());
    Row[] rows = tile.rows(run.model.rows());
    Row.fill(
        run.model.particle(Starts.unit(run.settings.sampling().start(), run.model.dimension())),
        rows);
    // Each pair holds the log weights at q = 1, and their part that does not depend on q.
    Row[] early = tile.inDoubles().rows(2);
    Row[] late = tile.inDoubles().rows(2);
    move(kernel, rows, run.sizes.burnIn(), early, n, clock);
    early[0].copyTo(late[0], n);
    early[1].copyTo(late[1], n);
    move(kernel, rows, run.sizes.steps(), late, n, clock);
    Row[] logs = tile.inDoubles().rows(2);
    for (int i = 0; i < run.orders.length; i++) {
      double q = run.orders[i];
      kernel.combine(q, early[0], 1 - q, early[1], 0, logs[0], n);
      kernel.combine(q, late[0], 1 - q, late[1], 0, logs[1], n);
      seen.sums[i].add(kernel, logs[0], logs[1], n);
    }
    seen.moves += n * (run.sizes.burnIn() + run.sizes.steps());
  }

  private void move(Kernel kernel, Row[] rows, long steps, Row[] totals, int n, Clock clock) {
    Propagator mover =
        propagator == null ? new Propagator(run.model, run.arithmetic, run.lanes()) : propagator;
    propagator = mover;
    Row factor = run.arithmetic.tile(run.lanes()).row();
    int period = Tuning.tilesBetweenPolls(run.model);
    long stride = (long) n * run.model.draws();
    for (long step = 1; step <= steps; step++) {
      if (step % period == 0) {
        clock.check();
      }
      mover.load(rows, 0, n);
      draws.seek(stream, 0, n);
      stream = SplitMix.skip(stream, stride);
      kernel.addWidened(mover.advance(kernel, draws, 1, rows, 0, n), totals[0], totals[0], n);
      factor.fill(0, n, 0);
      mover.addFactors(kernel, factor, n);
      kernel.addWidened(factor, totals[1], totals[1], n);
    }
  }

  @Override
  public long length() {
    return tiles;
  }

  @Override
  public PathEstimator.Seen record() {
    return seen;
  }

  @Override
  public void pause() {
    propagator = null;
  }
}
