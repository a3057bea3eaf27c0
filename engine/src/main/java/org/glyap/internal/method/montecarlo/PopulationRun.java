package org.glyap.internal.method.montecarlo;

import java.io.Serializable;
import org.glyap.internal.clock.Clock;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Sizes;
import org.glyap.internal.method.population.Chain;
import org.glyap.internal.method.sampling.Replicate;
import org.glyap.internal.method.sampling.Series;
import org.glyap.internal.method.sampling.Tuning;

/** One population as a replicate. Its length is its number of steps. */
final class PopulationRun implements Replicate<PopulationRun.Seen> {
  /** The weights of the first steps are all read, and later ones only now and then. */
  private static final int FIRST_READINGS = 64;

  /** Reading them costs the naive method a pass. */
  private static final int READING_PERIOD = 4;

  /** With so many replicates each is one batch, and needs few cells. */
  private static final int MANY = 2 * Tuning.BATCHES;

  /** The log growths of some steps, and what their weights looked like. */
  record Steps(Series growth, Health health) implements Serializable {
    Steps(int cells) {
      this(new Series(cells), new Health());
    }
  }

  /** The record of a population. */
  static final class Seen implements Serializable {
    private static final long serialVersionUID = 1;

    final Steps burnIn;
    final Steps measured;

    /** Zero, or the infinite growth that ended the population. */
    double ending;

    Seen(int cells) {
      burnIn = new Steps(cells);
      measured = new Steps(cells);
    }

    long length() {
      return burnIn.growth.length() + measured.growth.length();
    }
  }

  record Factory(PopulationSampler sampler, Sizes sizes, long seed)
      implements Replicate.Factory<Seen> {
    @Override
    public Replicate<Seen> start(int index) {
      return new PopulationRun(
          sampler.create(sizes.particles(), SplitMix.child(seed, index)), sizes);
    }
  }

  private final Chain chain;
  private final long burnIn;
  private final Seen seen;

  private PopulationRun(Chain chain, Sizes sizes) {
    this.chain = chain;
    burnIn = sizes.burnIn();
    seen = new Seen(sizes.replicates() >= MANY ? 4 : 256);
  }

  @Override
  public void advance(Clock clock) {
    chain.watch(clock);
    double growth = chain.step();
    if (Double.isInfinite(growth)) {
      seen.ending = growth;
      return;
    }
    boolean measuring = seen.length() >= burnIn;
    Steps steps = measuring ? seen.measured : seen.burnIn;
    long done = steps.growth.length();
    if (done < FIRST_READINGS
        ? measuring || done >= Tuning.LEAST_BURN_IN
        : done % READING_PERIOD == 0) {
      steps.health.addEffectiveSize(chain.effectiveSize());
      steps.health.addPeak(chain.logPeak(), growth);
    }
    steps.growth.add(growth);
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
  public void useThreads(int threads) {
    chain.useThreads(threads);
  }

  @Override
  public void pause() {
    chain.useThreads(1);
  }
}
