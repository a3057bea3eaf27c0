package org.glyap.internal.run.burnin;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.glyap.internal.base.Clock;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.facts.Season;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.State;
import org.glyap.internal.model.Trait;
import org.glyap.internal.rmc.Propagator;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.rmc.StreamDraws;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * Measures how long a product remembers its start, by coupling. Pairs of vectors, one the start and
 * the other generic, go through the same matrices. The gap between their log lengths stops changing
 * once the start is forgotten, and what is left of that change bounds the bias of a run.
 */
public final class BurnIn {
  private static final Fact<Mixing> MIXING = new Fact<>();
  private static final int PAIRS = 32;
  private static final Tile TILE = Arithmetic.DOUBLE.tile(PAIRS);

  /** A probe may use these nominal nanoseconds even if the allowance for probes is spent. */
  private static final double NEGLIGIBLE_WORK = 2e6;

  /** A probe within this factor of settling gets one more doubling, which may save a warning. */
  private static final double NEARLY_SETTLED = 30;

  /**
   * Past {@link Tuning#LONG_MEMORY} steps, the share and the angle that count as settled are larger
   * by these factors. What is left goes into the interval, which by then is cheaper than more
   * waiting.
   */
  private static final double LATE_SHARE_FACTOR = 100;

  private static final double LATE_ANGLE_FACTOR = 20;

  /** A chain's own memory is waited for up to this many steps; the rest goes into the interval. */
  private static final long MOST_CHAIN_STEPS = 256;

  /** Where states never meet, directions get up to this multiple of the state's settling time. */
  private static final long SETTLINGS = 8;

  private final Job job;
  private final Model model;
  private final Season season;

  /** The steps that states need to settle if they never meet, and a pair then shares one; or 0. */
  private final long settling;

  private final long least;
  private final long stream;
  private final StreamDraws draws = new StreamDraws();
  private final Row[] first;
  private final Row[] second;
  private final double[] gap = new double[PAIRS];

  /** The gaps at time 0, then at times 1, 2, 4 and so on. */
  private final List<double[]> readings = new ArrayList<>();

  private final PairAngles angles;
  private final StateDistance distance;

  private Propagator propagator;
  private int interval = 1;
  private long steps;
  private double largestLog;
  private boolean met;
  private boolean settled;
  private boolean cutShort;

  /**
   * Follows the pairs until they settle, or for about {@code limit} steps. A model is probed once
   * for all the orders of a call.
   *
   * @throws Stopped if the clock ends it before the first step
   */
  public static Mixing probe(Job job, long limit) {
    return probe(job, 0, limit);
  }

  /** Follows the pairs for at least {@code least} steps, then until they settle or the limit. */
  public static Mixing probe(Job job, long least, long limit) {
    List<Object> key = List.of(job.settings().seed(), DoubleBuffer.wrap(job.start()), least, limit);
    Supplier<Mixing> probe = () -> new BurnIn(job, least).followTo(limit).mixing();
    return job.facts().once(MIXING, key, probe, mixing -> !job.clock().mustStop());
  }

  /**
   * Follows the pairs as {@link #probe} does, then doubles the time while they are unsettled and
   * the caller finds that worth it. That is a part of the run, so it may take half of the job's
   * time.
   *
   * @param renormalised gives the model with a given number of steps between normalisations, if it
   *     has that form
   */
  public static Mixing probeWhile(
      Job job,
      long least,
      long limit,
      Predicate<Mixing> worthIt,
      @Nullable IntFunction<Model> renormalised) {
    BurnIn probe = new BurnIn(job, least).followTo(limit);
    Clock clock = job.clock().turn(0.5).strict();
    while (!probe.settled && worthIt.test(probe.mixing()) && !clock.mustStop()) {
      if (probe.steps >= Tuning.LONG_MEMORY) {
        Kernels.expectLongRun();
        probe.speedUp(renormalised);
      }
      probe.cutShort = false;
      probe.follow(job.settings().kernel().resolve(), 2 * probe.followed(), clock);
    }
    return probe.mixing();
  }

  private BurnIn(Job job, long least) {
    job.clock().check();
    this.job = job;
    model = job.model();
    Optional<State> state = Capability.STATE.of(model);
    season = job.timeScales().season();
    settling = job.timeScales().settling();
    this.least = Math.max(Tuning.LEAST_BURN_IN, Math.max(least, settling));

    int compared = settling > 0 ? 0 : state.map(carried -> carried.dynamics().size()).orElse(0);
    distance = new StateDistance(model.dimension(), compared);
    angles = new PairAngles(PAIRS, job.facts().isComplex());
    double[] start = job.start();
    boolean positive = Trait.NON_NEGATIVE.isIn(model) && Dense.isNonNegative(start);
    first = TILE.rows(model.rows());
    second = TILE.rows(model.rows());
    for (int lane = 0; lane < PAIRS; lane++) {
      Row.place(model.particle(start), first, lane);
      Row.place(
          model.particle(Starts.generic(model.dimension(), lane + 1, positive)), second, lane);
    }
    spreadOverSeason(first);
    spreadOverSeason(second);
    propagator = new Propagator(model, Arithmetic.DOUBLE, PAIRS);
    stream = SplitMix.child(job.settings().seed(), -1);
    // The only way to find other states is to let the model reach them. A chain's are known.
    boolean hidden =
        model.rows() > model.dimension() && !Capability.CHAIN.isIn(model) && settling == 0;
    for (int step = 1; hidden && step <= Tuning.LEAST_BURN_IN; step++) {
      job.clock().check();
      draws.seek(SplitMix.child(stream, step), 0, PAIRS);
      advance(Kernels.SCALAR, second);
    }
    spreadOverSeason(second);
    readings.add(gap.clone());
  }

