package org.glyap.internal.method.montecarlo;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.population.Memory;
import org.glyap.internal.method.population.Propagator;
import org.glyap.internal.mover.StreamDraws;

/** Plain Monte Carlo with no resampling (section III). One set of paths serves every order. */
public final class BruteForce {
  private static final String NAME = MethodChoice.BRUTE.label();
  private static final long DEFAULT_STEPS = 8;
  private static final int TILES_PER_TASK = 16;
  private static final int TASKS_PER_ROUND = 64;

  /** The weights are about log-normal, so their sample variance is a poor guide below this. */
  private static final double LEAST_EFFECTIVE = 300;

  private final Job job;
  private final double[] orders;
  private final Sizes sizes;
  private final Forgetting forgetting;
  private final List<PathSums> sums;
  private long tasks;
  private boolean complete;

  public BruteForce(Job job, double[] orders) {
    this.job = job;
    this.orders = orders;
    Sizes given = job.settings().sizes();
    long steps = given.steps() != Sizes.AUTOMATIC ? given.steps() : DEFAULT_STEPS;
    forgetting = new Forgetting(job, Math.max(given.burnIn(), 1024));
    long burnIn =
        given.burnIn() != Sizes.AUTOMATIC
            ? given.burnIn()
            : Math.min(forgetting.burnIn(), Math.max(DEFAULT_STEPS, steps));
    int particles =
        given.particles() != Sizes.AUTOMATIC
            ? given.particles()
            : (int) Math.max(64, Plan.DEFAULT_WORK / job.model().cost() / (steps + burnIn));
    sizes = new Sizes(particles, steps, burnIn, Math.max(1, given.replicates()));
    sums = emptySums();
    Memory.require(
        Memory.ofPopulation(job.model(), Math.min(particles, Propagator.TILE))
            * job.workers().threads(),
        particles);
  }

  private List<PathSums> emptySums() {
    return Stream.generate(PathSums::new).limit(orders.length).toList();
  }

  /** ℓ at one of the orders. Under a tolerance, paths are added while that can still help it. */
  public synchronized Result estimate(double q, Monitor monitor) {
    double tolerance = job.settings().tolerance();
    PathSums own =
        sums.get(
            IntStream.range(0, orders.length)
                .filter(i -> orders[i] == q)
                .findFirst()
                .orElseThrow());
    if (tasks == 0) {
      complete =
          run((long) sizes.particles() * sizes.replicates(), monitor.part(tolerance > 0 ? 0.3 : 1));
    }
    while (true) {
      Result result =
          own.growth(NAME, q, sizes, forgetting, LEAST_EFFECTIVE)
              .withWork(own.paths() * (sizes.steps() + sizes.burnIn()));
      if (tolerance == 0
          || result.halfWidth() <= tolerance
          || !result.cautions().isEmpty()
          || !complete) {
        return complete ? result : result.warn(List.of(monitor.stopped()));
      }
      complete = run(own.paths(), monitor.part(0.3 * monitor.remaining()));
    }
  }

  private boolean run(long paths, Monitor monitor) {
    if ((double) paths * (sizes.steps() + sizes.burnIn()) * job.model().cost()
        > ChainRun.LONG_RUN) {
      Kernels.expectLongRun();
    }
    long each =
        (long) Propagator.TILE
            * Math.max(1, Math.min(TILES_PER_TASK, 1024 / (sizes.steps() + sizes.burnIn())));
    long target = sums.get(0).paths() + paths;
    for (long left = paths;
        left > 0 && (tasks == 0 || !monitor.mustStop());
        left -= TASKS_PER_ROUND * each) {
      long round = left;
      long first = tasks;
      int count = (int) Math.min(TASKS_PER_ROUND, (left + each - 1) / each);
      tasks += count;
      for (List<PathSums> part :
          job.workers()
              .map(
                  count,
                  i -> task(first + i, (int) Math.min(each, round - i * each), monitor, paths))) {
        IntStream.range(0, orders.length).forEach(i -> sums.get(i).add(part.get(i)));
      }
    }
    return sums.get(0).paths() == target;
  }

  private List<PathSums> task(long number, int paths, Monitor monitor, long allPaths) {
    List<PathSums> part = emptySums();
    Kernel kernel = job.settings().kernel().resolve();
    Tile tile = new Tile(paths, SplitMix.child(job.settings().seed(), number));
    for (int done = 0;
        done < paths && ((number == 0 && done == 0) || !monitor.mustStop());
        done += Propagator.TILE) {
      int n = Math.min(Propagator.TILE, paths - done);
      tile.follow(kernel, n, part);
      monitor.advance((double) n / allPaths);
    }
    return part;
  }

  /** A tile of paths, followed from start to end while it is in cache. */
  private final class Tile {
    private final Propagator propagator;
    private final StreamDraws draws = new StreamDraws();
    private final double[] first = job.model().particle(job.start());
    private final double[][] rows;

    /** Each path's log weight at q = 1, and its part that does not depend on q. */
    private final double[] totals;

    private final double[] factors;
    private long stream;

    Tile(int paths, long stream) {
      int length = Kernel.padded(Math.min(paths, Propagator.TILE));
      propagator = new Propagator(job.model(), paths);
      rows = new double[first.length][length];
      totals = new double[length];
      factors = new double[length];
      this.stream = stream;
    }

    void follow(Kernel kernel, int n, List<PathSums> part) {
      for (int row = 0; row < rows.length; row++) {
        Arrays.fill(rows[row], first[row]);
      }
      Arrays.fill(totals, 0);
      Arrays.fill(factors, 0);
      advance(kernel, sizes.burnIn(), n);
      double[] earlyTotals = totals.clone();
      double[] earlyFactors = factors.clone();
      advance(kernel, sizes.steps(), n);
      double[] a = new double[totals.length];
      double[] b = new double[totals.length];
      for (int i = 0; i < orders.length; i++) {
        kernel.combine(orders[i], earlyTotals, 1 - orders[i], earlyFactors, 0, a, n);
        kernel.combine(orders[i], totals, 1 - orders[i], factors, 0, b, n);
        part.get(i).add(kernel, a, b, n);
      }
    }

    private void advance(Kernel kernel, long steps, int n) {
      for (long step = 0; step < steps; step++) {
        propagator.load(rows, 0, n);
        draws.seek(stream, 0, n);
        stream = SplitMix.skip(stream, (long) n * job.model().draws());
        kernel.add(propagator.advance(kernel, draws, 1, rows, 0, n), totals, totals, n);
        propagator.addFactors(kernel, factors, n);
      }
    }
  }
}
