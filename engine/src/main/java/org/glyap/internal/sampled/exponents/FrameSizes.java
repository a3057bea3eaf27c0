package org.glyap.internal.sampled.exponents;

import java.io.Serializable;
import java.util.Optional;
import org.glyap.internal.facts.Season;
import org.glyap.internal.model.State;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.run.Plan;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.burnin.Mixing;

/**
 * The first size of a run of frames.
 *
 * @param lanes the frames of a full tile
 * @param length the measured steps
 * @param block the steps in a block, enough that only neighbouring blocks are correlated
 * @param slow whether the memory is so long that the run is a few long frames
 */
record FrameSizes(
    int frames, int lanes, long burnIn, long length, long block, Season season, boolean slow)
    implements Serializable {
  static final int LANES = 256;
  private static final int USUAL_FRAMES = 4 * LANES;
  private static final long LEAST_STEPS = 128;
  private static final long LEAST_BLOCKS = 4;

  /** A run on a state whose paths never meet lasts for at least this many burn-ins. */
  private static final long LENGTH_IN_BURN_INS = 4;

  /**
   * A frame costs three times as much among 32 as among 256, so four times the frames repay a new
   * start.
   */
  private static final int LEAST_WIDENING = 4;

  /** The size that the usual work affords, before anything is known of the model's memory. */
  record Usual(int frames, long steps) {
    static Usual of(Settings settings, Frames model) {
      Sizes given = settings.sizes();
      double affordable = Plan.usualWork(settings) / model.cost();
      long asked =
          (long) given.particlesOr(Math.min(USUAL_FRAMES, affordable / (2 * LEAST_STEPS)))
              * given.replicatesOr(1);
      int frames = (int) Math.min(Integer.MAX_VALUE - LANES, Math.max(Tuning.BATCHES, asked));
      return new Usual(frames, given.stepsOr(Math.max(LEAST_STEPS, (long) (affordable / frames))));
    }
  }

  /** Whether a tolerance alone decides the size. */
  static boolean areFree(Settings settings) {
    return !settings.asksForMonteCarlo() && settings.tolerance() > 0;
  }

  /** Fits the usual size to a model's memory and season. */
  static FrameSizes of(Settings settings, Usual usual, Mixing mixing, Optional<State> state) {
    Sizes given = settings.sizes();
    boolean slow = areFree(settings) && mixing.burnIn() > Tuning.LONG_MEMORY;
    int lanes = slow ? 2 * Tuning.BATCHES : LANES;
    long burnIn = given.burnInOr(mixing.burnIn() / (slow ? 2 : 1));
    Season season = burnIn == 0 ? mixing.season().fromStart() : mixing.season();
    int frames = slow ? Math.min(usual.frames, 2 * lanes) : usual.frames;
    long length = areFree(settings) ? Math.max(usual.steps, burnIn) : usual.steps;
    boolean roams = mixing.hasCommonMode() || (!mixing.isSettled() && state.isPresent());
    long needed = season.covering(roams ? LENGTH_IN_BURN_INS * burnIn : 1);
    if (!given.areGiven() && state.filter(State::deterministic).isPresent()) {
      // Its frames differ only in their phases.
      frames = Math.min(frames, 2 * Tuning.BATCHES);
    }
    if (!given.areGiven() && needed > length) {
      // A state that outlasts the usual run takes the work of some of its frames.
      long affordable = Long.highestOneBit(frames * usual.steps / needed);
      frames = (int) Math.min(frames, Math.max(Tuning.BATCHES, affordable));
      length = needed;
    }
    long shortest = Math.max(1, Math.min(mixing.burnIn(), length / LEAST_BLOCKS));
    long block = length < season.period() ? shortest : season.covering(shortest);
    return new FrameSizes(frames, lanes, burnIn, length, block, season, slow);
  }

  /** More frames, for a run whose work must grow by this factor; none if too few would be added. */
  Optional<FrameSizes> widened(double growth) {
    int more = Integer.highestOneBit((int) Math.min(2 * LANES, frames * growth));
    return slow || more < LEAST_WIDENING * frames
        ? Optional.empty()
        : Optional.of(new FrameSizes(more, lanes, burnIn, length, block, season, false));
  }

  int tiles() {
    return (frames + lanes - 1) / lanes;
  }
}
