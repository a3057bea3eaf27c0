package org.glyap.internal.method.forgetting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.population.Propagator;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Driven;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.State;
import org.glyap.internal.model.Trait;
import org.glyap.internal.mover.StreamDraws;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.numeric.Starts;
import org.glyap.internal.text.Caution;
import org.glyap.internal.text.Numbers;
import org.glyap.internal.transform.Frames;
import org.jspecify.annotations.Nullable;

/**
 * Measures how long a product remembers its start. Pairs of vectors, one the start and the other
 * generic, go through the same matrices; the gap between their log lengths stops changing once the
 * start is forgotten. What is left of that change bounds the bias of a run.
 */
public final class Forgetting {
  /** Past this burn-in, time should go into the length of a few paths and not into their number. */
  public static final long LONG_MEMORY = 1 << 14;

  private static final int PAIRS = 32;
  private static final Tile TILE = Arithmetic.DOUBLE.tile(PAIRS);

  /** The start is forgotten when a doubling of time adds this small a share to the gap. */
  private static final double SETTLED = 1e-3;

  /** A Jordan block only halves that with each doubling; a true gap in the spectrum does more. */
  private static final double GEOMETRIC = 0.2;

  /** The mean square of the angle within pairs that have met. */
  private static final double MET = 1e-3;

  /** The most steps between two normalisations. */
  private static final int LEAP = Parting.PERIOD;

  /** A leap of such base-2 log stretches leaves room for one of 2^±800 that was never seen. */
  private static final double MILD = 12;

  /** Beyond this dimension normalising is a small part of a step, and a leap's movers are large. */
  private static final int LARGEST_LEAPING = 32;

  private static final long LEAST_BURN_IN = 16;
  private static final double ROUNDING = 1e-14;

  private final Job job;
  private final Model model;
  private Propagator propagator;
  private int leap = 1;
  private double largestLog;
  private final StreamDraws draws = new StreamDraws();
  private final long stream;
  private final long least;
  private final Row[] first;
  private final Row[] second;
  private final double[] gap = new double[PAIRS];
  private final Parting parting;
  private final Lingering lingering;

  /** Present where states never meet. The two vectors of a pair then share one. */
  private final @Nullable Wandering wandering;

  private long steps;

  /** The gaps at time 0, then at times 1, 2, 4 and so on. */
  private final List<double[]> gaps = new ArrayList<>();

  private boolean met;
  private boolean settled;

  /** Follows the pairs until they settle, or for about {@code limit} steps. */
  public Forgetting(Job job, long limit) {
    this(job, LEAST_BURN_IN, limit);
  }

  /** The same, for at least so many steps. */
  public Forgetting(Job job, long least, long limit) {
    this.job = job;
    model = job.model();
    long settling = Capability.STATE.of(model).map(State::settling).orElse(0L);
    this.least = Math.max(LEAST_BURN_IN, Math.max(least, settling));
    wandering = settling > 0 ? new Wandering() : null;
    // The last row of a state counts its steps.
    lingering =
        new Lingering(
            model.dimension(), hasFadingState() ? model.rows() - model.dimension() - 1 : 0);
    parting =
        new Parting(
            PAIRS, model instanceof Frames frames ? frames.complex() : job.facts().isComplex());
    double[] start = job.start();
    boolean positive = model.traits().contains(Trait.NON_NEGATIVE) && Dense.isNonNegative(start);
    first = TILE.rows(model.rows());
    second = TILE.rows(model.rows());
    for (int lane = 0; lane < PAIRS; lane++) {
      place(model.particle(start), first, lane);
      place(model.particle(Starts.generic(model.dimension(), lane + 1, positive)), second, lane);
    }
    propagator = new Propagator(model, Arithmetic.DOUBLE, PAIRS);
    stream = SplitMix.child(job.settings().seed(), -1);
    // The only way to find other states is to let the model reach them. A chain's are known.
    boolean hidden =
        model.rows() > model.dimension() && !(model instanceof Markov) && wandering == null;
    for (int step = 1; hidden && step <= LEAST_BURN_IN; step++) {
      draws.seek(SplitMix.child(stream, step), 0, PAIRS);
      advance(Kernels.SCALAR, second);
    }
    gaps.add(gap.clone());
    follow(Kernels.SCALAR, Math.max(limit, 8 * settling), job.monitor());
    while (!settled
        && !lingering.isOver()
        && burnIn() < LONG_MEMORY / 2
        && !job.monitor().mustStop()) {
      follow(Kernels.SCALAR, 2 * burnIn(), job.monitor());
    }
    // A slow pair that has nearly settled deserves a little longer, and saves a warning.
    if (gaps.size() > 4 && doubling(0) <= 30 * SETTLED * changeSince(0)) {
      follow(Kernels.SCALAR, 2 * burnIn(), job.monitor());
    }
  }

