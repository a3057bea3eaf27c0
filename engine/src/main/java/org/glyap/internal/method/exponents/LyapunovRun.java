package org.glyap.internal.method.exponents;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.analysis.Facts;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.forgetting.Forgetting;
import org.glyap.internal.method.montecarlo.Assessment;
import org.glyap.internal.method.montecarlo.BatchMeans;
import org.glyap.internal.method.montecarlo.ChainRun;
import org.glyap.internal.method.montecarlo.Precisions;
import org.glyap.internal.method.population.Memory;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.text.Caution;
import org.glyap.internal.transform.Frames;
import org.glyap.internal.transform.MultiStep;

/**
 * The k largest Lyapunov exponents and their variances, from independent frames. The frames never
 * interact, so the scatter among them gives the intervals.
 */
public final class LyapunovRun {
  private static final String NAME = MethodChoice.BRUTE.label();
  private static final double UNCOMMON = 0.2;
  private static final int LANES = 256;
  private static final int LEAST_FRAMES = 32;
  private static final long LEAST_BLOCKS = 4;

  private static final Caution TIED =
      new Caution(
          "tied-exponents",
          "two exponents tie, or nearly do, so the value depends on the rounding of the entries and"
              + " the interval is widened for that; write the model in a basis whose zeros show the"
              + " tie");

  private final Job job;
  private final Frames model;
  private final Forgetting forgetting;
  private final int frames;
  private final long burnIn;
  private final long firstSteps;

  /** Steps are summed in blocks so long that only neighbouring blocks are correlated. */
  private final long block;

  /** The steps between two normalisations. */
  private final int leap;

  /** The nominal nanoseconds of a step that vector loops can shorten. */
  private final double vectorCost;

  private final Kernel kernel;
  private final List<FrameTile> tiles;
  private volatile boolean overflowed;

  /** The exponents, largest first. Any tolerance is for those from the first rank on. */
  public static List<Result> estimates(Job job, int count, int first) {
    int parts = job.facts().isComplex() ? 2 : 1;
    Frames model = Frames.of(job.model(), (count + parts - 1) / parts, true, parts == 2);
    // A table of products is read a lane at a time.
    boolean tabled = model.k() == 1 && job.model() instanceof FiniteSet;
    List<Result> distinct =
        new Precisions(job, model, new double[] {0}, tabled ? 0 : 1)
            .run((own, arithmetic) -> estimates(own, model, arithmetic, first / parts));
    return Workers.inTurn(count, rank -> distinct.get(rank / parts));
  }

  private static List<Result> estimates(Job job, Frames model, Arithmetic arithmetic, int first) {
    LyapunovRun run = new LyapunovRun(job, model, arithmetic, true);
    List<Result> results = run.estimates(first);
    // A matrix that the probe never met may have taken a leap out of the range of doubles.
    boolean lost = run.overflowed || (run.leap > 1 && !Double.isFinite(results.get(0).value()));
    return lost ? new LyapunovRun(job, model, arithmetic, false).estimates(first) : results;
  }

