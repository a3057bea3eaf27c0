package org.glyap.internal.sampled.exponents;

import static org.glyap.internal.sampled.exponents.ExponentEstimator.NAME;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.glyap.internal.base.Memory;
import org.glyap.internal.base.Note;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.State;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Estimator;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.Variance;
import org.glyap.internal.run.burnin.BurnIn;
import org.glyap.internal.run.burnin.Mixing;
import org.glyap.internal.sampled.precision.Precisions;

/**
 * Many small frames, one in each lane, kept apart by Gram–Schmidt (Benettin, Galgani, Giorgilli and
 * Strelcyn, 1980). The frames never interact, so the scatter among them gives the intervals.
 */
final class PathsInLanes implements Layout<FrameSums> {
  /**
   * Whole frames that scatter this many times more than their blocks explain have a memory as long
   * as the run. Among 32 frames, chance gives that once in 1,000 runs.
   */
  private static final double LONG_MEMORY = 2;

  /** A choice with under this share of an even chance is uncommon. */
  private static final double UNCOMMON = 0.2;

  /** The probe waits for this many uncommon choices, but leaves the rarest to the audit. */
  private static final double UNCOMMON_EVENTS = 4;

  private static final double LEFT_TO_AUDIT = 1e-4;

  /** The probe goes on while the start would take this share of the tolerance. */
  private static final double START_SHARE = 1.0 / 8;

  /**
   * Tied exponents add c√n to a log length, so c/√n to a rate. {@link FrameSums#slowing} is then
   * 2c/(3√n), and the bias is 1.5 times that.
   */
  private static final double BIAS_IN_SLOWINGS = 1.5;

  /** The slowing spans 3/16 of a run, in which a {@link CommonMode} of bias b can show as 16b. */
  private static final double COMMON_MODES_IN_SLOWING = 16;

  /** The rounding of a variance, in squared roundings of the rate: the sums of squares cancel. */
  private static final double CANCELLATION = 1e16;

  private final Job job;
  private final Mixing mixing;
  private final FrameSizes sizes;
  private final Frames model;
  private final FrameTile.Factory factory;
  private final Plan plan;

  /** Runs an estimator on these frames, in the arithmetic that suits the job. */
  static List<Result> run(Job job, Frames model, Function<Layout<?>, Estimator<?>> estimator) {
    // A table of products is read a lane at a time, so floats would not speed it up.
    boolean tabled = model.k() == 1 && Capability.FINITE_SET.isIn(job.model());
    Precisions precisions = new Precisions(job, model, new double[] {0}, tabled ? 0 : 1);
    if (model.k() == 1) {
      try {
        // A single vector need only seldom be normalised.
        List<Result> results =
            precisions.run(arithmetic -> estimator.apply(of(job, model, arithmetic, true)));
        if (Double.isFinite(results.get(0).value())) {
          return results;
        }
      } catch (IllegalArgumentException outOfRange) {
        // A matrix that the probe never met took a vector out of the range of doubles.
      }
    }
    return precisions.run(arithmetic -> estimator.apply(of(job, model, arithmetic, false)));
  }

  private static PathsInLanes of(
      Job job, Frames model, Arithmetic arithmetic, boolean seldomNormalised) {
    FrameSizes.Usual usual = FrameSizes.Usual.of(job.settings(), model);
    Memory.require(bytes(model) * usual.frames(), usual.frames());
    long limit =
        Math.max(2 * Tuning.LEAST_BURN_IN, Math.min(Tuning.LONG_MEMORY, usual.steps() / 2));
    Mixing mixing = probe(job, model, Math.max(job.settings().sizes().burnIn(), limit));
    FrameSizes sizes = FrameSizes.of(job.settings(), usual, mixing, Capability.STATE.of(model));
    // A short run that has not settled needs the history of its first steps.
    long multiples = sizes.block() | sizes.burnIn() | mixing.renormalisationInterval(arithmetic);
    boolean seldom = seldomNormalised && (sizes.slow() || mixing.isSettled());
    int interval = seldom ? (int) Long.lowestOneBit(multiples) : 1;
    return new PathsInLanes(job, mixing, sizes, model, arithmetic, interval);
  }

