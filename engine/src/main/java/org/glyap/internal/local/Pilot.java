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
import org.glyap.internal.rmc.Starts;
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

  /**
   * A population that must follow a weakly linked block has this many times the particles. The few
   * that a usual one has there add noise faster than the block gains or falls behind.
   */
  static final int CROWDING = 16;

  /** The vectors from which the branches' weights are judged. */
  private static final int TYPICAL = 4;

  /** The most burn-ins for which the population may spread to new directions. */
  private static final int MOST_EXPLORED = 8;

  /** The most surveys of the corners. After each but the last, the pilot moves to what it found. */
  private static final int MOST_SURVEYS = 3;

  /** From this much work on, a pilot is likely to lead to a run that repays the vector loops. */
  private static final double LONG_WORK = 1e8;

  /** A rounding of 2⁻⁵² in a chart's rows, a few times over. */
  private static final double ROUNDING = 1e-15;

  final Kernel kernel;

  final int size;
  final int surveySize;
  long burnIn;
  Clock clock;
  WeightedEnsemble.Dynamics dynamics;
  WeightedEnsemble population;

  /** The nominal nanoseconds that have been spent so far. */
  double work;

  long particleSteps;

  /** Rough values of ℓ(q) and of the variance of a step's log stretch. */
  double growth;

  double stretchVariance;

  /** Whether the far directions were seen to lose their mass: see {@link CornerSurvey}. */
  boolean hasSeenCone;

  /** The steps for which far directions kept their mass. */
  long lifetime;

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
  Pilot(Job job, double q, Branches branches, double[] start, int size, long burnIn, long seed) {
    this.size = size;
    boolean farApart = q != 0 && job.nearBlocks().areFarApart();
    surveySize = (farApart ? CROWDING : 1) * particles(branches.regimeCount());
    this.burnIn = burnIn;
    this.seed = seed;
    kernel = job.settings().kernel().resolve();
    clock = job.clock();
    boolean linear = Dense.isNonNegative(branches.units().entries()) && Dense.isNonNegative(start);
    dynamics = around(branches, q, linear, Starts.generic(start.length, 0, true));
    population =
        new WeightedEnsemble(
            dynamics, ParticleSample.at(start, branches, charted().charts), size, kernel, seed);
    settle();
  }

  /** Returns the dynamics in charts that suit the neighbourhood of a vector. */
  private WeightedEnsemble.Dynamics around(
      Branches branches, double q, boolean linear, double[] vector) {
    List<Chart> charts = Lengths.of(branches, q, linear, vector, burnIn, clock);
    work += Lengths.cost(branches, linear, burnIn);
    List<Bulk> bulks = Collections.nCopies(charts.size(), Bulk.everywhere());
    return new WeightedEnsemble.Dynamics(
        new ChartedBranches(branches, q, charts, List.of(vector)), bulks, burnIn);
  }

  private void settle() {
    step(burnIn / 2);
    moveTo(chart(charted().branches), dynamics.bulks());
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

  /** Takes a step beside a survey's population, and returns its log growth. */
  double stepBeside() {
    double usual = growth;
    spend(surveySize * charted().stepCost());
    step(1);
    double last = growth;
    growth = usual;
    return last;
  }

  /** Returns a new population, on a stream of its own. */
  WeightedEnsemble another(WeightedEnsemble.Dynamics moving, ParticleSample start, int particles) {
    seed = SplitMix.next(seed);
    return new WeightedEnsemble(moving, start, particles, kernel, seed);
  }

  /**
   * Finds the bulk that carries the moment, and lets the population spread to the rarest
   * directions.
   *
   * @param limit the longest burn-in that is waited for
   */
  void explore(long limit) {
    for (int survey = 1; ; survey++) {
      findBulks();
      CornerSurvey corners = CornerSurvey.of(this, limit);
      hasSeenCone = corners.survivors().isEmpty();
      lifetime = corners.steps();
      if (hasSeenCone || survey == MOST_SURVEYS) {
        burnIn = hasSeenCone ? Math.max(burnIn, corners.burnIn()) : burnIn;
        break;
      }
      double[] vector = corners.survivors().orElseThrow().mean();
      dynamics = around(charted().branches, charted().q, charted().shape().linear(), vector);
      population =
          another(dynamics, ParticleSample.at(vector, charted().branches, charted().charts), size);
      settle();
    }
    dynamics = new WeightedEnsemble.Dynamics(charted(), dynamics.bulks(), burnIn);
    int frontier = -1;
    for (int round = 0; population.frontier() > frontier && round < MOST_EXPLORED; round++) {
      frontier = population.frontier();
      step(round == 0 ? burnIn / 2 : burnIn);
    }
    unexplored = population.frontier() > frontier ? population.frontierMass() : 0;
  }

  private void findBulks() {
    stretchVariance = 0;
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
    population = another(dynamics, population.sample(), size);
  }

  /** Returns the expectation of a step under a rule, at the present particles. */
  Expectation evaluated(ChartedBranches rule, Fit fit) {
    Expectation expectation = new Expectation(rule, fit, kernel, population.tile);
    spend(size * rule.expectationCost(fit.basis().size()));
    expectation.evaluate(population, clock);
    return expectation;
  }
}
