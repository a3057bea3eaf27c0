package org.glyap.internal.sampled.moments;

import java.util.Optional;
import org.glyap.internal.facts.Season;
import org.glyap.internal.rmc.Propagator;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.burnin.Mixing;

/**
 * Chooses the sizes of a population that the user left open. They come from nominal costs, and
 * never depend on the machine. PopulationSizesTest pins the numbers.
 *
 * @param cost nominal nanoseconds of a particle-step
 */
record PopulationSizes(Sizes given, double cost) {
  private static final int FEWEST_PARTICLES = 64;
  private static final int USUAL_REPLICATES = 4;
  private static final long USUAL_STEPS = 100;

  /** Under a tolerance, the first population: large enough to show whether it is healthy. */
  private static final int FIRST_PARTICLES = 1 << 11;

  /** The most nanoseconds for one step of the first population, and for one path of the probe. */
  private static final double FIRST_STEP_WORK = 1e6;

  private static final int MOST_PARTICLES = 1 << 20;
  private static final double MOST_BYTES = 1 << 28;

  /**
   * A population grows by no more than this at once, so a time limit finds a useful one finished.
   */
  private static final int GROWTH = 8;

  /** From this many nominal nanoseconds on, more replicates are worth their burn-ins. */
  private static final double LONG_WORK = 10 * Tuning.DEFAULT_WORK;

  /** Every size but the burn-in, for a run with no tolerance. */
  Sizes fixed() {
    int replicates = given.replicatesOr(given.areGiven() ? 1 : USUAL_REPLICATES);
    double work = Tuning.DEFAULT_WORK / cost / replicates;
    int particles =
        given.particlesOr(powerOfTwo(Math.min(Sizes.USUAL_PARTICLES, work / (4 * USUAL_STEPS))));
    long steps =
        given.stepsOr(Math.max(USUAL_STEPS, (long) (work / Math.max(particles, FEWEST_PARTICLES))));
    return new Sizes(particles, steps, given.burnIn(), replicates);
  }

  private static int powerOfTwo(double particles) {
    return Integer.highestOneBit((int) Math.max(FEWEST_PARTICLES, particles));
  }

  /** Sizes with a sixteenth of the particles, and half the work. The rest is for their burn-in. */
  static Sizes longer(Sizes sizes) {
    int particles = Math.max(2 * FEWEST_PARTICLES, sizes.particles() / 16);
    long steps = sizes.steps() * sizes.particles() / particles / 2;
    return new Sizes(particles, steps, sizes.burnIn(), sizes.replicates());
  }

  /**
   * The longest burn-in for a run of these sizes: twice its length, or a sixteenth of a very long
   * one, or what the usual work affords.
   */
  long longestBurnIn(Sizes sizes) {
    double affordable =
        Math.min(4096, Tuning.DEFAULT_WORK / cost / Math.max(sizes.particles(), 256));
    long proportionate = Math.min(2 * sizes.steps(), Math.max(sizes.steps() / 16, 1 << 16));
    return Math.max(
        given.burnIn(),
        Long.highestOneBit(
            (long) Math.max(2 * Tuning.LEAST_BURN_IN, Math.max(proportionate, affordable))));
  }

  /** Adds the burn-in, and lengthens a run of open length that a state would outlast. */
  Sizes withBurnIn(Sizes sizes, Mixing mixing) {
    long burnIn = given.burnInOr(mixing.burnIn());
    long least =
        (long) Math.min(burnIn, Tuning.CORRELATION_TIMES_IN_RUN * mixing.correlationTime());
    long steps = given.stepsOr(Math.max(sizes.steps(), least));
    Sizes settled = new Sizes(sizes.particles(), steps, burnIn, sizes.replicates());
    return forTheState(settled, mixing, 2 * Tuning.DEFAULT_WORK);
  }

  /**
   * Where the state calls for more steps or replicates, the particles pay for them out of this
   * work.
   */
  private Sizes forTheState(Sizes sizes, Mixing mixing, double work) {
    if (!mixing.hasCommonMode() && mixing.season().period() == 1) {
      return sizes;
    }
    Sizes longer = inWholeSeasons(sizes, mixing);
    double affordable = work / cost / longer.replicates() / (longer.steps() + longer.burnIn());
    int particles =
        given.areGiven() ? longer.particles() : powerOfTwo(Math.min(sizes.particles(), affordable));
    return new Sizes(particles, longer.steps(), longer.burnIn(), longer.replicates());
  }

