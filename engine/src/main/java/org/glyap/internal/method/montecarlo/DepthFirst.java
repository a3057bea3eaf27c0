package org.glyap.internal.method.montecarlo;

import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.Pruning;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.forgetting.Forgetting;
import org.glyap.internal.method.population.Memory;
import org.glyap.internal.method.population.Propagator;
import org.glyap.internal.mover.StreamDraws;

/**
 * Pruning and cloning one path at a time (section VI). K tours start from the root, and clones wait
 * on a stack, so memory is O(dN) whatever K is. The thresholds follow the tours so far.
 */
public final class DepthFirst {
  private static final String NAME = MethodChoice.PERM.label();
  private static final long DEFAULT_STEPS = 32;
  private static final double LEAST_EFFECTIVE = 40;

  private final Job job;
  private final double q;
  private final Sizes sizes;
  private final Forgetting forgetting;
  private final int depth;

  public DepthFirst(Job job, double q) {
    this.job = job;
    this.q = q;
    Sizes given = job.settings().sizes();
    long steps = given.steps() != Sizes.AUTOMATIC ? given.steps() : DEFAULT_STEPS;
    forgetting = new Forgetting(job, Math.max(given.burnIn(), Math.min(4096, 2 * steps)));
    long burnIn = given.burnIn() != Sizes.AUTOMATIC ? given.burnIn() : forgetting.burnIn();
    int replicates =
        given.replicates() != Sizes.AUTOMATIC ? given.replicates() : given.areGiven() ? 1 : 2;
    int tours =
        given.particles() != Sizes.AUTOMATIC
            ? given.particles()
            : (int)
                Math.max(
                    1000,
                    ChainRun.DEFAULT_WORK / (100 + 2 * job.model().cost()) / (steps + burnIn));
    sizes = new Sizes(tours, steps, burnIn, replicates);
    double bytes = (8.0 * job.model().rows() + 48) * (steps + burnIn) * replicates;
    if (bytes > Memory.available() || steps + burnIn > Integer.MAX_VALUE / 2) {
      throw new IllegalArgumentException(
          "a stack of "
              + (steps + burnIn)
              + " vectors does not fit in memory; lower N, or raise the heap with -Xmx (in"
              + " JAVA_OPTS)");
    }
    depth = (int) (steps + burnIn);
  }

  /** ℓ(q). Under a tolerance, tours are added while that can still help. */
  public Result estimate() {
    double tolerance = job.settings().tolerance();
    List<Walker> walkers =
        Workers.inTurn(
            sizes.replicates(), i -> new Walker(SplitMix.child(job.settings().seed(), i)));
    for (long tours = sizes.particles(); ; tours *= 2) {
      long target = tours;
      Monitor round = job.part(tolerance > 0 ? 0.3 : 1).monitor();
      boolean stopped =
          job.workers()
              .map(
                  walkers.size(),
                  i -> walkers.get(i).tourUntil(target, round.part(1.0 / walkers.size())))
              .contains(false);
      PathSums sums = new PathSums();
      walkers.forEach(walker -> sums.add(walker.sums));
      Result result =
          sums.growth(NAME, q, sizes, forgetting, LEAST_EFFECTIVE)
              .withWork(walkers.stream().mapToLong(walker -> walker.moves).sum());
      boolean mayImprove =
          result.cautions().isEmpty()
              || (result.has("few-samples") && tours < 64L * sizes.particles());
      if (stopped || tolerance == 0 || result.halfWidth() <= tolerance || !mayImprove) {
        return stopped ? result.warn(List.of(job.monitor().stopped())) : result;
      }
    }
  }

  private static double logSum(double x, double y) {
    double larger = Math.max(x, y);
    return Double.isInfinite(larger)
        ? larger
        : larger + Elementary.log2(1 + Elementary.exp2(Math.min(x, y) - larger));
  }

  /** One sequence of tours. All weights are base-2 logarithms. */
  private final class Walker {
    final PathSums sums = new PathSums();
    long moves;
    private final Propagator propagator = new Propagator(job.model(), Arithmetic.DOUBLE, 1);
    private final StreamDraws draws = new StreamDraws();
    private final Row[] lane = Arithmetic.DOUBLE.tile(1).rows(job.model().rows());
    private final double[][] stack = new double[depth + 1][lane.length];
    private final double[] weights = new double[depth + 1];
    private final long[] copiesLeft = new long[depth + 1];

    /** The total weight that has reached each depth. */
    private final double[] totals = new double[depth + 1];

    private long stream;

    Walker(long seed) {
      stream = seed;
      stack[0] = job.model().particle(job.start());
      Arrays.fill(totals, Double.NEGATIVE_INFINITY);
    }

    boolean tourUntil(long tours, Monitor monitor) {
      double share = 1.0 / (tours - sums.paths());
      while (sums.paths() < tours && (sums.paths() == 0 || !monitor.mustStop())) {
        tour();
        monitor.advance(share);
      }
      return sums.paths() == tours;
    }

    private void tour() {
      double[] early = new double[Kernel.PADDING];
      double[] late = new double[Kernel.PADDING];
      early[0] = sizes.burnIn() == 0 ? 0 : Double.NEGATIVE_INFINITY;
      late[0] = Double.NEGATIVE_INFINITY;
      double logTours = Elementary.log2(sums.paths() + 1.0);
      copiesLeft[0] = 1;
      for (int level = 0; level >= 0; ) {
        if (copiesLeft[level] == 0) {
          level--;
          continue;
        }
        copiesLeft[level]--;
        double weight = weights[level] + move(stack[level], stack[++level]);
        totals[level] = logSum(totals[level], weight);
        early[0] = level == sizes.burnIn() ? logSum(early[0], weight) : early[0];
        late[0] =
            level == depth || weight == Double.POSITIVE_INFINITY
                ? logSum(late[0], weight)
                : late[0];
        if (level < depth && Double.isFinite(weight)) {
          branch(level, weight, Elementary.exp2(weight - totals[level] + logTours));
        }
      }
      sums.add(Kernels.SCALAR, new Row(early), new Row(late), 1);
    }

    private void branch(int level, double weight, double ratio) {
      Pruning pruning = job.settings().pruning();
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
      for (int row = 0; row < from.length; row++) {
        lane[row].set(0, from[row]);
      }
      propagator.load(lane, 0, 1);
      draws.seek(stream, 0, 1);
      stream = SplitMix.skip(stream, job.model().draws());
      moves++;
      // One lane gains nothing from vectors.
      double logWeight = propagator.advance(Kernels.SCALAR, draws, q, lane, 0, 1).get(0);
      for (int row = 0; row < to.length; row++) {
        to[row] = lane[row].get(0);
      }
      return logWeight;
    }
  }
}
