package org.glyap.internal.ask;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.transform.Compound;
import org.glyap.internal.model.transform.Inverse;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Rounds;
import org.glyap.internal.run.Tolerance;

/**
 * Finds the rate function g(h) = sup (qh − ℓ(q)). Every order gives a lower bound, and convexity
 * gives an upper one from the orders around the best. The search closes the gap between the two.
 */
public final class RateFunction {
  private static final int MOST_POINTS = 40;
  private static final double FARTHEST = 128;

  /** With no tolerance, the search stops at this half-width. */
  private static final double USUAL_GAP = 2e-6;

  /**
   * When a rate is first tried, each value of ℓ may take one rate's share of any time that is left,
   * but within these limits: a rate needs several values, and many rates share them.
   */
  private static final double MOST_POINT_SHARE = 0.2;

  private static final double LEAST_POINT_SHARE = 0.02;

  /** The upper bound on g is read on a grid of this many intervals between two orders. */
  private static final int PLACES = 64;

  private final Job job;
  private final ConvexCurve curve;
  private final double tolerance;
  private final Map<Boolean, Double> limits = new HashMap<>();
  private final Set<Double> tried = new HashSet<>();

  /** Caches the lower bounds on ℓ over the grid after each order, until another value is found. */
  private final Map<Double, double[]> floors = new HashMap<>();

  /** The clock for the next value of ℓ. */
  private Supplier<Clock> pointClock = () -> Clock.UNLIMITED;

  public RateFunction(Job job) {
    this.job = job;
    curve = new ConvexCurve(job, "the rate function");
    tolerance = job.settings().tolerance();
  }

  /** Returns g at each h, from one set of values of ℓ. */
  public List<Result> at(double[] rates) {
    Arrays.stream(rates).forEach(h -> Require.finite("h", h));
    double share = Math.max(LEAST_POINT_SHARE, Math.min(MOST_POINT_SHARE, 1.0 / rates.length));
    return Rounds.firsts(
        Rounds.inTurn(
            job, rates.length, (row, turn) -> List.of(at(rates[row], turn.clock(), share))));
  }

  private Result at(double h, Clock turn, double pointShare) {
    long began = System.nanoTime();
    Result result;
    try {
      job.clock().check();
      boolean again = !tried.add(h);
      pointClock = () -> again ? turn : job.clock().turn(pointShare);
      if (again && curve.get(best(h)).isStopped()) {
        floors.clear();
        curve.compute(best(h), tolerance / 4, turn);
      }
      result = search(h, turn);
    } catch (Stopped e) {
      double best = best(h);
      Double left = curve.points().lowerKey(best);
      Double right = curve.points().higherKey(best);
      result =
          (left == null || right == null ? unbracketed(h, best) : bracketed(h, left, best, right))
              .stoppedBy(turn);
    }
    boolean stopped = curve.takeStop() || result.isStopped();
    boolean cutShort = stopped && !new Tolerance(tolerance, 0).isMet(result);
    return curve.withCosts(
        cutShort ? result.stoppedBy(turn) : result.without(Concern.STOPPED), began);
  }

  private Result value(double q, double accuracy) {
    Result known = curve.points().get(q + 0.0);
    Result found = curve.at(q, accuracy, pointClock.get());
    if (found != known) {
      floors.clear();
    }
    return found;
  }

  private Result search(double h, Clock turn) {
    Model model = job.model();
    if (h == 0
        && job.settings().volume() == 1
        && Trait.SYMPLECTIC.isIn(model)
        && Trait.SMOOTHING.isIn(model)) {
      // ℓ is symmetric about −d/2, so that is its minimum.
      double q = -model.dimension() / 2.0;
      return value(q, tolerance).times(-1).detail("q", q);
    }
    double accuracy = tolerance > 0 ? Math.max(tolerance / 4, 1e-3) : 0;
    value(-0.5, accuracy);
    value(1, accuracy);
    for (int count = 0; ; count++) {
      double best = best(h);
      Double left = curve.points().lowerKey(best);
      Double right = curve.points().higherKey(best);
      boolean last = count >= MOST_POINTS;
      if (left == null || right == null) {
        if (isOutOfRange(h, right == null, best)) {
          return Result.exactly(curve.get(0).method(), Double.POSITIVE_INFINITY)
              .warn(
                  Concern.OUT_OF_RANGE, "no product grows at this rate, so its probability is zero")
              .note(curve.explanation(best));
        }
        if (last || Math.abs(best) >= FARTHEST || curve.hasOwnWarning(best)) {
          // A value that was cut short does not show that farther orders are out of reach.
          return curve.get(best).isStopped()
              ? unbracketed(h, best)
              : unbracketed(h, best)
                  .warn(
                      Concern.OUT_OF_REACH,
                      "this h needs an order beyond q = "
                          + Numbers.brief(best)
                          + ", so the value is only a lower bound; h may be outside the range of"
                          + " growth rates");
        }
        value(best == 0 ? (right == null ? 1 : -1) : 2 * best, accuracy);
        continue;
      }
      Result result = bracketed(h, left, best, right);
      double noise = curve.get(best).halfWidth();
      double goal = tolerance > 0 ? tolerance : Math.max(USUAL_GAP, 4 * noise);
      if (last || result.halfWidth() <= goal || (Double.isInfinite(noise) && count > 6)) {
        return result;
      }
      if (turn.turnIsOver()) {
        return result.stoppedBy(turn);
      }
      accuracy =
          tolerance > 0 ? Math.max(tolerance / 4, Math.min(accuracy, result.halfWidth() / 16)) : 0;
      narrow(h, left, best, right, accuracy, Math.max(goal, 4 * accuracy));
    }
  }