  /** What a given N has beyond whole periods goes into the burn-in. */
  private Sizes inWholeSeasons(Sizes sizes, Mixing mixing) {
    Season season = mixing.season();
    if (sizes.burnIn() == 0) {
      return sizes;
    }
    long rest = given.steps() > season.period() ? given.steps() % season.period() : 0;
    long least = Math.max(sizes.steps(), mixing.hasCommonMode() ? 2 * sizes.burnIn() : 0);
    long steps = given.stepsOr(season.covering(least)) - rest;
    int replicates =
        given.replicatesOr(given.areGiven() ? sizes.replicates() : Tuning.FEWEST_BATCHES);
    return new Sizes(sizes.particles(), steps, sizes.burnIn() + rest, replicates);
  }

  /** The longest burn-in under a tolerance. */
  long longestBurnIn() {
    return Math.max(
        given.burnIn(), (long) Math.max(64, Math.min(Tuning.LONG_MEMORY, FIRST_STEP_WORK / cost)));
  }

  /** The first sizes under a tolerance, for a short run that shows what is needed. */
  Sizes first(Mixing mixing) {
    long burnIn = given.burnInOr(mixing.burnIn());
    long steps =
        Math.max(
            Tuning.BATCHES, Math.max(burnIn, (long) (Tuning.FEWEST_BATCHES * mixing.memory())));
    int particles =
        given.particlesOr(powerOfTwo(Math.min(FIRST_PARTICLES, FIRST_STEP_WORK / cost)));
    Sizes sizes = new Sizes(particles, given.stepsOr(steps), burnIn, given.replicatesOr(2));
    return forTheState(sizes, mixing, Tuning.DEFAULT_WORK / 2);
  }

  /**
   * A larger population, if the first run of this one was unhealthy, too biased, or far too short.
   *
   * @param stepVariance the variance of a step's log growth, times the number of particles
   * @param lengthHelpsMore whether the start or a season calls for steps and not for particles
   */
  Optional<Sizes> larger(
      Sizes sizes,
      PopulationSampler sampler,
      Result result,
      double stepVariance,
      double tolerance,
      boolean lengthHelpsMore) {
    ErrorBudget budget = result.budget();
    boolean unhealthy =
        Double.isInfinite(budget.size(ErrorSource.POPULATION_BIAS))
            || budget.size(ErrorSource.HEAVY_TAIL) > 0;
    double length = sizes.steps() + sizes.burnIn();
    // A tail that stays heavy in a large population is the law's, and more particles will not help.
    if (given.particles() != Sizes.AUTOMATIC
        || (unhealthy && sizes.particles() * length * cost > LONG_WORK / 4)) {
      return Optional.empty();
    }
    double goal =
        Math.max(tolerance - result.rounding(), Tuning.SHARE_OF_FLOOR * result.rounding());
    double neededSteps =
        (double) sizes.steps()
            * sizes.replicates()
            * Math.pow((result.halfWidth() - result.rounding()) / goal, 2);
    // The bias that is left is 1.5 (V/K)^1.5. This keeps it below a sixth of the tolerance.
    double forBias = 2 * stepVariance * StrictMath.pow(10 / goal, 2.0 / 3);
    // Particles replace steps while each replicate would still run for four of its first lengths.
    double replacing = sizes.particles() * neededSteps / (4 * sizes.replicates() * length);
    double forLength = lengthHelpsMore ? 0 : Math.min(sampler.preferredParticles(), replacing);
    double fitting = MOST_BYTES / sampler.bytes(Propagator.TILE) * Propagator.TILE;
    double most = Math.min((double) GROWTH * sizes.particles(), Math.min(MOST_PARTICLES, fitting));
    int particles = powerOfTwo(unhealthy ? most : Math.min(most, Math.max(forBias, forLength)));
    int replicates =
        !unhealthy && neededSteps * sizes.particles() * cost > LONG_WORK
            ? given.replicatesOr(Tuning.FEWEST_BATCHES)
            : sizes.replicates();
    return particles > sizes.particles()
        ? Optional.of(new Sizes(particles, sizes.steps(), sizes.burnIn(), replicates))
        : Optional.empty();
  }
}
