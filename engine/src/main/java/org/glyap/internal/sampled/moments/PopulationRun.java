package org.glyap.internal.sampled.moments;

import java.io.Serializable;
import java.util.concurrent.Executor;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Threads;
import org.glyap.internal.facts.Season;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.rmc.MomentPopulation;
import org.glyap.internal.run.Replicate;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.Tuning;
import org.jspecify.annotations.Nullable;

/** One population as a replicate. Its length is its number of steps. */
final class PopulationRun implements Replicate<PopulationRun.Seen> {

  /** From this many replicates on, each is one batch, and its series needs few cells. */
  private static final int MANY = 2 * Tuning.BATCHES;

  /** The log growths of some steps, and what their weights looked like. */
  record Steps(Series growth, WeightStatistics health) implements Serializable {
    Steps(int cells, long period) {
      this(new Series(cells, 1, period), new WeightStatistics());
    }
  }

  /** The record of a population. */
  static final class Seen implements Serializable {
    final Steps burnIn;
    final Steps measured;

    /** Zero, or the infinite growth that ended the population. */
    double ending;

    /** The record of a smaller population that took the same steps: see {@link SizeComparison}. */
    final @Nullable Seen smaller;

    Seen(int cells, long period, @Nullable Seen smaller) {
      burnIn = new Steps(cells, 1);
      measured = new Steps(cells, period);
      this.smaller = smaller;
    }

    long length() {
      return burnIn.growth.length() + measured.growth.length();
    }
  }

  /**
   * What the populations of a run share.
   *
   * @param smaller the size of the population that goes beside each; 0 for none
   * @param season each replicate begins at another phase of it, and measures whole periods
   * @param d the components of a vector
   * @param staggered whether each replicate first takes a number of steps of its own, so that an
   *     oscillation that they all share shows in their scatter
   */
  record Factory(
      PopulationSampler sampler,
      Sizes sizes,
      int smaller,
      Season season,
      int d,
      int tilesBetweenPolls,
      boolean staggered,
      long seed)
      implements Replicate.Factory<Seen> {
    @Override
    public Replicate<Seen> start(int index) {
      long stream = SplitMix.child(seed, index);
      PopulationRun beside =
          smaller == 0
              ? null
              : new PopulationRun(this, index, smaller, SplitMix.child(~stream, 0), null);
      return new PopulationRun(this, index, sizes.particles(), stream, beside);
    }
  }

  private final MomentPopulation population;
  private final @Nullable PopulationRun smaller;
  private final int tilesBetweenPolls;
  private final long burnIn;
  private final long period;
  private final boolean coarse;
  private final Seen seen;

  /** The growth in the period so far. */
  private final double[] pending = new double[1];

  /** The steps so far, from below zero if the replicate is staggered. */
  private long taken;

  private PopulationRun(
      Factory run, int index, int particles, long stream, @Nullable PopulationRun smaller) {
    population = run.sampler.create(particles, stream);
    run.season.place(index, run.d, population::set);
    this.smaller = smaller;
    tilesBetweenPolls = run.tilesBetweenPolls;
    burnIn = run.sizes.burnIn();
    coarse = particles < run.sizes.particles();
    taken = run.staggered ? -Math.floorMod(SplitMix.child(0, index), burnIn / 2 + 1) : 0;
    period = run.sizes.steps() % run.season.period() == 0 ? run.season.period() : 1;
    int cells = run.sizes.replicates() >= MANY ? 4 : 256;
    seen = new Seen(cells, period, smaller == null ? null : smaller.seen);
  }

  @Override
  public void advance(Clock clock) {
    if (smaller != null && !smaller.hasEnded()) {
      smaller.advance(clock);
    }
    population.watch(clock, tilesBetweenPolls);
    double growth = population.step();
    if (Double.isInfinite(growth)) {
      seen.ending = growth;
      return;
    }
    if (coarse) {
      population.roundVectors();
    }
    if (taken < 0) {
      taken++;
      return;
    }
    boolean measuring = taken >= burnIn;
    Steps steps = measuring ? seen.measured : seen.burnIn;
    long done = measuring ? taken - burnIn : taken;
    if (WeightStatistics.isDue(done) && (measuring || done >= Tuning.LEAST_BURN_IN)) {
      steps.health.read(population, growth);
    }
    taken++;
    pending[0] += growth;
    if (!measuring || (done + 1) % period == 0) {
      steps.growth.add(pending, measuring ? period : 1);
      pending[0] = 0;
    }
  }

  @Override
  public long length() {
    return seen.length();
  }

  @Override
  public Seen record() {
    return seen;
  }

  @Override
  public boolean hasEnded() {
    return seen.ending != 0;
  }

  @Override
  public void useThreads(int threads, Executor executor) {
    population.useThreads(threads, executor);
  }

  @Override
  public void pause() {
    population.useThreads(1, Threads.OWN);
  }
}
