package org.glyap.internal.method.montecarlo;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.ensemble.Frames;
import org.glyap.internal.ensemble.StreamDraws;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Op;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.population.Memory;

/**
 * The k largest Lyapunov exponents and their variances, from independent frames. The frames never
 * interact, so the scatter among them gives the intervals.
 */
public final class LyapunovRun {
  private static final String NAME = MethodChoice.BRUTE.label();
  private static final int LANES = 256;
  private static final int LEAST_FRAMES = 32;
  private static final long LEAST_BLOCKS = 4;

  private final Job job;
  private final Frames model;
  private final Forgetting forgetting;
  private final int frames;
  private final long burnIn;
  private final long firstSteps;

  /** Steps are summed in blocks so long that only neighbouring blocks are correlated. */
  private final long block;

  private final List<Tile> tiles;

  public LyapunovRun(Job job, int count) {
    this.job = job;
    model = Frames.of(job.model(), count, true);
    Sizes given = job.settings().sizes();
    double affordable =
        Plan.DEFAULT_WORK / model.cost() / (job.settings().tolerance() > 0 ? 16 : 1);
    long asked =
        (long)
                (given.particles() != Sizes.AUTOMATIC
                    ? given.particles()
                    : Math.min(4 * LANES, affordable / 256))
            * Math.max(1, given.replicates());
    frames = (int) Math.min(Integer.MAX_VALUE - LANES, Math.max(LEAST_FRAMES, asked));
    Memory.require((32.0 * model.rows() + 64.0 * count + 100) * frames, frames);
    firstSteps =
        given.steps() != Sizes.AUTOMATIC
            ? given.steps()
            : Math.max(128, (long) (affordable / frames));
    forgetting =
        new Forgetting(
            job.with(model),
            Math.max(given.burnIn(), Math.max(32, Math.min(1 << 14, firstSteps / 2))));
    burnIn = given.burnIn() != Sizes.AUTOMATIC ? given.burnIn() : forgetting.burnIn();
    block = Math.max(1, Math.min(forgetting.burnIn(), firstSteps / LEAST_BLOCKS));
    tiles =
        Workers.inTurn(
            (frames + LANES - 1) / LANES,
            i ->
                new Tile(
                    Math.min(LANES, frames - i * LANES), SplitMix.child(job.settings().seed(), i)));
  }

  /** The exponents, largest first. */
  public List<Result> estimates() {
    double tolerance = job.settings().tolerance();
    long blocks = (firstSteps + block - 1) / block;
    double widest = Double.POSITIVE_INFINITY;
    for (double share = tolerance > 0 ? 0.01 : 1; ; ) {
      if ((double) blocks * block * frames * model.cost() > ChainRun.LONG_RUN) {
        Kernels.expectLongRun();
      }
      long target = blocks;
      Monitor round = job.part(share).monitor();
      boolean stopped =
          job.workers()
              .map(tiles.size(), i -> tiles.get(i).run(target, round.part(1.0 / tiles.size())))
              .contains(false);
      List<Result> results =
          Workers.inTurn(
              model.k(),
              j -> assess(j).warn(stopped ? List.of(job.monitor().stopped()) : List.of()));
      double before = widest;
      widest =
          results.stream().mapToDouble(Result::halfWidth).filter(Double::isFinite).max().orElse(0);
      if (stopped || tolerance == 0 || widest <= tolerance || widest > 0.99 * before) {
        return results;
      }
      double needed = 1.1 * Math.pow(widest / tolerance, 2);
      blocks = (long) Math.ceil(blocks * Math.max(1.2, Math.min(needed, 64)));
      share = 0.97 * Math.min(1, 64 / needed);
    }
  }

