package org.glyap.internal.method.horizon;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.glyap.internal.clock.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.numeric.Dense;

/**
 * What one small tour showed at an order. Logarithms are to base 2, and each array has an item for
 * each measured step.
 *
 * @param logMoments of the length to that order
 * @param means of the log length, with the moment's weights
 * @param deviation of the log length at the end, with those weights
 * @param variance of one particle's part in a tour
 */
record Scout(
    Tour.Setting setting, double[] logMoments, double[] means, double deviation, double variance) {
  private static final int FIRST_PARTICLES = 1 << 10;
  private static final int MOST_PARTICLES = 1 << 16;

  /** A tour that falls below this effective size is run again with eight times the particles. */
  private static final double HEALTHY_SIZE = 12;

  /** The most work of a larger tour, in nominal nanoseconds. */
  private static final double MOST_WORK = 3e8;

  /** A length that weights make zero counts as this many bits below the guide's. */
  private static final double DEEPEST = 60;

  /** None if the order has no moment, or a few particles carry it in any affordable tour. */
  static Optional<Scout> at(Course course, double tilt, long steps, boolean everyStep) {
    Optional<Tour.Setting> first = course.at(tilt, steps, FIRST_PARTICLES);
    if (first.isEmpty()) {
      return Optional.empty();
    }
    int fewest =
        (int)
            Math.max(
                4 * HEALTHY_SIZE,
                Math.min(FIRST_PARTICLES, MOST_WORK / 8 / first.get().with(1).cost()));
    for (int particles = fewest;
        particles == fewest
            || (particles <= MOST_PARTICLES && first.get().with(particles).cost() < MOST_WORK);
        particles *= 8) {
      Tour tour = new Tour(first.get().with(particles));
      tour.begin(SplitMix.child(~course.job().settings().seed(), Double.doubleToLongBits(tilt)));
      Scout scout = follow(tour, everyStep, course.job().clock());
      if (tilt < 0 && tour.logVanished > Logs.ZERO) {
        break;
      }
      if (tilt == 0
          || (tour.leastSize >= HEALTHY_SIZE
              && Double.isFinite(scout.logMoments[scout.means.length - 1]))) {
        return Optional.of(scout);
      }
    }
    return Optional.empty();
  }

  private static Scout follow(Tour tour, boolean everyStep, Clock clock) {
    long steps = tour.setting.steps();
    double[] logMoments = new double[everyStep ? (int) steps : 1];
    double[] means = new double[logMoments.length];
    double deviation = 0;
    Row lengths = Arithmetic.DOUBLE.tile(tour.size).row();
    Row weights = Arithmetic.DOUBLE.tile(tour.size).row();
    for (long step = 1; step <= steps; step++) {
      tour.step(everyStep || step == steps, clock);
      if (everyStep || step == steps) {
        int at = everyStep ? (int) step - 1 : 0;
        tour.kernel.affine(1, tour.keys(), -DEEPEST, lengths, tour.size);
        tour.kernel.max(lengths, tour.logLengths, lengths, tour.size);
        tour.kernel.combine(
            1, tour.logWeights, tour.setting.tilt(), lengths, 0, weights, tour.size);
        double peak = Logs.scale(tour.kernel, weights, tour.size);
        double total = Math.max(Double.MIN_NORMAL, Arrays.stream(weights.doubles()).sum());
        logMoments[at] = peak + Elementary.log2(total);
        means[at] = Dense.dot(weights.doubles(), lengths.doubles(), 0) / total;
        tour.kernel.affine(1, lengths, -means[at], lengths, tour.size);
        tour.kernel.rescale(lengths, lengths, lengths, 0, tour.size);
        deviation = Math.sqrt(Dense.dot(weights.doubles(), lengths.doubles(), 0) / total);
        if (step == steps && total > Double.MIN_NORMAL) {
          tour.leastSize =
              Math.min(
                  tour.leastSize,
                  total * total / Dense.dot(weights.doubles(), weights.doubles(), 0));
        }
      }
    }
    return new Scout(
        tour.setting,
        logMoments,
        means,
        deviation,
        tour.variance * tour.size + tour.size / tour.leastSize);
  }

  double tilt() {
    return setting.tilt();
  }

  double mean() {
    return means[means.length - 1];
  }

  /** The measured step, among the first so many, at which this order's moment is greatest. */
  private int peak(int count) {
    int best = 0;
    for (int step = 1; step < count; step++) {
      best = logMoments[step] >= logMoments[best] ? step : best;
    }
    return best;
  }

  /** Chernoff's bound on the chance of reaching a level in so many measured steps. */
  double logBound(double level, int count) {
    return logMoments[peak(count)] - tilt() * level;
  }

  /** The derivative of that by the order. */
  double slope(double level, int count) {
    // At order 0 every step has the same moment, and the one that is nearest the level counts.
    DoubleSummaryStatistics range =
        Arrays.stream(means, 0, tilt() == 0 ? count : 0).summaryStatistics();
    return (tilt() != 0
            ? means[peak(count)]
            : level < 0 && count > 1 ? range.getMin() : range.getMax())
        - level;
  }
}
