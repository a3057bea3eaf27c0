package org.glyap.internal.method.horizon;

import java.io.Serializable;
import java.util.Arrays;
import org.glyap.internal.clock.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Row;

/** What a tour is run for. Each kind gives the base-2 logarithms of some unbiased estimates. */
sealed interface Tally extends Serializable {
  /** Takes a tour that has just begun to its end. */
  double[] follow(Tour tour, Clock clock);

  private static void finish(Tour tour, Clock clock) {
    for (long left = tour.setting.steps(); left > 0; left--) {
      tour.step(left == 1, clock);
    }
  }

  /** The mean of a power of the final length. */
  record Moment(double q) implements Tally {
    @Override
    public double[] follow(Tour tour, Clock clock) {
      finish(tour, clock);
      Row terms = Arithmetic.DOUBLE.tile(tour.size).row();
      for (int lane = 0; lane < tour.size; lane++) {
        double logWeight = tour.logWeights.get(lane);
        terms.set(
            lane, logWeight == Logs.ZERO ? Logs.ZERO : logWeight + q * tour.logLengths.get(lane));
      }
      double peak = Logs.scale(tour.kernel, terms, tour.size);
      return new double[] {
        q < 0 && tour.logVanished > Logs.ZERO
            ? Double.POSITIVE_INFINITY
            : Double.isInfinite(peak)
                ? peak
                : peak + Elementary.log2(Arrays.stream(terms.doubles()).sum())
      };
    }
  }

  /** The chance that the final log length is beyond each of some levels. */
  record Tails(double[] levels, boolean below) implements Tally {
    @Override
    public double[] follow(Tour tour, Clock clock) {
      finish(tour, clock);
      Row scaled = Arithmetic.DOUBLE.tile(tour.size).row();
      tour.logWeights.copyTo(scaled, tour.size);
      double peak = Logs.scale(tour.kernel, scaled, tour.size);
      double[] weights = scaled.doubles();
      double[] lengths = tour.logLengths.doubles();
      double[] logs = new double[levels.length];
      for (int column = 0; column < logs.length; column++) {
        double sum = 0;
        for (int lane = 0; lane < tour.size; lane++) {
          sum += (lengths[lane] <= levels[column]) == below ? weights[lane] : 0;
        }
        logs[column] = Logs.sum(peak + Elementary.log2(sum), below ? tour.logVanished : Logs.ZERO);
      }
      return logs;
    }
  }

  /**
   * The chance of having reached a level by each of some times.
   *
   * @param times in steps; between two the chance is interpolated
   */
  record Passage(double level, double[] times) implements Tally {
    @Override
    public double[] follow(Tour tour, Clock clock) {
      double[] logs = new double[times.length];
      double crossed = Logs.ZERO;
      double before = Logs.ZERO;
      for (long step = 1; step <= tour.setting.steps(); step++) {
        tour.step(true, clock);
        crossed = absorb(tour, crossed);
        double now = level < 0 ? Logs.sum(crossed, tour.logVanished) : crossed;
        for (int column = 0; column < logs.length; column++) {
          double share = times[column] - (step - 1);
          if (share > 0 && share <= 1) {
            logs[column] =
                Logs.sum(Elementary.log2(1 - share) + before, Elementary.log2(share) + now);
          }
        }
        before = now;
      }
      return logs;
    }

    /** Takes out the particles that have reached the level, and adds their weights. */
    private double absorb(Tour tour, double earlier) {
      double[] lengths = tour.logLengths.doubles();
      double[] logWeights = tour.logWeights.doubles();
      double sign = Math.signum(level);
      double unit = earlier;
      double sum = 1;
      for (int lane = 0; lane < tour.size; lane++) {
        if (sign * lengths[lane] >= sign * level && logWeights[lane] > Logs.ZERO) {
          if (logWeights[lane] > unit) {
            sum *= Elementary.exp2(unit - logWeights[lane]);
            unit = logWeights[lane];
          }
          sum += Elementary.exp2(logWeights[lane] - unit);
          logWeights[lane] = Logs.ZERO;
        }
      }
      return unit + Elementary.log2(sum);
    }
  }
}