  private PathsInLanes(
      Job job, Mixing mixing, FrameSizes sizes, Frames model, Arithmetic arithmetic, int interval) {
    this.job = job;
    this.mixing = mixing;
    this.sizes = sizes;
    this.model = model;
    Frames moving = model.renormalisedEvery(interval);
    boolean watched = !mixing.isSettled() || mixing.hasCommonMode();
    // What a state does before it has settled says nothing of a tie.
    long origin = mixing.hasCommonMode() && mixing.isSettled() ? sizes.burnIn() : 0;
    factory =
        new FrameTile.Factory(moving, job.settings(), arithmetic, sizes, interval, watched, origin);
    double work =
        interval == 1 ? model.cost() : (4.0 + moving.draws() + moving.dimension()) / interval;
    int filled = Math.min(sizes.lanes(), sizes.frames());
    boolean vectorised = FrameTile.gainsFromVectors(moving, interval);
    Plan.Cost cost =
        vectorised
            ? Plan.Cost.of(model, work * filled, bytes(model) * filled)
            : new Plan.Cost(work * filled, bytes(model) * filled, false);
    plan = new Plan(sizes.tiles(), sizes.burnIn(), sizes.length(), 2 * sizes.block(), cost);
  }

  /** The bytes of one frame and its sums. */
  private static double bytes(Frames model) {
    return 32.0 * model.rows() + 120.0 * model.k() + 100;
  }

  /** A slow state begins with a few frames, which a loose tolerance finds enough. */
  @Override
  public Optional<Layout<FrameSums>> widened(List<Result> wanted) {
    if (!FrameSizes.areFree(job.settings()) || !Capability.STATE.isIn(model) || isDeterministic()) {
      return Optional.empty();
    }
    double noise =
        wanted.stream()
            .filter(Result::isBounded)
            .mapToDouble(result -> result.budget().size(ErrorSource.NOISE))
            .max()
            .orElse(0);
    Arithmetic arithmetic = factory.arithmetic();
    return sizes
        .widened(Math.pow(noise / job.settings().tolerance(), 2))
        .map(wider -> new PathsInLanes(job, mixing, wider, model, arithmetic, factory.interval()));
  }

  private boolean isDeterministic() {
    return Capability.STATE.of(job.model()).filter(State::deterministic).isPresent();
  }

  private static Mixing probe(Job job, Frames model, long limit) {
    // Pairs that have met may part again at an uncommon matrix, so the probe waits for a few.
    double rarest = model.chances().filter(chance -> chance > LEFT_TO_AUDIT).min().orElse(1);
    long least =
        rarest < UNCOMMON / model.chances().count()
            ? Math.min(limit, (long) (UNCOMMON_EVENTS / rarest))
            : 0;
    double tolerance = job.settings().tolerance();
    // No number of short runs reaches a tolerance that the start still exceeds.
    Predicate<Mixing> tooEarly =
        sofar ->
            roundingBias(job.facts(), sofar) < tolerance
                && sofar.ofStart(sofar.burnIn(), sofar.burnIn()) > START_SHARE * tolerance;
    if (!FrameSizes.areFree(job.settings())) {
      return BurnIn.probe(job.with(model), least, limit);
    }
    return BurnIn.probeWhile(
        job.with(model), least, limit, tooEarly, model.k() == 1 ? model::renormalisedEvery : null);
  }

  /** Exact zeros keep tied blocks apart, whatever is rounded. */
  private static double roundingBias(Facts facts, Mixing probed) {
    return probed.roundingBias() > 0
            && facts.isWritten()
            && (facts.components().size() > 1 || facts.classes().size() > 1)
        ? 0
        : probed.roundingBias();
  }

  @Override
  public Plan plan() {
    return plan;
  }

  @Override
  public Replicate.Factory<FrameSums> factory() {
    return factory;
  }

  @Override
  public int frames() {
    return sizes.frames();
  }

  @Override
  public List<Note> notes() {
    return mixing.notes();
  }

