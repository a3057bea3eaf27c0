package org.glyap.internal.run.burnin;

import java.util.List;
import org.glyap.internal.base.Note;
import org.glyap.internal.facts.Season;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Tuning;

/**
 * How a model forgets its start, as {@link BurnIn} found it. Immutable.
 *
 * @param season the part of the state that no draw reaches, and so all paths share
 */
public record Mixing(
    Model model, GapChanges gaps, Pairs pairs, StateMemory state, Season season, boolean cutShort) {
  /** The longest renormalisation interval. The pairs' angles are read no more often than this. */
  static final int LONGEST_INTERVAL = PairAngles.PERIOD;

  /** Sixteen base-2 log stretches below this leave room in a double for an unseen one of 2^±800. */
  private static final double MILD_STRETCH = 12;

  /** The bits that a float may grow or shrink by between two renormalisations, of its 126. */
  private static final double FLOAT_BITS = 32;

  /** Beyond this dimension normalising is a small part of a step. */
  private static final int LARGEST_UNNORMALISED = 32;

  /** Pairs whose log lengths part by less than this have a start that hardly matters. */
  private static final double SIGNIFICANT_GAP = 0.125;

  /** What may be left of a season's transient that was skipped: below this it counts as at rest. */
  private static final double LEFT_OF_LEAD = 1e-9;

  /**
   * What the pairs' vectors showed.
   *
   * @param settled whether they forgot their start
   * @param met whether their directions came together
   * @param largestLog the largest magnitude of a step's base-2 log stretch
   */
  record Pairs(boolean settled, boolean met, double roundingBias, double largestLog) {}

  /**
   * What the pairs' states showed.
   *
   * @param settling the steps that they need to settle if they never meet; otherwise 0
   */
  record StateMemory(double correlationTime, long leastBurnIn, long settling) {}

  /** The steps that were followed: enough to forget the start, if that is possible. */
  public long burnIn() {
    return gaps.steps();
  }

  /** Whether the start was forgotten in those steps. */
  public boolean isSettled() {
    return pairs.settled;
  }

  /** Whether all paths may rise and fall together, though they never meet. */
  public boolean hasCommonMode() {
    return state.settling > 0;
  }

  /** How far rounding may raise an exponent that ties with another. */
  public double roundingBias() {
    return pairs.roundingBias;
  }

  /**
   * Returns roughly the steps in which a state forgets a draw, or 0. Under resampling those steps
   * act as one.
   */
  public double correlationTime() {
    return state.correlationTime;
  }

  /** About the number of steps over which a run is correlated. */
  public double memory() {
    // Under resampling, a state that the weights favour lives on in its descendants.
    boolean fading = Capability.STATE.isIn(model) && !hasCommonMode();
    return burnIn() / (fading ? 2 : Tuning.CORRELATION_TIMES_IN_BURN_IN);
  }

  /** Whether the weights may still be pulling the state away from its usual law. */
  public boolean isStateUnsettled(long burnIn) {
    return burnIn > 0 && burnIn < state.leastBurnIn;
  }

  /** The most steps that can safely go with no normalising: a power of two. */
  public int renormalisationInterval(Arithmetic arithmetic) {
    if (!(pairs.largestLog < MILD_STRETCH) || model.dimension() > LARGEST_UNNORMALISED) {
      return 1;
    }
    return arithmetic == Arithmetic.DOUBLE
        ? LONGEST_INTERVAL
        : Integer.highestOneBit(
            (int) Math.max(1, Math.min(LONGEST_INTERVAL, FLOAT_BITS / pairs.largestLog)));
  }

  /**
   * How far the start may move ℓ(q), or for q = 1 a Lyapunov exponent, over the measured steps
   * after this burn-in. Each state of a chain begins with its share of the paths, so the states are
   * worth at most the logarithm of their number.
   */
  public ErrorBudget budget(double q, long burnIn, long measured) {
    // Paths that never meet may rise and fall together for about as long as they take to settle.
    double shared =
        hasCommonMode() ? pairs.largestLog * Math.min(1, (double) state.settling / measured) : 0;
    return budget(q, burnIn, measured, 0).plus(ErrorSource.COMMON_MODE, Math.abs(q) * shared);
  }

  /**
   * Returns how far the start may move ℓ(q), for a run that allows for a common mode itself.
   *
   * @param phases at how many phases of the season its paths begin; 0 for its start
   */
  public ErrorBudget budget(double q, long burnIn, long measured, int phases) {
    double states = 0;
    Markov chain = Capability.CHAIN.of(model).orElse(null);
    if (chain != null) {
      states = ChainMemory.after(chain, burnIn) * StrictMath.log(2.0 * chain.matrices().count());
    }
    double seasonal = ofSeason(burnIn, measured, season.phases().isEmpty() ? 0 : phases);
    return ErrorBudget.of(ErrorSource.COMMON_MODE, seasonal)
        .plus(ErrorSource.START, ofDirection(burnIn, measured))
        .times(Math.abs(q))
        .plus(ErrorSource.START, states / measured);
  }

  /** Returns the part of a Lyapunov exponent's error that a longer burn-in could remove. */
  public double ofStart(long burnIn, long measured) {
    return new Mixing(model, gaps, pairs, state, Season.NONE, cutShort)
        .budget(1, burnIn, measured, 0)
        .above();
  }

  /** What a season may add to the variance of a step, as blocks of this length show it. */
  public double seasonInVariance(long block) {
    double share = block < season.period() ? Double.POSITIVE_INFINITY : season.mismatch();
    return share == 0 || pairs.largestLog == 0 ? 0 : block * Math.pow(share * pairs.largestLog, 2);
  }

  /** Among many phases, what a season's mismatch does to a run shows in their scatter. */
  private double ofSeason(long burnIn, long measured, int phases) {
    if (measured < season.period() || (phases == 0 && burnIn < season.lead())) {
      return Double.POSITIVE_INFINITY;
    }
    double share =
        (double) (measured % season.period()) / measured
            + (phases < Tuning.FEWEST_BATCHES ? season.mismatch() : 0)
            + (season.lead() == Long.MAX_VALUE ? LEFT_OF_LEAD : 0);
    return share == 0
        ? 0
        : 2 * share * Math.max(pairs.largestLog, season.lead() == Long.MAX_VALUE ? 1 : 0);
  }

  private double ofDirection(long burnIn, long measured) {
    double seen = gaps.after(burnIn);
    if (pairs.settled) {
      return (seen + gaps.remainder()) / measured;
    }
    // Tied or defective exponents multiply a length by a power of time, alike for both of a pair.
    double power =
        Math.min(1, gaps.total() / SIGNIFICANT_GAP) * (pairs.met ? model.dimension() - 1 : 1);
    double polynomial = power * StrictMath.log1p((double) measured / (1 + burnIn));
    return Math.max(Math.max(seen, polynomial) / measured, gaps.drift());
  }

  /** Names the probe as skipped, if the clock ended it. */
  public List<Note> notes() {
    String text = "the rest of the probe for the burn-in: the time limit allowed only %s steps";
    return cutShort ? List.of(Note.skipped(text.formatted(burnIn()))) : List.of();
  }
}