  private LyapunovRun(Job job, Frames model, Arithmetic arithmetic, boolean mayLeap) {
    this.job = job;
    this.model = model;
    int count = model.k();
    Sizes given = job.settings().sizes();
    double affordable =
        ChainRun.DEFAULT_WORK / model.cost() / (job.settings().tolerance() > 0 ? 16 : 1);
    long asked =
        (long)
                (given.particles() != Sizes.AUTOMATIC
                    ? given.particles()
                    : Math.min(4 * LANES, affordable / 256))
            * Math.max(1, given.replicates());
    int many = (int) Math.min(Integer.MAX_VALUE - LANES, Math.max(LEAST_FRAMES, asked));
    Memory.require((32.0 * model.rows() + 120.0 * count + 100) * many, many);
    long steps =
        given.steps() != Sizes.AUTOMATIC
            ? given.steps()
            : Math.max(128, (long) (affordable / many));
    long limit =
        Math.max(given.burnIn(), Math.max(32, Math.min(Forgetting.LONG_MEMORY, steps / 2)));
    // Pairs that have met may part again at an uncommon matrix, so the probe waits for a few.
    double rarest = job.model().chances().filter(chance -> chance > 1e-4).min().orElse(1);
    long least =
        rarest < UNCOMMON / job.model().chances().count()
            ? Math.min(limit, (long) (4 / rarest))
            : 0;
    forgetting = new Forgetting(job.with(model), least, limit);
    boolean free = !job.settings().asksForMonteCarlo() && job.settings().tolerance() > 0;
    if (free) {
      outlastMemory();
    }
    boolean slow = free && forgetting.burnIn() > Forgetting.LONG_MEMORY;
    frames = slow ? Math.min(many, 4 * LEAST_FRAMES) : many;
    burnIn =
        given.burnIn() != Sizes.AUTOMATIC ? given.burnIn() : forgetting.burnIn() / (slow ? 2 : 1);
    firstSteps = free ? Math.max(steps, burnIn) : steps;
    block = Math.max(1, Math.min(forgetting.burnIn(), firstSteps / LEAST_BLOCKS));
    // A short run that has not settled needs the history of its first steps.
    leap =
        mayLeap && count == 1 && forgetting.isMild() && (slow || forgetting.isSettled())
            ? (int) Long.lowestOneBit(block | burnIn | forgetting.longestLeap(arithmetic))
            : 1;
    Frames moving = model.renormalisedEvery(leap);
    // Vectors take at most a sixth off leaps that are looked up, and need a second to warm up.
    boolean listed = leap > 1 && MultiStep.isListed(moving.base());
    KernelChoice choice = job.settings().kernel();
    kernel = (listed && choice == KernelChoice.AUTO ? KernelChoice.SCALAR : choice).resolve();
    vectorCost =
        listed ? 0 : leap == 1 ? model.cost() : (4.0 + moving.draws() + moving.dimension()) / leap;
    int lanes = slow ? 2 * LEAST_FRAMES : LANES;
    tiles =
        Workers.inTurn(
            (frames + lanes - 1) / lanes,
            i ->
                new FrameTile(
                    moving,
                    arithmetic,
                    leap,
                    job.start(),
                    Math.min(lanes, frames - i * lanes),
                    SplitMix.child(job.settings().seed(), i),
                    burnIn,
                    block,
                    !forgetting.isSettled() || forgetting.isShared()));
  }

  /** No number of short runs reaches a tolerance that the start still exceeds. */
  private void outlastMemory() {
    Monitor monitor = job.part(0.1, 0.5).monitor();
    while (!forgetting.isSettled()
        && !monitor.mustStop()
        && lift() < job.settings().tolerance()
        && forgetting.bias(forgetting.burnIn(), forgetting.burnIn())
            > job.settings().tolerance() / 8) {
      if (forgetting.burnIn() > Forgetting.LONG_MEMORY) {
        Kernels.expectLongRun();
      }
      forgetting.redouble(monitor);
    }
  }

  /** Exact zeros keep tied blocks apart, whatever is rounded. */
  private double lift() {
    Facts facts = job.facts();
    double lift = forgetting.lift();
    return lift > 0
            && facts.isWritten()
            && (facts.components().size() > 1 || facts.classes().size() > 1)
        ? 0
        : lift;
  }

  private List<Result> estimates(int first) {
    double tolerance = job.settings().tolerance();
    long blocks = (firstSteps + block - 1) / block;
    double widest = Double.POSITIVE_INFINITY;
    int stalls = 0;
    for (double share = tolerance > 0 ? 0.01 : 1; ; ) {
      if ((double) blocks * block * frames * vectorCost > ChainRun.LONG_RUN) {
        Kernels.expectLongRun();
      }
      boolean stopped = !extend(blocks, job.part(share).monitor());
      List<Result> results = new ArrayList<>();
      for (int j = 0; j < model.k(); j++) {
        results.add(
            assess(j, results).warn(stopped ? List.of(job.monitor().stopped()) : List.of()));
      }
      double before = widest;
      widest =
          results.stream()
              .skip(first)
              .mapToDouble(Result::halfWidth)
              .filter(Double::isFinite)
              .max()
              .orElse(0);
      stalls = widest > 0.99 * before ? stalls + 1 : 0;
      if (stopped
          || tolerance == 0
          || widest <= tolerance
          || stalls > 2
          || (lift() > tolerance && widest < 1.5 * lift())) {
        return results;
      }
      double needed = 1.1 * Math.pow(widest / tolerance, 2);
      blocks =
          (long)
              Math.ceil(blocks * Math.max(1.2, Math.min(needed, forgetting.isSettled() ? 64 : 4)));
      share = 0.97 * Math.min(1, 64 / needed);
    }
  }

  /** Under a time limit the tiles take turns, so that none is left far behind the others. */
  private boolean extend(long blocks, Monitor round) {
    long done = tiles.get(0).measured() / block;
    while (done < blocks) {
      long target = round.hasDeadline() ? Math.min(blocks, done + done / 4 + 1) : blocks;
      double share = (double) (target - done) / (blocks - done) * round.remaining() / tiles.size();
      if (job.workers()
          .map(tiles.size(), i -> advance(tiles.get(i), target, round.part(share)))
          .contains(false)) {
        return false;
      }
      done = target;
    }
    return true;
  }