  /** Spreads the pairs over the phases of the season. Both vectors of a pair share a phase. */
  private void spreadOverSeason(Row[] rows) {
    for (int pair = 0; pair < PAIRS; pair++) {
      int lane = pair;
      season.place(lane, model.dimension(), (row, value) -> rows[row].set(lane, value));
    }
  }

  private BurnIn followTo(long limit) {
    return job.clock().analyse(clock -> followTo(limit, clock));
  }

  private BurnIn followTo(long limit, Clock clock) {
    // A state that is slow to settle makes the probe long enough for the vector loops.
    Kernel kernel = settling > 0 ? job.settings().kernel().resolve() : Kernels.SCALAR;
    follow(kernel, Math.max(limit, SETTLINGS * settling), clock);
    while (!settled && !cutShort && !distance.isOver() && followed() < Tuning.LONG_MEMORY / 2) {
      follow(kernel, 2 * followed(), clock);
    }
    GapChanges gaps = GapChanges.of(readings);
    if (gaps.steps() >= 8
        && gaps.lastDoubling() <= NEARLY_SETTLED * Tuning.SETTLED_SHARE * gaps.total()) {
      follow(kernel, 2 * followed(), clock);
    }
    return this;
  }

  /** Normalising is most of a small model's step, and a long probe can do with little of it. */
  private void speedUp(@Nullable IntFunction<Model> renormalised) {
    int longest = mixing().renormalisationInterval(Arithmetic.DOUBLE);
    if (renormalised != null
        && !Capability.STATE.isIn(model)
        && interval < longest
        && steps % longest == 0) {
      interval = longest;
      propagator = new Propagator(renormalised.apply(interval), Arithmetic.DOUBLE, PAIRS);
    }
  }

  private long followed() {
    return Long.highestOneBit(steps);
  }

  private void follow(Kernel kernel, long limit, Clock clock) {
    Row logs = TILE.row();
    double work = 2 * PAIRS * model.cost();
    long stride = (long) PAIRS * model.draws();
    while (!settled && !cutShort && followed() < limit) {
      draws.seek(SplitMix.skip(stream, (steps + 1) * stride), 0, PAIRS);
      step(kernel, logs);
      if (Long.bitCount(steps) == 1) {
        read();
      }
      cutShort =
          !settled
              && (job.clock().mustStop() || (steps * work > NEGLIGIBLE_WORK && clock.mustStop()));
    }
    if (settled && Trait.FAST_MIXING.isIn(model)) {
      // The laws have met within 8 steps, though the paths have not.
      Collections.fill(readings.subList(4, readings.size()), readings.get(4));
    }
  }

  private void step(Kernel kernel, Row logs) {
    steps += interval;
    advance(kernel, first).copyTo(logs, PAIRS);
    propagator.load(second, 0, PAIRS);
    // A vector with a state of its own has matrices of its own.
    Row others =
        Capability.STATE.isIn(model)
            ? propagator.advance(kernel, draws, 1, second, 0, PAIRS)
            : propagator.advanceAgain(kernel, draws, 1, second, PAIRS);

    for (int lane = 0; lane < PAIRS; lane++) {
      double log = logs.get(lane);
      double change = (log - others.get(lane)) * Elementary.LN2;
      gap[lane] += Double.isFinite(change) ? change : 0;

      if (interval == 1 && Math.abs(log) > largestLog) {
        largestLog = Math.abs(log);
      }
    }
    if (steps % PairAngles.PERIOD == 0) {
      angles.read(first, second, model.dimension());
    }
  }

  private Row advance(Kernel kernel, Row[] rows) {
    propagator.load(rows, 0, PAIRS);
    return propagator.advance(kernel, draws, 1, rows, 0, PAIRS);
  }

  /** Judges the pairs, each time that the number of steps has doubled. */
  private void read() {
    readings.add(gap.clone());
    distance.read(steps, first, second, PAIRS);

    double angle = Tuning.MET_ANGLE * (steps > Tuning.LONG_MEMORY ? LATE_ANGLE_FACTOR : 1);
    met = steps >= PairAngles.PERIOD && angles.spread() < angle;
    settled =
        steps >= least
            && (distance.isOver() || steps >= Tuning.LONG_MEMORY / 2)
            && (isStill() || Trait.FAST_MIXING.isIn(model));
  }

  private boolean isStill() {
    Optional<Markov> chain = Capability.CHAIN.of(model);
    if (steps < MOST_CHAIN_STEPS
        && chain.isPresent()
        && ChainMemory.after(chain.get(), steps) > Tuning.SETTLED_SHARE) {
      return false;
    }
    GapChanges gaps = GapChanges.of(readings);
    double last = gaps.lastDoubling();
    double share = Tuning.SETTLED_SHARE * (steps > Tuning.LONG_MEMORY ? LATE_SHARE_FACTOR : 1);
    return last <= Tuning.ROUNDING * steps
        || (met
            && last <= share * gaps.total()
            && last <= Tuning.GEOMETRIC_DECAY * gaps.doublingBefore());
  }

  private Mixing mixing() {
    return new Mixing(
        model,
        GapChanges.of(readings),
        new Mixing.Pairs(settled, met, angles.roundingBias(), largestLog),
        new Mixing.StateMemory(distance.correlationTime(), distance.leastBurnIn(), settling),
        season,
        cutShort);
  }
}
