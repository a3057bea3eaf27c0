package org.glyap.internal.question;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Result;
import org.glyap.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The positive root of ℓ(q) = 0, between the roots of its convex envelopes. */
public final class TailIndex {
  private static final int MOST_POINTS = 60;
  private static final double FARTHEST = 1 << 14;
  private static final double NEAREST = 1.0 / 4096;

  /** With no tolerance, the search goes no finer than this share of the root. */
  private static final double USUAL_SHARE = 1e-7;

  private final Job job;
  private final ConvexCurve curve;
  private final double tolerance;
  private @Nullable Boolean contracting;

  public TailIndex(Job job) {
    this.job = job;
    curve = new ConvexCurve(job, "the tail index");
    tolerance = job.settings().tolerance();
  }

  /** The root; 0 or infinity, with the reason, where there is none. */
  public Result find() {
    long began = System.nanoTime();
    Result result = search();
    return result
        .warn(job.monitor().mustStop() ? List.of(job.monitor().stopped()) : List.of())
        .note(curve.story(curve.latest()))
        .withRounding(curve.rounding())
        .withWork(curve.takeWork())
        .timedFrom(began);
  }

  private Result search() {
    double negative = 1;
    if (curve.at(negative, 0).high() >= 0) {
      Result slope = slope();
      if (slope.low() >= 0) {
        return Result.around(slope.method(), 0, 0)
            .detail("lyapunov", slope.value())
            .warn(
                "no-root",
                "there is no positive root: the Lyapunov exponent is "
                    + Numbers.brief(slope.value())
                    + " >= 0, so l(q) is positive for every q > 0 and there is no stationary tail");
      }
      while (curve.at(negative, 0).high() >= 0
          && negative > NEAREST
          && !job.monitor().mustStop()
          && slope.high() < 0) {
        negative /= 2;
      }
      if (curve.at(negative, 0).low() == Double.POSITIVE_INFINITY && negative <= NEAREST) {
        return Result.between(slope.method(), 0, 0, negative)
            .warn(curve.at(negative, 0).cautions())
            .warn(
                "no-root",
                "there is no positive root: l(q) is infinite at every order that was tried, so the"
                    + " tail is heavier than any power");
      }
      if (curve.at(negative, 0).high() >= 0) {
        return Result.between(slope.method(), 0, 0, root(curve::lower, 0, FARTHEST))
            .detail("lyapunov", slope.value())
            .warn(
                "no-root",
                "no positive root could be shown: the Lyapunov exponent, "
                    + Numbers.brief(slope.value())
                    + ", is zero within its error or too near it");
      }
    }
    double positive = 2 * negative;
    for (; curve.at(positive, 0).low() <= 0; positive *= 2) {
      Result point = curve.at(positive, 0);
      if (point.value() == Double.NEGATIVE_INFINITY && point.halfWidth() == 0
          || (positive >= 4 && neverGrows())) {
        return Result.around(point.method(), Double.POSITIVE_INFINITY, 0)
            .warn(
                "no-root",
                "there is no positive root: no product of these matrices grows, so l(q) stays"
                    + " negative and every moment is finite");
      }
      // A slow start only widens an interval, and is no sign that higher orders are out of reach.
      boolean troubled =
          !point.without("start-not-forgotten").cautions().isEmpty()
              || point.high() == Double.POSITIVE_INFINITY;
      if (positive >= FARTHEST || troubled || job.monitor().mustStop()) {
        return Result.between(
                point.method(),
                Double.POSITIVE_INFINITY,
                root(curve::upper, negative, positive),
                Double.POSITIVE_INFINITY)
            .warn(point.cautions())
            .warn(
                "no-root",
                "no positive root was found: l(q) stays negative as far as it could be followed, to"
                    + " q = "
                    + Numbers.brief(positive));
      }
    }
    return close(negative, positive);
  }

  private Result slope() {
    int volume = job.settings().volume();
    Job side = job.part(0.1).with(job.settings().automatic(0));
    List<Result> exponents = Slopes.exponents(side, volume);
    return exponents
        .get(0)
        .withInterval(
            exponents.stream().mapToDouble(Result::value).sum(),
            exponents.stream().mapToDouble(Result::halfWidth).sum());
  }

  private boolean neverGrows() {
    if (contracting == null) {
      contracting = Slopes.ceiling(job) <= 1e-11;
    }
    return contracting;
  }

  /** Evaluates ℓ at the best guess, ever more accurately, until the envelopes' roots are close. */
  private Result close(double negative, double positive) {
    Result last = curve.at(negative, 0);
    double previous = Double.POSITIVE_INFINITY;
    int stalls = 0;
    for (int count = 0; ; count++) {
      double low = root(curve::upper, negative, positive);
      double high = Math.max(low, root(curve::lower, negative, positive));
      double guess = (low + high) / 2;
      double width = (high - low) / 2;
      stalls = width > 0.75 * previous ? stalls + 1 : 0;
      previous = width;
      if (count >= MOST_POINTS
          || stalls >= (tolerance > 0 ? 5 : 2)
          || job.monitor().mustStop()
          || (count > 0 && width <= (tolerance > 0 ? tolerance : USUAL_SHARE * guess))) {
        return Result.between(last.method(), guess, low, high).warn(ConvexCurve.doubts(last));
      }
      // ℓ rises at least as steeply at its root as the chord from its lowest point does.
      double steepness =
          curve.points().headMap(low, false).entrySet().stream()
              .mapToDouble(point -> -point.getValue().value() / (guess - point.getKey()))
              .filter(Double::isFinite)
              .max()
              .orElse(0);
      last =
          curve.at(
              guess,
              tolerance > 0
                  ? Math.max(1e-15, steepness * Math.max(tolerance * 0.7, width / 8))
                  : 0);
    }
  }

  /** Where an envelope turns positive, by bisection. */
  private static double root(DoubleUnaryOperator envelope, double from, double to) {
    double low = from;
    double high = to;
    for (int i = 0; i < 60; i++) {
      double middle = (low + high) / 2;
      if (envelope.applyAsDouble(middle) > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
