package org.glyap.internal.local;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Workers;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Tuning;

/**
 * The population that prepares a run. It finds where the directions go, and so the charts; a {@link
 * BasisSearch} then fits on it. Not thread-safe.
 */
final class Pilot {
  /** Enough lanes to fill the vector loops, and few enough for the first-level cache. */
  private static final int PARTICLES = 256;

  /** A population has {@link #PARTICLES} particles for each group of this many regimes. */
  private static final int REGIMES = 8;

  /** The vectors from which the branches' weights are judged. */
  private static final int TYPICAL = 4;

  /** The most burn-ins for which the population may spread to new directions. */
  private static final int MOST_EXPLORED = 8;

  /** From this much work on, a pilot is likely to lead to a run that repays the vector loops. */
  private static final double LONG_WORK = 1e8;

  /** A rounding of 2⁻⁵² in a chart's rows, a few times over. */
  private static final double ROUNDING = 1e-15;

  final Kernel kernel;

  final long burnIn;
  final int size;
  Clock clock;
  WeightedEnsemble.Dynamics dynamics;
  WeightedEnsemble population;

  /** The nominal nanoseconds that have been spent so far. */
  double work;

  long particleSteps;

  /** Rough values of ℓ(q) and of the variance of a step's log stretch. */
  double growth;

  double stretchVariance;

  /** The share of the mass at the population's edge, if that was still spreading; otherwise 0. */
  double unexplored;

  double[] spreads = {1};
  private long seed;

  /**
   * Lets a population settle.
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
    ChartedBranches charted = new ChartedBranches(branches, q, charts, List.of(start));
    List<Bulk> bulks = Collections.nCopies(charts.size(), Bulk.everywhere());
    dynamics = new WeightedEnsemble.Dynamics(charted, bulks, burnIn);
    ParticleSample first = ParticleSample.at(start, branches, charts);
    population = new WeightedEnsemble(dynamics, first, size, kernel, seed);
    step(burnIn / 2);
    moveTo(chart(branches, charts), dynamics.bulks());
    step(burnIn / 2);
  }

  static int particles(int regimes) {
    return PARTICLES * ((regimes + REGIMES - 1) / REGIMES);
  }

  ChartedBranches charted() {
    return dynamics.charted();
  }

  /** The steps over which a population is correlated. */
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
    spend(count * size * charted().stepCost());
    particleSteps += count * size;
    double sum = 0;
    for (long step = 0; step < count; step++) {
      clock.check();
      sum += population.step(0, 1);
      if (!Double.isFinite(sum)) {
        throw new Inapplicable(
            "these matrices send vectors to zero, which the local method cannot follow; use the"
                + " method guided");
      }
    }
    growth = sum / count * Elementary.LN2;
  }

  /** Finds the axes and the bulks, and then lets the population spread to the rarest directions. */
  void explore() {
    List<ParticleSample> samples = new ArrayList<>();
    for (int part = 0; part < 2; part++) {
      step(memory());
      stretchVariance += population.stretchVariance() / 2;
      samples.add(population.sample());
    }
    ParticleSample sample = ParticleSample.join(samples);
    spend(Axes.cost(charted(), sample.size()));
    Axes axes = Axes.of(charted(), sample, burnIn, clock);
    spreads = axes.spreads();
    List<Chart> charts = axes.charts();
    List<Bulk> bulks =
        Workers.inTurn(charts.size(), regime -> Bulk.of(sample.within(regime), charts.get(regime)));
    moveTo(chart(charted().branches, charts), bulks);
    int frontier = -1;
    for (int round = 0; population.frontier() > frontier && round < MOST_EXPLORED; round++) {
      frontier = population.frontier();
      step(round == 0 ? burnIn / 2 : burnIn);
    }
    unexplored = population.frontier() > frontier ? population.frontierMass() : 0;
  }

  /**
   * The error that rounding leaves in a run with this fit. A chart's rows and their products with
   * the matrices are rounded apart, and alike at each step, so no average removes it.
   */
  double rounding(Fit fit) {
    double condition = 1;
    ParticleSample sample = population.sample();
    for (int regime = 0; regime < charted().charts.size(); regime++) {
      double[] typical = sample.within(regime).typical(1).get(0);
      condition = Math.max(condition, charted().charts.get(regime).cancellation(typical));
    }
    return ROUNDING
        * condition
        * (1 + Math.abs(fit.q()) + fit.basis().steepness(fit.coefficients()));
  }

  /** Returns the branches of another quadrature rule, seen in this pilot's charts. */
  ChartedBranches chart(Branches other) {
    return chart(other, charted().charts);
  }

  private ChartedBranches chart(Branches branches, List<Chart> charts) {
    spend(
        branches.count()
            * (2e3 + (TYPICAL + charts.get(0).rows()) * Math.pow(branches.dimension(), 2)));
    return new ChartedBranches(branches, charted().q, charts, population.sample().typical(TYPICAL));
  }

  /** Moves the population to the branches of another rule, and lets it settle again. */
  void adopt(ChartedBranches other) {
    moveTo(other, dynamics.bulks());
    step(burnIn);
  }

  private void moveTo(ChartedBranches other, List<Bulk> bulks) {
    dynamics = new WeightedEnsemble.Dynamics(other, bulks, burnIn);
    seed = SplitMix.next(seed);
    population = new WeightedEnsemble(dynamics, population.sample(), size, kernel, seed);
  }

  /** Returns the expectation of a step under a rule, at the present particles. */
  Expectation evaluated(ChartedBranches rule, Fit fit) {
    Expectation expectation = new Expectation(rule, fit, kernel, population.tile);
    spend(size * rule.expectationCost(fit.basis().size()));
    expectation.evaluate(population, clock);
    return expectation;
  }
}