  private Result assess(int vector) {
    double[] rates = perFrame(tile -> lane -> tile.sums[vector][lane] / (tile.blocks * block));
    long steps = tiles.stream().mapToLong(tile -> tile.blocks).min().orElseThrow() * block;
    long work = tiles.stream().mapToLong(tile -> (tile.blocks * block + burnIn) * tile.n).sum();
    double mean = Arrays.stream(rates).average().orElseThrow();
    Result result;
    if (Double.isInfinite(mean)) {
      result =
          vector == 0
              ? Result.around(NAME, mean, 0)
                  .withVariance(0, 0)
                  .warn(
                      "zero-stretch", "a product of these matrices sends the start vector to zero")
              : Result.between(NAME, mean, mean, assess(vector - 1).high())
                  .withVariance(0, 0)
                  .warn(
                      "rank-lost",
                      "a matrix flattened a frame to within rounding, so this exponent is -Infinity"
                          + " or too far below the others for doubles");
    } else {
      double[] variances =
          perFrame(tile -> lane -> tile.variance(vector, lane, mean * block) / block);
      double noise = halfWidth(rates) * Elementary.LN2;
      double start = forgetting.bias(burnIn, steps);
      double variance = Math.max(0, Arrays.stream(variances).average().orElseThrow());
      double rounding = 1e-14 * (1 + Math.abs(mean));
      // Blocks shorter than the memory leave out correlations that could be as large as the
      // variance.
      double cut = block < forgetting.memory() || !forgetting.isSettled() ? variance : 0;
      result =
          Result.around(NAME, mean * Elementary.LN2, noise + start + rounding)
              .withVariance(
                  variance * Elementary.LN2 * Elementary.LN2,
                  (halfWidth(variances) + cut + rounding * rounding * 1e16)
                      * Elementary.LN2
                      * Elementary.LN2)
              .warn(
                  start > 2 * noise + 10 * rounding
                      ? List.of(Forgetting.unforgotten(start, burnIn))
                      : List.of());
    }
    return result
        .withWork(work)
        .detail("particles", frames)
        .detail("steps", (double) steps)
        .detail("burnIn", (double) burnIn);
  }

  private double[] perFrame(Function<Tile, IntToDoubleFunction> value) {
    return tiles.stream()
        .flatMapToDouble(tile -> IntStream.range(0, tile.n).mapToDouble(value.apply(tile)))
        .toArray();
  }

  private static double halfWidth(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double variance =
        Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
            / (values.length - 1);
    return new BatchMeans(mean, values.length, variance, values.length - 1, 0).halfWidth();
  }

  /** Some frames, with running sums of their blocks of base-2 log stretches. */
  private final class Tile {
    final int n;
    final double[][] sums;
    long blocks;
    private final Frames.FrameMover mover;
    private final StreamDraws draws = new StreamDraws();
    private final double[][] rows;
    private final double[][] current;
    private final double[][] previous;
    private final double[][] firsts;
    private final double[][] squares;
    private final double[][] neighbours;
    private long stream;

    Tile(int n, long seed) {
      this.n = n;
      stream = seed;
      int length = Kernel.padded(n);
      mover = model.mover(length);
      double[] first = model.particle(job.start());
      rows = new double[first.length][length];
      for (int row = 0; row < rows.length; row++) {
        Arrays.fill(rows[row], first[row]);
      }
      sums = new double[model.k()][length];
      current = new double[model.k()][length];
      previous = new double[model.k()][length];
      firsts = new double[model.k()][length];
      squares = new double[model.k()][length];
      neighbours = new double[model.k()][length];
    }

    boolean run(long target, Monitor monitor) {
      Kernel kernel = job.settings().kernel().resolve();
      for (long step = 0; blocks == 0 && step < burnIn && !monitor.mustStop(); step++) {
        step(kernel);
      }
      double share = 1.0 / (target - blocks);
      while (blocks < target && (blocks == 0 || !monitor.mustStop())) {
        addBlock(kernel);
        monitor.advance(share);
      }
      return blocks == target;
    }

    private void step(Kernel kernel) {
      draws.seek(stream, 0, n);
      stream = SplitMix.skip(stream, (long) n * model.draws());
      mover.move(kernel, draws, rows, n);
    }

    private void addBlock(Kernel kernel) {
      for (long step = 0; step < block; step++) {
        step(kernel);
        for (int j = 0; j < sums.length; j++) {
          if (step == 0) {
            System.arraycopy(mover.logStretches(j), 0, current[j], 0, n);
          } else {
            kernel.map(Op.ADD, mover.logStretches(j), current[j], current[j], 1, 1, 0, n);
          }
        }
      }
      for (int j = 0; j < sums.length; j++) {
        kernel.map(Op.ADD, current[j], sums[j], sums[j], 1, 1, 0, n);
        kernel.map(Op.ADD_PRODUCT, current[j], current[j], squares[j], 1, 0, 0, n);
        kernel.map(Op.ADD_PRODUCT, current[j], previous[j], neighbours[j], 1, 0, 0, n);
        System.arraycopy(current[j], 0, previous[j], 0, n);
        if (blocks == 0) {
          System.arraycopy(current[j], 0, firsts[j], 0, n);
        }
      }
      blocks++;
    }

    /** One frame's variance of a block plus twice its covariance with the next, about a mean. */
    double variance(int j, int lane, double mean) {
      double sum = sums[j][lane];
      double own = (squares[j][lane] - 2 * mean * sum) / blocks + mean * mean;
      return blocks < 2
          ? own
          : own
              + 2
                  * ((neighbours[j][lane] - mean * (2 * sum - firsts[j][lane] - previous[j][lane]))
                          / (blocks - 1)
                      + mean * mean);
    }
  }
}