  private double height(double h, double q) {
    return q * h - curve.get(q).value();
  }

  private double best(double h) {
    return Collections.max(
            curve.points().entrySet(),
            Comparator.comparingDouble(point -> point.getKey() * h - point.getValue().value()))
        .getKey();
  }

  /** Computes ℓ at the vertex of the parabola through three orders, or else on the wider side. */
  private void narrow(
      double h, double left, double best, double right, double accuracy, double gap) {
    double rise = (height(h, best) - height(h, left)) / (best - left);
    double fall = (height(h, best) - height(h, right)) / (right - best);
    double bend = (rise + fall) / (right - left);
    double vertex = (left + best) / 2 + rise / (2 * bend);
    double reach = 0.7 * Math.sqrt(gap / bend);
    double wider = right - best > best - left ? right : left;
    if (!Double.isFinite(vertex + reach) || reach == 0) {
      value((best + wider) / 2, accuracy);
    } else if (Math.abs(vertex - best) > reach / 2) {
      value(vertex, accuracy);
    } else if (Math.abs(wider - best) > 1.5 * reach) {
      value(best + Math.copySign(reach, wider - best), accuracy);
    } else if (tolerance > 0
        && DoubleStream.of(left, best, right)
            .anyMatch(q -> curve.get(q).halfWidth() > accuracy && !curve.hasOwnWarning(q))) {
      DoubleStream.of(left, best, right).forEach(q -> value(q, accuracy));
    } else {
      value((best + wider) / 2, accuracy);
    }
  }

  private Result bracketed(double h, double left, double best, double right) {
    Result centre = curve.get(best);
    double low = Math.max(0, best * h - centre.high());
    double high = low;
    // Noise may have put the best order one place off, so look past its neighbours.
    double from = Objects.requireNonNullElse(curve.points().lowerKey(left), left);
    double to = Objects.requireNonNullElse(curve.points().higherKey(right), right);
    List<Double> orders = new ArrayList<>(curve.points().subMap(from, true, to, true).keySet());
    for (int i = 0; i + 1 < orders.size(); i++) {
      double first = orders.get(i);
      double second = orders.get(i + 1);
      IntToDoubleFunction place =
          j -> first + (second - first) * Math.max(1e-9, Math.min(1 - 1e-9, (double) j / PLACES));
      IntToDoubleFunction lower = j -> curve.bounds.lower(place.applyAsDouble(j));
      double[] floor = floors.computeIfAbsent(first, key -> Dense.tabulate(PLACES + 1, lower));
      for (int j = 0; j <= PLACES; j++) {
        high = Math.max(high, place.applyAsDouble(j) * h - floor[j]);
      }
    }
    Result source = best == 0 ? curve.get(right) : centre;
    return answer(source, best, Math.max(low, Math.min(high, height(h, best))), low, high);
  }

  private Result unbracketed(double h, double best) {
    Result farthest = curve.get(best);
    double value = Math.max(0, height(h, best));
    double low = Math.max(0, Math.min(value, best * h - farthest.high()));
    return answer(farthest, best, value, low, Double.POSITIVE_INFINITY);
  }

  private Result answer(Result source, double best, double value, double low, double high) {
    return Result.between(source.method(), value, low, high)
        .warn(ConvexCurve.doubts(source))
        .note(curve.explanation(best))
        .detail("q", best);
  }

  private boolean isOutOfRange(double h, boolean above, double best) {
    // A rate within the range is reached by some product, whose probability for each step is at
    // least that of the rarest matrix.
    if (Capability.FINITE_SET.isIn(job.model())
        && best * h - curve.get(best).high()
            > 1e-9 - Math.log(job.model().chances().min().orElseThrow())) {
      return true;
    }
    return Math.abs(best) >= 2 && (above ? h : -h) > limits.computeIfAbsent(above, this::fastest);
  }

  /** Returns an upper bound on the growth of the matrices, or of their inverses. */
  private double fastest(boolean forwards) {
    if (forwards || Trait.SYMPLECTIC.isIn(job.model())) {
      return Slopes.ceiling(job);
    }
    MatrixModel model = Capability.INDEPENDENT.of(job.model()).orElse(null);
    return model != null && job.settings().volume() == 1
        ? Slopes.ceiling(
            job.with(Compound.inverse(model).orElseGet(() -> Inverse.of(model, 1, false))))
        : Double.POSITIVE_INFINITY;
  }
}
