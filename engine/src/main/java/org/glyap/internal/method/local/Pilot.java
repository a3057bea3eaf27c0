package org.glyap.internal.method.local;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.glyap.internal.clock.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Workers;
import org.glyap.internal.method.sampling.Tuning;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.text.Inapplicable;

/**
 * The swarm that prepares a run. It finds where the directions go, and so the charts; a {@link
 * Ladder} then fits on it. Not thread-safe.
 */
final class Pilot {
  /** Enough lanes to fill the vector loops, and few enough for the first-level cache. */
  private static final int PARTICLES = 256;

  /** The regimes that so many particles serve. */
  private static final int REGIMES = 8;

  /** The vectors from which the branches' weights are judged. */
  private static final int TYPICAL = 4;

  /** The most burn-ins for which the edge of the cloud is followed outwards. */
  private static final int MOST_EXPLORED = 8;

  /** From this much work on, a pilot is likely to lead to a run that repays the vector loops. */
  private static final double LONG_WORK = 1e8;

  final Kernel kernel;

  final long burnIn;
  final int size;
  Clock clock;
  Swarm.Habitat habitat;
  Swarm swarm;

  /** Nominal nanoseconds so far. */
  double work;

  long particleSteps;

  /** Rough values of ℓ(q) and of the variance of a step's log stretch. */
  double growth;

  double stretchVariance;

  /** The mass at an edge that was still moving outwards when the search ended; otherwise 0. */
  double unexplored;

  double[] spreads = {1};
  private long seed;

  /**
   * Lets a swarm settle.
   *
   * @throws Inapplicable if it dies out
   * @throws Stopped if the clock runs out first
   */
  Pilot(Job job, double q, Branches branches, double[] start, long burnIn, long seed) {
    this.burnIn = burnIn;
    this.seed = seed;
    kernel = job.settings().kernel().resolve();
    clock = job.clock();
    size = particles(branches.regimeCount());
    boolean linear = Dense.isNonNegative(branches.units().entries()) && Dense.isNonNegative(start);
    List<Chart> charts = Lengths.of(branches, q, linear, burnIn, clock);
    work = Lengths.cost(branches, linear, burnIn);
    habitat =
        new Swarm.Habitat(
            new Atlas(branches, q, charts, List.of(start)),
            Collections.nCopies(charts.size(), Core.everywhere()),
            burnIn);
    swarm = new Swarm(habitat, Cloud.at(start, branches, charts), size, kernel, seed);
    step(burnIn / 2);
    moveTo(branches, charts, habitat.cores());
    step(burnIn / 2);
  }

  static int particles(int regimes) {
    return PARTICLES * ((regimes + REGIMES - 1) / REGIMES);
  }

  Atlas atlas() {
    return habitat.atlas();
  }

  /** The steps over which a swarm is correlated. */
  int memory() {
    return (int) Math.max(1, burnIn / Tuning.CORRELATION_TIMES_IN_BURN_IN);
  }

  void spend(double more) {
    work += more;
    if (work > LONG_WORK) {
      Kernels.expectLongRun();
    }
  }

  void step(long count) {
    spend(count * size * atlas().stepCost());
    particleSteps += count * size;
    double sum = 0;
    for (long step = 0; step < count; step++) {
      clock.check();
      sum += swarm.step(0, 1);
      if (!Double.isFinite(sum)) {
        throw new Inapplicable(
            "these matrices send vectors to zero, which the local method cannot follow; use the"
                + " method guided");
      }
    }
    growth = sum / count * Elementary.LN2;
  }

  /** Finds the axes and the cores, and then follows the cloud to its edge. */
  void explore() {
    List<Cloud> clouds = new ArrayList<>();
    for (int part = 0; part < 2; part++) {
      step(memory());
      stretchVariance += swarm.stretchVariance() / 2;
      clouds.add(swarm.cloud());
    }
    Cloud cloud = Cloud.join(clouds);
    spend(Axes.cost(atlas(), cloud.size()));
    Axes axes = Axes.of(atlas(), cloud, burnIn, clock);
    spreads = axes.spreads();
    moveTo(
        atlas().branches,
        axes.charts(),
        Workers.inTurn(
            axes.charts().size(),
            regime -> Core.of(cloud.within(regime), axes.charts().get(regime))));
    int frontier = -1;
    for (int round = 0; swarm.frontier() > frontier && round < MOST_EXPLORED; round++) {
      frontier = swarm.frontier();
      step(round == 0 ? burnIn / 2 : burnIn);
    }
    unexplored = swarm.frontier() > frontier ? swarm.frontierMass() : 0;
  }

  /** The same charts, for another rule. */
  Atlas atlasOf(Branches other) {
    return atlasOf(other, atlas().charts);
  }

  private Atlas atlasOf(Branches branches, List<Chart> charts) {
    spend(
        branches.count()
            * (2e3 + (TYPICAL + charts.get(0).rows()) * Math.pow(branches.dimension(), 2)));
    return new Atlas(branches, atlas().q, charts, swarm.cloud().typical(TYPICAL));
  }

  /** Goes on under another rule. */
  void adopt(Atlas other) {
    moveTo(other, habitat.cores());
    step(burnIn);
  }

  private void moveTo(Branches branches, List<Chart> charts, List<Core> cores) {
    moveTo(atlasOf(branches, charts), cores);
  }

  private void moveTo(Atlas other, List<Core> cores) {
    habitat = new Swarm.Habitat(other, cores, burnIn);
    seed = SplitMix.next(seed);
    swarm = new Swarm(habitat, swarm.cloud(), size, kernel, seed);
  }

  /** The expectation of a step under some rule, at the swarm as it is. */
  Expectation evaluated(Atlas rule, Fit fit) {
    Expectation expectation = new Expectation(rule, fit, kernel, swarm.tile);
    spend(size * rule.expectationCost(fit.basis().size()));
    expectation.evaluate(swarm, clock);
    return expectation;
  }
}