  /** Follows the pairs for twice as long. */
  public void redouble(Monitor monitor) {
    if (leap == 1
        && wandering == null
        && steps >= LONG_MEMORY
        && steps % LEAP == 0
        && isMild()
        && model instanceof Frames frames
        && frames.k() == 1) {
      leap = LEAP;
      propagator = new Propagator(frames.renormalisedEvery(leap), Arithmetic.DOUBLE, PAIRS);
    }
    follow(job.settings().kernel().resolve(), 2 * burnIn(), monitor);
  }

  /** Whether the stretches so far would let {@link #LEAP} steps go with no normalising. */
  public boolean isMild() {
    return largestLog < MILD && model.dimension() <= LARGEST_LEAPING;
  }

  /** The most steps of a mild model that can go with no normalising; floats have far less room. */
  public int longestLeap(Arithmetic arithmetic) {
    return arithmetic == Arithmetic.DOUBLE
        ? LEAP
        : Integer.highestOneBit((int) Math.max(1, Math.min(LEAP, 32 / largestLog)));
  }

  private void follow(Kernel kernel, long limit, Monitor monitor) {
    Row logs = TILE.row();
    long stride = (long) PAIRS * model.draws();
    long checks = leap * (long) Math.max(1, 1000 / model.cost());
    while (!settled
        && burnIn() < limit
        && (steps == 0 || steps % checks != 0 || !monitor.mustStop())) {
      draws.seek(SplitMix.skip(stream, (steps + 1) * stride), 0, PAIRS);
      steps += leap;
      advance(kernel, first).copyTo(logs, PAIRS);
      if (wandering != null) {
        wandering.add(logs, PAIRS);
      }
      propagator.load(second, 0, PAIRS);
      Row others = propagator.advanceAgain(kernel, draws, 1, second, PAIRS);
      for (int lane = 0; lane < PAIRS; lane++) {
        double change = (logs.get(lane) - others.get(lane)) * Elementary.LN2;
        gap[lane] += Double.isFinite(change) ? change : 0;
      }
      for (int lane = 0; leap == 1 && lane < PAIRS; lane++) {
        if (Math.abs(logs.get(lane)) > largestLog) {
          largestLog = Math.abs(logs.get(lane));
        }
      }
      if (steps % Parting.PERIOD == 0) {
        parting.read(first, second, model.dimension());
      }
      if (Long.bitCount(steps) == 1) {
        gaps.add(gap.clone());
        lingering.read(steps, first, second, PAIRS);
        met = steps >= Parting.PERIOD && parting.spread() < (steps > LONG_MEMORY ? 20 * MET : MET);
        settled =
            steps >= least
                && (lingering.isOver() || steps >= LONG_MEMORY / 2)
                && (wandering == null || wandering.isSteady())
                && (isStill() || model.traits().contains(Trait.FAST_MIXING));
      }
    }
    if (settled && model.traits().contains(Trait.FAST_MIXING)) {
      // The laws have met, though the paths have not.
      Collections.fill(gaps.subList(4, gaps.size()), gaps.get(4));
    }
  }

  private boolean isStill() {
    double last = doubling(0);
    // What is left is added to the interval, and after a long wait that is cheaper than more
    // waiting.
    double share = steps > LONG_MEMORY ? 100 * SETTLED : SETTLED;
    if (model instanceof Markov chain && steps < 256 && Persistence.after(chain, steps) > SETTLED) {
      return false;
    }
    return last <= ROUNDING * steps
        || (met && last <= share * changeSince(0) && last <= GEOMETRIC * doubling(1));
  }

