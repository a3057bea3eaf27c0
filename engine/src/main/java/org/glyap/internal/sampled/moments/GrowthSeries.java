package org.glyap.internal.sampled.moments;

import java.util.List;
import org.glyap.internal.base.Concern;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.rmc.SnapshotCursor;
import org.glyap.internal.rmc.TunedPopulation;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.StreamMean;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.ZeroVectorResults;

/**
 * The log growths of a population that a host steps, in bounded memory, and the estimate of ℓ(q)
 * from them. Adding a step allocates nothing. Not thread-safe.
 */
public final class GrowthSeries {
  private static final String NAME = MethodChoice.RMC.label();

  /**
   * What floats may add to a growth, for each unit of it and of the order. No probe can measure it
   * for a stream, so it is eight roundings of a weight, which is the coarsest number in a step.
   */
  private static final double FLOAT_ROUNDING = 8 * Arithmetic.SINGLE.weightUnit();

  /** Without a state, a long sum of growths seldom has more than this many times their variance. */
  private static final double NO_MEMORY = 2;

  /**
   * A start direction changes a log length by about this much, unless it is within 8° of a slower
   * subspace.
   */
  private static final double START_EFFECT = 2;

  private final TunedPopulation population;
  private final double q;

  /** Whether a particle has a direction, which must forget its start. */
  private final boolean turns;

  /** Each step's growth, and its square. */
  private final Series series = new Series(StreamMean.CELLS, 2, 1);

  private final double[] step = new double[2];
  private final WeightStatistics health = new WeightStatistics();

  /** The host's burn-in, or {@link Sizes#AUTOMATIC}. */
  private long burnIn;

  private long steps;

  /** Begins an empty series, which leaves out the host's burn-in if there is one. */
  public GrowthSeries(TunedPopulation population, double q, boolean turns, long burnIn) {
    this.turns = turns;
    this.population = population;
    this.q = q;
    this.burnIn = burnIn;
  }

  /** Takes the step that the population has just made, before any resampling. */
  public void add(double growth) {
    if (Double.isInfinite(growth) || ++steps <= burnIn) {
      return;
    }
    step[0] = growth;
    step[1] = growth * growth;
    series.add(step, 1);
    if (steps > Tuning.LEAST_BURN_IN && WeightStatistics.isDue(series.length())) {
      health.read(population, growth);
    }
  }

  /** Forgets every step, and takes the burn-in of the steps to come. */
  public void restart(long otherBurnIn) {
    burnIn = otherBurnIn;
    steps = 0;
    series.clear();
    health.clear();
  }

  /** Shows a cursor all that the series holds. */
  public void visit(SnapshotCursor cursor) {
    burnIn = cursor.whole(burnIn);
    steps = cursor.whole(steps);
    series.visit(cursor);
    health.visit(cursor);
  }

  /** The estimate from the steps so far, of a population in this arithmetic. */
  public Result result(Arithmetic arithmetic) {
    int particles = population.particles.size;
    Result result;
    if (population.ending() != 0) {
      result = ended().withSizes(particles, steps, 0);
    } else if (series.length() == 0) {
      result =
          Result.unknown(NAME).warn(List.of(StreamMean.tooFew(0))).withSizes(particles, 0, steps);
    } else {
      result = measured(particles, arithmetic);
    }
    return result.withWork(steps * particles).judged();
  }

  private Result ended() {
    if (population.ending() > 0) {
      return ZeroVectorResults.zeroStretch(NAME, population.ending());
    }
    return Result.exactly(NAME, population.ending())
        .openAbove(ErrorSource.POPULATION_BIAS)
        .warn(
            Concern.DIED_OUT,
            "every particle was sent to zero at step %s, though the product need not vanish; raise K"
                .formatted(steps + 1));
  }

  private Result measured(int particles, Arithmetic arithmetic) {
    Series growths = series.column(0);
    double scale = 1 + Math.abs(q) + Math.abs(BatchMeans.split(List.of(growths), 1).mean());
    double floatError = arithmetic == Arithmetic.SINGLE ? FLOAT_ROUNDING * scale : 0;
    double rounding = floatError + Tuning.ROUNDING * scale;
    double share = StreamMean.burnInShare(growths, rounding);
    StreamMean mean = StreamMean.of(growths, share, burnIn != Sizes.AUTOMATIC, rounding);
    long leftOut = steps - mean.means().length();
    Result result;
    if (series.length() < StreamMean.LEAST_STEPS) {
      result = Result.exactly(NAME, mean.means().mean());
    } else {
      PopulationError.Settling settling =
          new PopulationError.Settling(
              mean.means(), mean.start(), correlationTime(mean.means(), share), /* inStep= */ true);
      PopulationError error =
          new PopulationError(
              NAME,
              q,
              particles,
              leftOut,
              List.of(growths),
              settling,
              PopulationError.SMALLER_ORDER);
      result =
          error
              .result(List.of(health))
              .widened(ErrorSource.COMMON_MODE, unexplained(error, particles), 0);
      long early = steps - growths.withoutFirst(share).length();
      result = result.widened(ErrorSource.START, unturned(error, early) / mean.means().length());
      if (particles < Tuning.COLLAPSED_SIZE) {
        // So few particles may all miss a faster direction, and then show no variance at all.
        result =
            result
                .openAbove(ErrorSource.POPULATION_BIAS)
                .warn(Concern.COLLAPSED, "K = " + particles + " gives only a lower bound; raise K");
      }
    }
    return mean.judge(
            result.widened(ErrorSource.SINGLE_PRECISION, floatError).withRounding(floatError))
        .withSizes(particles, mean.means().length(), leftOut);
  }

  /**
   * What the start direction may still add to the log moment. Tiny steps show no transient, since
   * they have yet to turn the vectors. So the start counts until the steps have stretched by much.
   */
  private double unturned(PopulationError error, long settling) {
    if (!turns || q == 0) {
      return 0;
    }
    double ofWeights = error.particles() / WeightStatistics.effectiveSize(List.of(health)) - 1;
    double stretching =
        Math.max(0, Math.min(ofWeights, error.stepVariance())) / (q * q)
            + Math.abs(error.value() / q);
    return START_EFFECT * Math.abs(q) * StrictMath.exp(-settling * stretching);
  }

  /** A memory of τ steps gives a long sum 2τ times the variance of its terms. */
  private double correlationTime(BatchMeans means, double share) {
    Series settled = series.withoutFirst(share);
    double mean = BatchMeans.split(List.of(settled.column(0)), 1).mean();
    double variance = BatchMeans.split(List.of(settled.column(1)), 1).mean() - mean * mean;
    double ratio = means.variance() / variance;
    // A variance that is lost in rounding gives any ratio, but no batch shows more than its length.
    return variance > 0 && ratio > NO_MEMORY
        ? Math.min(ratio, (double) means.length() / means.freedom()) / 2
        : 0;
  }

  /**
   * The part of the correction that the spread of the weights does not account for. It is right if
   * it comes from a slow state, but wrong if all the particles share a forcing.
   */
  private double unexplained(PopulationError error, int particles) {
    double ofWeights = 1 / WeightStatistics.effectiveSize(List.of(health)) - 1.0 / particles;
    return Math.max(0, error.correction() - ofWeights / 2);
  }
}