  /** A failure that reached the workers would end the whole call. */
  private boolean advance(FrameTile tile, long target, Monitor monitor) {
    try {
      return tile.run(kernel, target, monitor);
    } catch (IllegalArgumentException e) {
      if (leap == 1) {
        throw e;
      }
      overflowed = true;
      return false;
    }
  }

  private Result assess(int vector, List<Result> above) {
    long longest = tiles.stream().mapToLong(FrameTile::measured).max().orElseThrow();
    // A tile that a stop caught at its start would only add noise.
    List<FrameTile> used = tiles.stream().filter(tile -> 2 * tile.measured() >= longest).toList();
    long steps = used.stream().mapToLong(FrameTile::measured).min().orElseThrow();
    BatchMeans rates = scatter(used, tile -> lane -> tile.rate(vector, lane) * Elementary.LN2);
    Result result;
    if (!Double.isFinite(rates.mean())) {
      result = collapsed(vector, above);
    } else if (steps == 0) {
      result =
          Result.around(NAME, rates.mean(), Double.POSITIVE_INFINITY)
              .withVariance(0, Double.POSITIVE_INFINITY);
    } else {
      result = limit(vector, used, rates, steps);
    }
    return result
        .withWork(tiles.stream().mapToLong(FrameTile::work).sum())
        .detail("particles", frames)
        .detail("steps", (double) steps)
        .detail("burnIn", (double) burnIn);
  }

  /** The exponent of a vector that some matrix flattened, below those that were found. */
  public static Result collapsed(int vector, List<Result> above) {
    double none = Double.NEGATIVE_INFINITY;
    Result result =
        vector == 0
            ? Result.around(NAME, none, Double.POSITIVE_INFINITY)
                .warn(List.of(Assessment.ZERO_STRETCH))
            : Result.between(NAME, none, none, above.get(vector - 1).high())
                .warn(
                    "rank-lost",
                    "a matrix flattened a frame to within rounding, so this exponent is -Infinity"
                        + " or too far below the others for doubles");
    return result.withVariance(0, Double.POSITIVE_INFINITY);
  }

  private Result limit(int vector, List<FrameTile> used, BatchMeans rates, long steps) {
    double ln2 = Elementary.LN2;
    BatchMeans variances =
        scatter(used, tile -> lane -> tile.variance(vector, lane, rates.mean() / ln2) * ln2 * ln2);
    double noise = rates.halfWidth();
    double start = forgetting.bias(burnIn, steps);
    // Tied exponents bias a rate by c/√n, which is about what it loses from n/4 to n.
    BatchMeans slowing = scatter(used, tile -> lane -> tile.slowing(vector, lane) * ln2);
    double tie = 1.5 * Math.abs(slowing.mean()) + slowing.halfWidth() / 2;
    if (forgetting.isSettled()) {
      // Only a change that came after the probe, and that no sway explains.
      tie =
          Math.max(
              0,
              1.5 * (Math.abs(slowing.mean()) - 2 * slowing.halfWidth())
                  - 16 * forgetting.sway(steps));
    }
    double variance = Math.max(0, variances.mean());
    double rounding = 1e-14 * (1 + Math.abs(rates.mean()));
    // Blocks shorter than the memory leave out correlations that could be as large as the variance.
    double cut = block < forgetting.memory() || !forgetting.isSettled() ? variance : 0;
    double shown =
        (Math.abs(slowing.mean()) > 2 * slowing.halfWidth() ? start + tie : start)
            - forgetting.sway(steps);
    double lift = lift();
    return Result.around(NAME, rates.mean(), noise + start + tie + lift + rounding)
        .warn(lift > noise ? List.of(TIED) : List.of())
        .withVariance(variance, variances.halfWidth() + cut + rounding * rounding * 1e16)
        .warn(
            shown > 2 * noise + 10 * rounding
                ? List.of(Forgetting.unforgotten(start + tie, burnIn))
                : List.of());
  }

  /** The mean over the frames of one of their figures. */
  private static BatchMeans scatter(
      List<FrameTile> used, Function<FrameTile, IntToDoubleFunction> figure) {
    return BatchMeans.independent(
        used.stream()
            .flatMapToDouble(tile -> IntStream.range(0, tile.n).mapToDouble(figure.apply(tile)))
            .toArray());
  }
}
