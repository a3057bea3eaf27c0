package org.glyap.internal.method.montecarlo;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.forgetting.Forgetting;
import org.glyap.internal.method.population.Memory;
import org.glyap.internal.method.population.Propagator;
import org.glyap.internal.mover.OutOfRange;
import org.glyap.internal.mover.StreamDraws;
import org.jspecify.annotations.Nullable;

/** Plain Monte Carlo with no resampling (section III). One set of paths serves every order. */
public final class BruteForce {
  private static final String NAME = MethodChoice.BRUTE.label();
  private static final long DEFAULT_STEPS = 8;
  private static final int TILES_PER_TASK = 16;
  private static final int TASKS_PER_ROUND = 64;

  /** The weights are about log-normal, so their sample variance is a poor guide below this. */
  private static final double LEAST_EFFECTIVE = 300;

  private final Job job;
  private final Arithmetic arithmetic;
  private final double[] orders;
  private final Sizes sizes;
  private final Forgetting forgetting;
  private final List<PathSums> sums;
  private long tasks;
  private boolean complete;

  /** What spoilt the paths, for every order. */
  private volatile @Nullable OutOfRange lost;

  /** ℓ at one of the orders of a curve, which share their paths. */
  public static Result estimate(Job job, double q, double[] orders) {
    return new Precisions(job, job.model(), orders, 1)
        .run(
            (own, arithmetic) ->
                List.of(
                    job.facts()
                        .once(
                            List.of("paths", arithmetic, DoubleArrayList.wrap(orders)),
                            () -> new BruteForce(own, arithmetic, orders))
                        .estimate(q, job.monitor())))
        .get(0);
  }

  private BruteForce(Job job, Arithmetic arithmetic, double[] orders) {
    this.arithmetic = arithmetic;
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
            : (int) Math.max(64, ChainRun.DEFAULT_WORK / job.model().cost() / (steps + burnIn));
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

  /** Under a tolerance, paths are added while that can still help it. */
  private synchronized Result estimate(double q, Monitor monitor) {
    if (lost != null) {
      throw lost;
    }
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
    Paths tile = new Paths(paths, SplitMix.child(job.settings().seed(), number));
    for (int done = 0;
        done < paths && ((number == 0 && done == 0) || !monitor.mustStop());
        done += Propagator.TILE) {
      int n = Math.min(Propagator.TILE, paths - done);
      try {
        tile.follow(kernel, n, part);
      } catch (OutOfRange e) {
        lost = e;
        throw e;
      }
      monitor.advance((double) n / allPaths);
    }
    return part;
  }

  /** A tile of paths, followed from start to end while it is in cache. */
  private final class Paths {
    private final Propagator propagator;
    private final StreamDraws draws = new StreamDraws();
    private final double[] first = job.model().particle(job.start());
    private final Tile tile;
    private final Row[] rows;
    private final Row factor;
    private long stream;

    Paths(int paths, long stream) {
      tile = arithmetic.tile(Math.min(paths, Propagator.TILE));
      propagator = new Propagator(job.model(), arithmetic, paths);
      rows = tile.rows(first.length);
      factor = tile.row();
      this.stream = stream;
    }

    void follow(Kernel kernel, int n, List<PathSums> part) {
      for (int row = 0; row < rows.length; row++) {
        rows[row].fill(first[row]);
      }
      Row[] early = tile.inDoubles().rows(2);
      Row[] late = tile.inDoubles().rows(2);
      Row[] logs = tile.inDoubles().rows(2);
      advance(kernel, sizes.burnIn(), early, n);
      early[0].copyTo(late[0], n);
      early[1].copyTo(late[1], n);
      advance(kernel, sizes.steps(), late, n);
      for (int i = 0; i < orders.length; i++) {
        kernel.combine(orders[i], early[0], 1 - orders[i], early[1], 0, logs[0], n);
        kernel.combine(orders[i], late[0], 1 - orders[i], late[1], 0, logs[1], n);
        part.get(i).add(kernel, logs[0], logs[1], n);
      }
    }

    /** Adds to each path's log weight at q = 1, and to its part that does not depend on q. */
    private void advance(Kernel kernel, long steps, Row[] totals, int n) {
      for (long step = 0; step < steps; step++) {
        propagator.load(rows, 0, n);
        draws.seek(stream, 0, n);
        stream = SplitMix.skip(stream, (long) n * job.model().draws());
        kernel.addWidened(
            propagator.advance(kernel, draws, 1, rows, 0, n), totals[0], totals[0], n);
        factor.fill(0, n, 0);
        propagator.addFactors(kernel, factor, n);
        kernel.addWidened(factor, totals[1], totals[1], n);
      }
    }
  }
}