  @Override
  public Optional<Result> exponent(int vector, Sample<FrameSums> sample) {
    List<FrameSums> tiles = sample.replicates();
    long steps = sample.steps();
    double[] each = figures(tiles, (tile, lane) -> tile.rate(vector, lane));
    BatchMeans rates = BatchMeans.independent(each);
    if (!Double.isFinite(rates.mean())) {
      return Optional.empty();
    }
    ErrorBudget start =
        mixing.budget(1, plan.burnIn(), steps, plan.burnIn() == 0 ? 0 : sizes.frames());
    BatchMeans slowing = scatter(tiles, (tile, lane) -> tile.slowing(vector, lane));
    boolean remembers = false;
    if (mixing.hasCommonMode()) {
      List<CommonMode> modes = tiles.stream().map(tile -> tile.commonMode).toList();
      start = start.plus(ErrorSource.COMMON_MODE, CommonMode.bias(modes, vector, rates, steps));
      BatchMeans blocks =
          scatter(tiles, (tile, lane) -> tile.blockVariance(vector, lane, rates.mean()));
      remembers = rates.variance() * steps > LONG_MEMORY * blocks.mean();
      double unmixed = remembers && !keepsItsStart() ? unmixed(rates, slowing) : 0;
      start = start.plus(ErrorSource.START, unmixed);
    }
    ErrorBudget budget =
        rates
            .budget(0)
            .scatteredAs(each)
            .plus(start)
            .plus(ErrorSource.ROUNDING_BIAS, roundingBias(job.facts(), mixing))
            .plus(tie(slowing, mixing.isSettled(), start.size(ErrorSource.COMMON_MODE)));
    Variance variance =
        isDeterministic()
            ? Variance.ZERO
            : variance(vector, sample, rates, remembers, budget.size(ErrorSource.ROUNDING));
    return Optional.of(Result.of(NAME, rates.mean(), budget).withVariance(variance));
  }

  private Variance variance(
      int vector, Sample<FrameSums> sample, BatchMeans rates, boolean remembers, double rounding) {
    BatchMeans variances =
        scatter(sample.replicates(), (tile, lane) -> tile.variance(vector, lane, rates.mean()));
    double variance = Math.max(0, variances.mean());
    // Blocks shorter than the memory leave out correlations that could be as large as the variance.
    double leftOut = sizes.block() < mixing.memory() || !mixing.isSettled() ? variance : 0;
    leftOut += remembers ? Double.POSITIVE_INFINITY : mixing.seasonInVariance(sizes.block());
    if (mixing.hasCommonMode()) {
      // Blocks count a slow common mode as variance, and the scatter of whole frames does not.
      double ofWholeFrames = LONG_MEMORY * rates.variance() * sample.steps();
      leftOut += Math.max(0, variance - variances.halfWidth() - ofWholeFrames);
    }
    return Variance.around(
        variance, variances.halfWidth() + leftOut + CANCELLATION * Math.pow(rounding, 2));
  }

  /** Paths that keep a random start for ever are meant to differ. */
  private boolean keepsItsStart() {
    return Capability.STATE
        .of(job.model())
        .map(State::findings)
        .filter(State.Findings::keepsItsStart)
        .isPresent();
  }

  /**
   * Frames that have each stayed in one part of the state's range put the limit no nearer than
   * their own rates, and nowhere if those still drift.
   */
  private static double unmixed(BatchMeans rates, BatchMeans slowing) {
    return Math.abs(slowing.mean()) > 2 * slowing.halfWidth()
        ? Double.POSITIVE_INFINITY
        : 2 * Math.sqrt(rates.variance());
  }

  /**
   * The bias from a tie, by how the rate slows. If the probe settled, only a slowing that came
   * later counts, beyond twice its own half-width and beyond what a common mode explains. One that
   * is plainly there belongs to the start; one that noise may hide is only allowed for.
   */
  static ErrorBudget tie(BatchMeans slowing, boolean settled, double commonMode) {
    double size = Math.abs(slowing.mean());
    double plain = size - 2 * slowing.halfWidth();
    double bias =
        settled
            ? Math.max(0, BIAS_IN_SLOWINGS * plain - COMMON_MODES_IN_SLOWING * commonMode)
            : BIAS_IN_SLOWINGS * size + slowing.halfWidth() / 2;
    return ErrorBudget.of(plain > 0 ? ErrorSource.START : ErrorSource.TIE, bias);
  }

  /** The mean over the frames of a figure for each tile and lane. */
  private static BatchMeans scatter(
      List<FrameSums> tiles, ToDoubleBiFunction<FrameSums, Integer> figure) {
    return BatchMeans.independent(figures(tiles, figure));
  }

  private static double[] figures(
      List<FrameSums> tiles, ToDoubleBiFunction<FrameSums, Integer> figure) {
    return tiles.stream()
        .flatMapToDouble(
            tile ->
                IntStream.range(0, tile.frames)
                    .mapToDouble(lane -> figure.applyAsDouble(tile, lane)))
        .toArray();
  }
}
