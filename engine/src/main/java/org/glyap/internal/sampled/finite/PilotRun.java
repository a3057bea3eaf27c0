package org.glyap.internal.sampled.finite;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Logs;

/**
 * What one small run showed at an order. Logarithms are to base 2, and each array has an item for
 * each measured step.
 *
 * @param times the steps that were measured
 * @param logMoments of the length to that order
 * @param means of the log length, with the moment's weights
 * @param deviations of the log length, with those weights
 * @param variance of one particle's part in a run
 */
record PilotRun(
    Proposal proposal,
    long[] times,
    double[] logMoments,
    double[] means,
    double[] deviations,
    double variance) {
  private static final int FIRST_PARTICLES = 1 << 10;
  private static final int MOST_PARTICLES = 1 << 16;

  /** A run that falls below this effective size is run again with eight times the particles. */
  private static final double LEAST_EFFECTIVE_SIZE = 12;

  /** The most work of a larger run, in nominal nanoseconds. */
  private static final double MOST_WORK = 3e8;

  /** A length that weights make zero counts as this many bits below its key. */
  private static final double DEEPEST = 60;

  /**
   * After so many times the steps in which the mean reaches a level, hardly any path is left to
   * cross it. With fewer than 2, too strong a tilt would seem to have the best bound.
   */
  private static final int ARRIVAL_TIMES = 3;

  /** Two measured steps are at most this share of their time apart, so a long run keeps few. */
  private static final int SPACING = 64;

  /** Makes a run; none if the order has no moment, or few particles carry it at any fair cost. */
  static Optional<PilotRun> at(FiniteProduct product, double tilt, long steps, boolean everyStep) {
    Optional<Proposal> first = product.at(tilt, steps, FIRST_PARTICLES);
    if (first.isEmpty()) {
      return Optional.empty();
    }
    Proposal proposal = first.get();
    double affordable = Math.min(FIRST_PARTICLES, MOST_WORK / 8 / proposal.with(1).cost());
    int fewest = (int) Math.max(4 * LEAST_EFFECTIVE_SIZE, affordable);
    for (int particles = fewest;
        particles == fewest
            || (particles <= MOST_PARTICLES && proposal.with(particles).cost() < MOST_WORK);
        particles *= 8) {
      PathPopulation population = new PathPopulation(proposal.with(particles));
      population.begin(
          SplitMix.child(~product.job().settings().seed(), Double.doubleToLongBits(tilt)));
      PilotRun pilot = follow(population, everyStep, product.job().clock());
      if (tilt < 0 && population.logVanished > Logs.ZERO) {
        break;
      }
      if (tilt == 0
          || (population.leastSize >= LEAST_EFFECTIVE_SIZE
              && Double.isFinite(pilot.logMoments[pilot.means.length - 1]))) {
        return Optional.of(pilot);
      }
    }
    return Optional.empty();
  }

  private static long[] measuredTimes(long steps, boolean everyStep) {
    return LongStream.concat(
            LongStream.iterate(
                1, time -> everyStep && time < steps, time -> time + 1 + time / SPACING),
            LongStream.of(steps))
        .toArray();
  }

  private static PilotRun follow(PathPopulation population, boolean everyStep, Clock clock) {
    Proposal proposal = population.proposal;
    Kernel kernel = population.kernel;
    int n = population.size;
    long steps = proposal.steps();
    long[] times = measuredTimes(steps, everyStep);
    double[] logMoments = new double[times.length];
    double[] means = new double[logMoments.length];
    double[] deviations = new double[logMoments.length];
    Row lengths = Arithmetic.DOUBLE.tile(n).row();
    Row weights = Arithmetic.DOUBLE.tile(n).row();
    for (int step = 1, at = 0; step <= steps; step++) {
      population.step(step == times[at], clock);
      if (step == times[at]) {
        kernel.affine(1, population.keys, -DEEPEST, lengths, n);
        kernel.max(lengths, population.logLengths, lengths, n);
        kernel.combine(1, population.logWeights, proposal.tilt(), lengths, 0, weights, n);
        double peak = Logs.scale(kernel, weights, n);
        double total = Math.max(Double.MIN_NORMAL, Arrays.stream(weights.doubles()).sum());
        logMoments[at] = peak + Elementary.log2(total);
        means[at] = Dense.dot(weights.doubles(), lengths.doubles(), 0) / total;
        kernel.affine(1, lengths, -means[at], lengths, n);
        kernel.rescale(lengths, lengths, lengths, 0, n);
        deviations[at] = Math.sqrt(Dense.dot(weights.doubles(), lengths.doubles(), 0) / total);
        if (step == steps && total > Double.MIN_NORMAL) {
          double effective = total * total / Dense.dot(weights.doubles(), weights.doubles(), 0);
          population.leastSize = Math.min(population.leastSize, effective);
        }
        at++;
      }
    }
    double variance = population.variance * n + n / population.leastSize;
    return new PilotRun(proposal, times, logMoments, means, deviations, variance);
  }

  double tilt() {
    return proposal.tilt();
  }

  double mean() {
    return means[means.length - 1];
  }

  /** The deviation of the log length at the end. */
  double deviation() {
    return deviations[deviations.length - 1];
  }

  /** The measured step that decides the chance of an event. */
  private int decisiveStep(Event event) {
    double level = event.level();
    double sign = Math.signum(level);
    int best = 0;
    long end = event.steps();
    for (int step = 0; step < times.length && times[step] <= end; step++) {
      // At order 0 every step has the same moment, so the fewest deviations from the level decide.
      boolean better =
          tilt() == 0
              ? sign * (level - means[step]) * deviations[best]
                  <= sign * (level - means[best]) * deviations[step]
              : logMoments[step] >= logMoments[best];
      best = better ? step : best;
      if (tilt() != 0 && sign * (means[step] - level) >= 0) {
        end = Math.min(end, ARRIVAL_TIMES * times[step]);
      }
    }
    return best;
  }

  /** Chernoff's bound on the chance of an event. */
  double logBound(Event event) {
    return logMoments[decisiveStep(event)] - tilt() * event.level();
  }

  /** Returns the derivative of {@link #logBound} by the order. */
  double slope(Event event) {
    return means[decisiveStep(event)] - event.level();
  }

  /** Returns the deviation of the log length at the step that sets {@link #logBound}. */
  double deviation(Event event) {
    return deviations[decisiveStep(event)];
  }
}
