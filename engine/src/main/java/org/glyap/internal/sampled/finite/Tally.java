package org.glyap.internal.sampled.finite;

import java.io.Serializable;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.linear.Logs;

/** Runs a population and reads unbiased estimates from it, as base-2 logarithms. */
sealed interface Tally extends Serializable {
  /** Takes a population from its start to the horizon. */
  double[] follow(PathPopulation population, Clock clock);

  private static void finish(PathPopulation population, Clock clock) {
    for (long left = population.proposal.steps(); left > 0; left--) {
      population.step(left == 1, clock);
    }
  }

  /** The mean of a power of the final length. */
  record Moment(double q) implements Tally {
    @Override
    public double[] follow(PathPopulation population, Clock clock) {
      finish(population, clock);
      Row terms = Arithmetic.DOUBLE.tile(population.size).row();
      for (int lane = 0; lane < population.size; lane++) {
        double logWeight = population.logWeights.get(lane);
        terms.set(
            lane,
            logWeight == Logs.ZERO ? Logs.ZERO : logWeight + q * population.logLengths.get(lane));
      }
      if (q < 0 && population.logVanished > Logs.ZERO) {
        return new double[] {Double.POSITIVE_INFINITY};
      }
      return new double[] {Logs.total(population.kernel, terms, population.size)};
    }
  }

  /** The chance that the final log length is beyond each of some levels. */
  record Tails(double[] levels, boolean below) implements Tally {
    @Override
    public double[] follow(PathPopulation population, Clock clock) {
      finish(population, clock);
      Row scaled = Arithmetic.DOUBLE.tile(population.size).row();
      population.logWeights.copyTo(scaled, population.size);
      double peak = Logs.scale(population.kernel, scaled, population.size);
      double[] weights = scaled.doubles();
      double[] lengths = population.logLengths.doubles();
      double[] logs = new double[levels.length];
      for (int column = 0; column < logs.length; column++) {
        double sum = 0;
        for (int lane = 0; lane < population.size; lane++) {
          sum += (lengths[lane] <= levels[column]) == below ? weights[lane] : 0;
        }
        logs[column] =
            Logs.sum(peak + Elementary.log2(sum), below ? population.logVanished : Logs.ZERO);
      }
      return logs;
    }
  }

  /**
   * The chance of having reached a level by each of some times.
   *
   * @param times in steps
   */
  record Passage(double level, long[] times) implements Tally {
    /**
     * A run plays Russian roulette once the paths that are left have this log share of the priority
     * of those that crossed. The variance that this adds is about the square of that share.
     */
    private static final double LOG_SPENT = -12;

    @Override
    public double[] follow(PathPopulation population, Clock clock) {
      double[] logs = new double[times.length];
      LogSum crossed = new LogSum();
      LogSum crossedPriority = new LogSum();

      for (long step = 1; step <= population.proposal.steps(); step++) {
        population.step(true, clock);
        double logLeft = absorb(population, crossed, crossedPriority);
        double now = Logs.sum(crossed.log(), level < 0 ? population.logVanished : Logs.ZERO);
        boolean over =
            logLeft < crossedPriority.log() + LOG_SPENT && !population.survivesRoulette();
        for (int column = 0; column < logs.length; column++) {
          logs[column] = times[column] >= step ? now : logs[column];
        }
        if (over) {
          break;
        }
      }
      return logs;
    }

    /**
     * Takes out the weight that has reached the level, and adds that up, with its priority for
     * resampling. It returns a bound on the log priority of those that are left.
     */
    private double absorb(PathPopulation population, LogSum weights, LogSum priorities) {
      double[] lengths = population.logLengths.doubles();
      double[] logWeights = population.logWeights.doubles();
      double[] keys = population.keys.doubles();
      // Strands are favoured afresh at each step, so only plain weights compare across steps.
      double tilt = population.proposal.strands().isEmpty() ? population.proposal.tilt() : 0;
      Bridge bridge = population.bridge;
      double sign = Math.signum(level);
      double largestLeft = Logs.ZERO;
      for (int lane = 0; lane < population.size; lane++) {
        if (logWeights[lane] == Logs.ZERO) {
          continue;
        }
        double logCrossing =
            sign * lengths[lane] >= sign * level
                ? 0
                : bridge == null ? Logs.ZERO : bridge.logCrossing(lane, lengths[lane], level);
        if (logCrossing > Logs.ZERO) {
          weights.add(logWeights[lane] + logCrossing);
          priorities.add(logWeights[lane] + logCrossing + tilt * keys[lane]);
          logWeights[lane] += Elementary.log2(1 - Elementary.exp2(logCrossing));
        }
        double logPriority = logWeights[lane] + tilt * keys[lane];
        largestLeft = logPriority > largestLeft ? logPriority : largestLeft;
      }
      return largestLeft + Elementary.log2(population.size);
    }
  }
}