  /** The warning for an interval that was widened by this much. */
  public static Caution unforgotten(double bias, long burnIn) {
    return new Caution(
        "start-not-forgotten",
        "the run may still depend on its start vector, and the interval is widened by "
            + Numbers.rough(bias)
            + " for that; raise the burn-in (now "
            + burnIn
            + ") or N");
  }

  /** Whether the start was forgotten in the steps that were followed. */
  public boolean isSettled() {
    return settled;
  }

  /** Whether all paths may rise and fall together, as with a season. */
  public boolean isShared() {
    return wandering != null;
  }

  /** How far rounding may lift an exponent that ties with another. */
  public double lift() {
    return parting.lift();
  }

  private static void place(double[] particle, Row[] rows, int lane) {
    for (int row = 0; row < rows.length; row++) {
      rows[row].set(lane, particle[row]);
    }
  }

  private Row advance(Kernel kernel, Row[] rows) {
    propagator.load(rows, 0, PAIRS);
    return propagator.advance(kernel, draws, 1, rows, 0, PAIRS);
  }

  private static long time(int checkpoint) {
    return checkpoint == 0 ? 0 : 1L << (checkpoint - 1);
  }

  /** The root mean square of the gaps' change between two checkpoints. */
  private double change(int from, int to) {
    double squares = 0;
    for (int lane = 0; lane < PAIRS; lane++) {
      double change = gaps.get(to)[lane] - gaps.get(from)[lane];
      squares += change * change;
    }
    return Math.sqrt(squares / PAIRS);
  }

  private double changeSince(int checkpoint) {
    return change(checkpoint, gaps.size() - 1);
  }

  /** The change over the last doubling of time, or over an earlier one. */
  private double doubling(int ago) {
    return change(gaps.size() - 2 - ago, gaps.size() - 1 - ago);
  }

  /** The steps that were followed: enough to forget the start, if that is possible. */
  public long burnIn() {
    return time(gaps.size() - 1);
  }

  /** About the number of steps over which a run is correlated. */
  public double memory() {
    // Under resampling a state that the weights favour lingers in its descendants.
    return burnIn() / (hasFadingState() ? 2.0 : 8.0);
  }

  private boolean hasFadingState() {
    return model instanceof Driven && wandering == null;
  }

  /** About the steps in which a state forgets a draw, which resampling makes act as one; or 0. */
  public double lingering() {
    return lingering.steps();
  }

  /** Whether the weights may still be pulling the state away from its usual law. */
  public boolean isStateUnsettled(long burnIn) {
    return burnIn > 0 && lingering.outlasts(burnIn);
  }

  /** How fast the gap was still changing at the end. */
  private double drift() {
    return doubling(0) / (burnIn() - time(gaps.size() - 2));
  }

  /**
   * How far the start may move ℓ(q) over so many steps after this burn-in. Each state of a chain
   * begins with its share of the paths, so the states are worth at most the logarithm of their
   * number.
   */
  public double bias(double q, long burnIn, long measured) {
    double states =
        model instanceof Markov chain
            ? Persistence.after(chain, burnIn) * StrictMath.log(2.0 * chain.matrices().count())
            : 0;
    return Math.abs(q) * bias(burnIn, measured) + states / measured;
  }

  /** The same for a mean log stretch. */
  public double bias(long burnIn, long measured) {
    return ofDirection(burnIn, measured) + (wandering == null ? 0 : wandering.bias(measured));
  }

  /** The part of that which no burn-in removes, since the state keeps swaying. */
  public double sway(long measured) {
    return wandering != null && wandering.isSteady() ? wandering.bias(measured) : 0;
  }

  private double ofDirection(long burnIn, long measured) {
    int checkpoint = Math.min(gaps.size() - 1, Long.SIZE - Long.numberOfLeadingZeros(burnIn));
    double seen = changeSince(checkpoint);
    if (settled) {
      double last = doubling(0);
      return (seen + (last == 0 ? 0 : last * Math.min(1, 4 * last / doubling(1)))) / measured;
    }
    // Tied or defective exponents multiply a length by a power of time, alike for both of a pair.
    double power = Math.min(1, 2 * changeSince(0)) * (met ? model.dimension() - 1 : 1);
    double polynomial = power * StrictMath.log1p((double) measured / (1 + burnIn));
    return Math.max(Math.max(seen, polynomial) / measured, drift());
  }
}
