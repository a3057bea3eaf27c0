package org.glyap.internal.sampled.moments.paths;

import java.util.Arrays;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Memory;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.Propagator;
import org.glyap.internal.rmc.Pruning;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.rmc.StreamDraws;
import org.glyap.internal.run.Driver;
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

/**
 * Pruning and cloning, one path at a time (Grassberger, 1997; the paper's section VI). A
 * replicate's length is its number of tours from the root. Clones wait on a stack, so memory is
 * O(dN) whatever K is. The thresholds follow the tours so far. All weights are base-2 logarithms.
 */
public final class DepthFirst implements Replicate<PathEstimator.Seen> {
  private static final long USUAL_STEPS = 32;
  private static final long LONGEST_PROBE = 4096;

  /** The thresholds need about this many tours to settle. */
  private static final int FEWEST_TOURS = 1000;

  /** Pruning evens out the weights of tours, so fewer will do than of plain paths. */
  private static final int LEAST_EFFECTIVE = 40;

  /** The nominal nanoseconds that moving a single lane adds to a step. */
  private static final double OVERHEAD = 100;

  private record Factory(Model model, Settings settings, double q, Sizes sizes)
      implements Replicate.Factory<PathEstimator.Seen> {
    @Override
    public Replicate<PathEstimator.Seen> start(int index) {
      return new DepthFirst(this, index);
    }
  }

  private final Factory run;
  private final int depth;
  private final long movesBetweenPolls;
  private final PathEstimator.Seen seen = new PathEstimator.Seen(1);
  private final Propagator propagator;
  private final StreamDraws draws = new StreamDraws();
  private final Row[] lane;
  private final double[][] stack;
  private final double[] weights;
  private final long[] copiesLeft;

  /** The total weight that has reached each depth. */
  private final double[] totals;

  private long stream;

  /** Estimates ℓ(q). */
  public static Result estimate(Job job, double q) {
    job.uses(
        Option.PARTICLES,
        Option.STEPS,
        Option.BURN_IN,
        Option.REPLICATES,
        Option.THRESHOLDS,
        Option.DEPTH_FIRST);
    Sizes given = job.settings().sizes();
    long steps = given.stepsOr(USUAL_STEPS);
    Mixing mixing = BurnIn.probe(job, Math.max(given.burnIn(), Math.min(LONGEST_PROBE, 2 * steps)));
    long burnIn = given.burnInOr(mixing.burnIn());
    double tourWork = (OVERHEAD + 2 * job.model().cost()) * (steps + burnIn);
    int tours =
        given.particlesOr(Math.max(FEWEST_TOURS, Plan.usualWork(job.settings()) / tourWork));
    Sizes sizes = new Sizes(tours, steps, burnIn, given.replicatesOr(given.areGiven() ? 1 : 2));
    double bytes = (8.0 * job.model().rows() + 48) * (steps + burnIn);
    Memory.require(
        steps + burnIn > Integer.MAX_VALUE / 2 ? Double.MAX_VALUE : bytes * sizes.replicates(),
        "a stack of " + (steps + burnIn) + " vectors needs",
        "lower N");
    Plan plan =
        new Plan(sizes.replicates(), 0, tours, FEWEST_TOURS, new Plan.Cost(tourWork, bytes, false));
    Factory factory = new Factory(job.model(), job.settings(), q, sizes);
    double[] orders = {q};
    PathEstimator estimator =
        new PathEstimator(MethodChoice.PERM, orders, sizes, mixing, LEAST_EFFECTIVE, plan, factory);
    return Driver.run(job, estimator).get(0);
  }

  private DepthFirst(Factory run, int index) {
    this.run = run;
    Model model = run.model;
    depth = (int) (run.sizes.steps() + run.sizes.burnIn());
    movesBetweenPolls = 16L * Tuning.tilesBetweenPolls(model);
    propagator = new Propagator(model, Arithmetic.DOUBLE, 1);
    lane = Arithmetic.DOUBLE.tile(1).rows(model.rows());
    stack = new double[depth + 1][lane.length];
    stack[0] = model.particle(Starts.unit(run.settings.sampling().start(), model.dimension()));
    weights = new double[depth + 1];
    copiesLeft = new long[depth + 1];
    totals = new double[depth + 1];
    Arrays.fill(totals, Double.NEGATIVE_INFINITY);
    stream = SplitMix.child(run.settings.seed(), index);
  }

  /** Makes one tour: a path from the start, and all of its clones. */
  @Override
  public void advance(Clock clock) {
    long burnIn = run.sizes.burnIn();
    double[] early = new double[Kernel.PADDING];
    double[] late = new double[Kernel.PADDING];
    early[0] = burnIn == 0 ? 0 : Double.NEGATIVE_INFINITY;
    late[0] = Double.NEGATIVE_INFINITY;
    double logTours = Elementary.log2(length() + 1.0);
    copiesLeft[0] = 1;
    for (int level = 0; level >= 0; ) {
      if (copiesLeft[level] == 0) {
        level--;
        continue;
      }
      if (++seen.moves % movesBetweenPolls == 0) {
        clock.check();
      }
      copiesLeft[level]--;
      double weight = weights[level] + move(stack[level], stack[++level]);
      totals[level] = Logs.sum(totals[level], weight);
      early[0] = level == burnIn ? Logs.sum(early[0], weight) : early[0];
      late[0] =
          level == depth || weight == Double.POSITIVE_INFINITY
              ? Logs.sum(late[0], weight)
              : late[0];
      if (level < depth && Double.isFinite(weight)) {
        branch(level, weight, Elementary.exp2(weight - totals[level] + logTours));
      }
    }
    seen.sums[0].add(Kernels.SCALAR, new Row(early), new Row(late), 1);
  }

  /** Prunes or clones a path whose weight is this many times the mean at its depth. */
  private void branch(int level, double weight, double ratio) {
    Pruning pruning = run.settings.pruning();
    if (ratio < pruning.low()) {
      copiesLeft[level] = SplitMix.next(stream) >>> 63;
      stream = SplitMix.skip(stream, 1);
      weights[level] = weight + 1;
    } else {
      copiesLeft[level] = (long) Math.ceil(ratio / pruning.high());
      weights[level] = weight - Elementary.log2((double) copiesLeft[level]);
    }
  }

  private double move(double[] from, double[] to) {
    Row.place(from, lane, 0);
    propagator.load(lane, 0, 1);
    draws.seek(stream, 0, 1);
    stream = SplitMix.skip(stream, run.model.draws());
    // One lane gains nothing from vectors.
    double logWeight = propagator.advance(Kernels.SCALAR, draws, run.q, lane, 0, 1).get(0);
    for (int row = 0; row < to.length; row++) {
      to[row] = lane[row].get(0);
    }
    return logWeight;
  }

  @Override
  public long length() {
    return seen.sums[0].paths();
  }

  @Override
  public PathEstimator.Seen record() {
    return seen;
  }
}
