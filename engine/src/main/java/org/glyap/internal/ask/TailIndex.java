package org.glyap.internal.ask;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.math.linear.Bisection;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tolerance;
import org.jspecify.annotations.Nullable;

/** Finds the positive root of ℓ(q) = 0, between the roots of the convexity bounds on ℓ. */
public final class TailIndex {

  private static final double FARTHEST = 1 << 14;
  private static final double NEAREST = 1.0 / 4096;

  /** With no tolerance, one value may take this share of the time left: a search needs several. */
  private static final double POINT_SHARE = 0.4;

  private final Job job;
  private final ConvexCurve curve;
  private final double tolerance;
  private @Nullable Boolean contracting;

  public TailIndex(Job job) {
    this.job = job;
    curve = new ConvexCurve(job, "the tail index");
    tolerance = job.settings().tolerance();
  }

  /** Returns the root; 0 or infinity, with the reason, where there is none. */
  public Result find() {
    long began = System.nanoTime();
    Result result;
    try {
      result = search();
    } catch (Stopped e) {
      result = reached();
    }
    boolean stopped = curve.takeStop() || result.isStopped();
    boolean met = new Tolerance(tolerance, 0).isMet(result);
    // A search that was cut short has not shown that there is no root.
    result =
        !stopped || met
            ? result.without(Concern.STOPPED)
            : result.has(Concern.NO_ROOT) ? reached() : result.stoppedBy(job.clock());
    return curve.withCosts(result.note(curve.explanation(curve.latest())), began);
  }

  /** Returns the answer of a stopped search, which shows only where a root would have to lie. */
  private Result reached() {
    double low = curve.bounds.upper(NEAREST) < 0 ? root(curve.bounds::upper, NEAREST, FARTHEST) : 0;
    double high =
        low > 0 && curve.bounds.lower(FARTHEST) > 0
            ? Math.max(low, root(curve.bounds::lower, low, FARTHEST))
            : Double.POSITIVE_INFINITY;
    double value = Double.isFinite(high) ? (low + high) / 2 : low;
    String method = curve.get(curve.latest()).method();
    return Result.between(method, value, low, high).stoppedBy(job.clock());
  }

  private Result at(double q) {
    return curve.at(q, 0, job.clock().turn(POINT_SHARE));
  }

  private Result search() {
    double negative = 1;
    if (at(negative).high() >= 0) {
      Result slope = slope();
      if (slope.low() >= 0) {
        return Result.exactly(slope.method(), 0)
            .detail("lyapunov", slope.value())
            .warn(
                Concern.NO_ROOT,
                "there is no positive root: the Lyapunov exponent is "
                    + Numbers.brief(slope.value())
                    + " >= 0, so l(q) is positive for every q > 0 and there is no stationary tail");
      }
      while (at(negative).high() >= 0 && negative > NEAREST && slope.high() < 0) {
        negative /= 2;
      }
      if (at(negative).low() == Double.POSITIVE_INFINITY && negative <= NEAREST) {
        return Result.between(slope.method(), 0, 0, negative)
            .warn(at(negative).cautions())
            .warn(
                Concern.NO_ROOT,
                "there is no positive root: l(q) is infinite at every order that was tried, so the"
                    + " tail is heavier than any power");
      }
      if (at(negative).high() >= 0) {
        return Result.between(slope.method(), 0, 0, root(curve.bounds::lower, 0, FARTHEST))
            .detail("lyapunov", slope.value())
            .warn(
                Concern.NO_ROOT,
                "no positive root could be shown: the Lyapunov exponent, "
                    + Numbers.brief(slope.value())
                    + ", is zero within its error or too near it");
      }
    }
    double positive = 2 * negative;
    for (; at(positive).low() <= 0; positive *= 2) {
      Result point = at(positive);
      if (point.value() == Double.NEGATIVE_INFINITY && point.halfWidth() == 0
          || (positive >= 4 && neverGrows())) {
        return Result.exactly(point.method(), Double.POSITIVE_INFINITY)
            .warn(
                Concern.NO_ROOT,
                "there is no positive root: no product of these matrices grows, so l(q) stays"
                    + " negative and every moment is finite");
      }
      // A slowly forgotten start only widens an interval. Higher orders may still be reached.
      boolean unreliable =
          !point.without(Concern.START_NOT_FORGOTTEN).without(Concern.STOPPED).cautions().isEmpty()
              || point.high() == Double.POSITIVE_INFINITY;
      if (positive >= FARTHEST || unreliable) {
        double low = root(curve.bounds::upper, negative, positive);
        return Result.between(
                point.method(), Double.POSITIVE_INFINITY, low, Double.POSITIVE_INFINITY)
            .warn(point.cautions())
            .warn(
                Concern.NO_ROOT,
                "no positive root was found: l(q) stays negative as far as it could be followed, to"
                    + " q = "
                    + Numbers.brief(positive));
      }
    }
    return new Envelopes(negative, positive).close(job);
  }

  private Result slope() {
    int volume = job.settings().volume();
    List<Result> exponents =
        Slopes.exponents(job.with(job.clock().part(0.1).turn(0.5)).automatic(0), volume);
    Result slope =
        Result.of(
            exponents.get(0).method(),
            exponents.stream().mapToDouble(Result::value).sum(),
            exponents.stream().map(Result::budget).reduce(ErrorBudget.NONE, ErrorBudget::plus));
    if (exponents.get(0).isStopped() && slope.low() < 0 && slope.high() >= 0) {
      throw new Stopped();
    }
    return slope;
  }

  private boolean neverGrows() {
    if (contracting == null) {
      contracting = Slopes.ceiling(job) <= 1e-11;
    }
    if (!contracting) {
      job.clock().check();
    }
    return contracting;
  }

  /** Evaluates ℓ at the best guess, ever more accurately, until the envelopes' roots are close. */
  private final class Envelopes implements RootSearch {
    private final double negative;
    private final double positive;
    private Result last;

    Envelopes(double negative, double positive) {
      this.negative = negative;
      this.positive = positive;
      last = at(negative);
    }

    @Override
    public Result bracket() {
      double low = root(curve.bounds::upper, negative, positive);
      double high = Math.max(low, root(curve.bounds::lower, negative, positive));
      return Result.between(last.method(), (low + high) / 2, low, high)
          .warn(ConvexCurve.doubts(last));
    }

    @Override
    public double scale(Result bracket) {
      return bracket.value();
    }

    @Override
    public void narrow(Result bracket, boolean stalled) {
      double guess = bracket.value();
      // ℓ rises at least as steeply at its root as the chord from its lowest point does.
      double steepness =
          curve.points().headMap(bracket.low(), false).entrySet().stream()
              .mapToDouble(point -> -point.getValue().value() / (guess - point.getKey()))
              .filter(Double::isFinite)
              .max()
              .orElse(0);
      double accuracy =
          Math.max(1e-15, steepness * Math.max(tolerance * 0.7, bracket.halfWidth() / 8));
      last = tolerance > 0 ? curve.at(guess, accuracy, job.clock()) : at(guess);
    }
  }

  /** Returns the order at which a convexity bound on ℓ turns positive. */
  private static double root(DoubleUnaryOperator envelope, double from, double to) {
    return Bisection.boundary(q -> envelope.applyAsDouble(q) > 0, from, to, 60);
  }
}
