package org.glyap.internal.ask;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Rounds;
import org.glyap.internal.run.Tolerance;

/**
 * Finds the parameter at which λ or ℓ(q) meets a target. At the two ends of the answer's interval,
 * the exponent's own intervals lie on opposite sides of the target, so only continuity is assumed.
 * Not thread-safe.
 */
public final class Threshold implements RootSearch {
  /** The first scan for crossings cuts the range into this many equal parts. */
  private static final int PARTS = 8;

  /** At most this many values probe a dip. Each must promise to fall by DIP_SHARE of its height. */
  private static final int MOST_DIP_VALUES = 4;

  private static final double DIP_SHARE = 0.1;

  /** The tolerance of the first scan, which most methods meet at once. */
  private static final double ROUGH = 1e-2;

  /** Each round aims to shrink the bracket to this share of its width. */
  private static final double NARROWING = 1.0 / 12;

  /** A value beside the root must be this many of its half-widths from the target. */
  private static final double CLEARANCE = 2;

  /** The last two values are this share of the tolerance from the guess. */
  private static final double LAST_SHARE = 0.8;

  /** With no tolerance, one value may take this share of the time that is left. */
  private static final double POINT_SHARE = 0.15;

  private final Job job;
  private final DoubleFunction<Job> family;
  private final double q;
  private final double target;
  private final double from;
  private final double to;

  /** The exponent less the target, keyed by the parameter. */
  private final NavigableMap<Double, Result> values = new TreeMap<>();

  private long work;

  /**
   * Prepares a search over a range of the parameter.
   *
   * @param family gives the job at each value of the parameter
   * @param q the order of the moment, or 0 for λ
   */
  public Threshold(
      Job job, DoubleFunction<Job> family, double from, double to, double q, double target) {
    if (job.settings().volume() > 1 && q == 0) {
      throw new IllegalArgumentException(
          "the threshold of the Lyapunov exponent is for lengths; leave Options.volume out");
    }
    this.job = job;
    this.family = family;
    this.from = from;
    this.to = to;
    this.q = Moments.checkOrder(q);
    this.target = Require.finite("the target", target);
  }

  /** Refuses a range that is empty, or has no end. */
  public static void requireRange(double from, double to) {
    if (!(Require.finite("the start of the range", from)
        < Require.finite("the end of the range", to))) {
      throw new IllegalArgumentException(
          "the range must rise, but is from " + Numbers.brief(from) + " to " + Numbers.brief(to));
    }
  }

  /** Returns the first crossing; infinity, with the reason, where there is none. */
  public Result find() {
    long began = System.nanoTime();
    Result result;
    try {
      scan();
      result = crossings().isEmpty() ? none() : close(job);
    } catch (Stopped e) {
      result =
          (crossings().isEmpty() ? Result.unknown(job.settings().method().label()) : bracket())
              .stoppedBy(job.clock());
    }
    boolean cut =
        !new Tolerance(job.settings().tolerance(), 0).isMet(result)
            && values.values().stream().anyMatch(Result::isStopped);
    return (cut ? result.stoppedBy(job.clock()) : result).withWork(work).timedFrom(began);
  }

  private void scan() {
    for (int place : Rounds.spread(PARTS + 1)) {
      double at = place == PARTS ? to : from + (to - from) * place / PARTS;
      if (side(evaluate(at, ROUGH)) == 0) {
        evaluate(at, 0);
      }
    }
    for (int tries = 0; tries < MOST_DIP_VALUES && crossings().isEmpty(); tries++) {
      OptionalDouble bottom = bottomOfDip();
      if (bottom.isEmpty()) {
        return;
      }
      evaluate(bottom.getAsDouble(), 0);
    }
  }

  /**
   * Two crossings may lie between the same neighbours. Returns the vertex of the parabola through
   * the value nearest the target and those beside it, if that comes much nearer still.
   */
  private OptionalDouble bottomOfDip() {
    double middle = nearest(values);
    Double left = values.lowerKey(middle);
    Double right = values.higherKey(middle);
    if (left == null || right == null) {
      return OptionalDouble.empty();
    }
    double curvature = (slope(middle, right) - slope(left, middle)) / (right - left);
    double vertex = (left + middle) / 2 - slope(left, middle) / (2 * curvature);
    double fall = Math.abs(curvature) * (vertex - middle) * (vertex - middle);
    return vertex > left && vertex < right && fall > DIP_SHARE * Math.abs(at(middle).value())
        ? OptionalDouble.of(vertex)
        : OptionalDouble.empty();
  }

  /** Returns the parameter whose value is surely nearest the target. */
  private static double nearest(Map<Double, Result> among) {
    return Collections.min(
            among.entrySet(),
            Comparator.comparingDouble(
                point -> Math.abs(point.getValue().value()) + point.getValue().halfWidth()))
        .getKey();
  }

  private Result evaluate(double at, double tolerance) {
    Job member = family.apply(at);
    Clock clock =
        job.clock().part(0.05).turn(tolerance > 0 && tolerance < ROUGH ? 0.5 : POINT_SHARE);
    long seed = SplitMix.child(member.settings().seed(), Double.doubleToLongBits(at));
    Job asked = member.with(clock).with(member.settings().withTolerance(tolerance).withSeed(seed));
    Result found = Moments.orLyapunov(q, asked);
    work += found.particleSteps();
    if (found.isStopped() && found.isUnknown()) {
      throw new Stopped();
    }
    return values.merge(
        at,
        found.within(
            ErrorSource.BOUNDS,
            found.value() - target,
            found.low() - target,
            found.high() - target),
        Rounds::better);
  }

  /** Returns 1 above the target, −1 below it, and 0 if the interval holds the target. */
  private static int side(Result value) {
    return value.low() > 0 ? 1 : value.high() < 0 ? -1 : 0;
  }

  /** Returns each pair of neighbouring parameters whose values lie either side of the target. */
  private List<double[]> crossings() {
    List<double[]> crossings = new ArrayList<>();
    Map.Entry<Double, Result> last = null;
    for (Map.Entry<Double, Result> point : values.entrySet()) {
      if (side(point.getValue()) != 0) {
        if (last != null && side(last.getValue()) != side(point.getValue())) {
          crossings.add(new double[] {last.getKey(), point.getKey()});
        }
        last = point;
      }
    }
    return crossings;
  }

  private String name() {
    return q == 0 ? "the Lyapunov exponent" : "l(" + Numbers.brief(q) + ")";
  }

  private Result none() {
    Map.Entry<Double, Result> nearest =
        Collections.min(
            values.entrySet(),
            Comparator.comparingDouble(
                point -> side(point.getValue()) == 0 ? -1 : Math.abs(point.getValue().value())));
    Result value = nearest.getValue();
    String range = " from " + Numbers.brief(from) + " to " + Numbers.brief(to);
    if (side(value) == 0) {
      return Result.between(value.method(), nearest.getKey(), from, to)
          .warn(value.cautions())
          .warn(
              Concern.NO_ROOT,
              "no crossing could be shown%s: at %s, %s is within its error of %s; widen the range"
                  .formatted(
                      range, Numbers.brief(nearest.getKey()), name(), Numbers.brief(target)));
    }
    return Result.exactly(value.method(), Double.POSITIVE_INFINITY)
        .warn(
            Concern.NO_ROOT,
            ("there is no crossing in the range: %s is %s%s at all %s values%s, and comes"
                    + " nearest at %s")
                .formatted(
                    name(),
                    side(value) > 0 ? "above " : "below ",
                    Numbers.brief(target),
                    values.size(),
                    range,
                    Numbers.brief(nearest.getKey())));
  }

  private Result at(double parameter) {
    return Objects.requireNonNull(values.get(parameter));
  }

  private double slope(double low, double high) {
    return (at(high).value() - at(low).value()) / (high - low);
  }

  @Override
  public Result bracket() {
    List<double[]> crossings = crossings();
    double low = crossings.get(0)[0];
    double high = crossings.get(0)[1];
    double nearest = nearest(values.subMap(low, true, high, true));
    Result value = at(nearest);
    double guess = nearest - value.value() / slope(low, high);
    Result result =
        Result.between(
                value.method(),
                guess > low && guess < high && Double.isFinite(slope(low, high))
                    ? guess
                    : (low + high) / 2,
                low,
                high)
            .warn(ConvexCurve.doubts(value.without(Concern.STOPPED)))
            .note(value.notes())
            .note(
                Note.Stage.REDUCTIONS,
                ("%s was found at %s values of the parameter, and is on opposite sides of the"
                        + " target at the interval's ends; this tells of %s")
                    .formatted(name(), values.size(), Numbers.brief(nearest)))
            .detail("direction", side(at(high)));
    return crossings.size() == 1
        ? result
        : result.warn(
            Concern.SEVERAL_ROOTS,
            ("there are several crossings in the range, and this is the first; the next is"
                    + " between %s and %s")
                .formatted(Numbers.brief(crossings.get(1)[0]), Numbers.brief(crossings.get(1)[1])));
  }

  @Override
  public double scale(Result bracket) {
    return to - from;
  }

  /** Computes one value on each side of the guess, each accurate enough to show its side. */
  @Override
  public void narrow(Result bracket, boolean stalled) {
    double tolerance = job.settings().tolerance();
    double width = bracket.high() - bracket.low();
    double steepness = Math.abs(slope(bracket.low(), bracket.high()));
    boolean bisecting = stalled || !Double.isFinite(steepness);
    double guess = bisecting ? bracket.low() + width / 2 : bracket.value();
    double noise =
        tolerance > 0 || bisecting
            ? 0
            : CLEARANCE
                * values.subMap(bracket.low(), true, bracket.high(), true).values().stream()
                    .mapToDouble(Result::halfWidth)
                    .min()
                    .orElseThrow()
                / steepness;
    double distance =
        bisecting
            ? width / 6
            : Math.max(
                Math.max(LAST_SHARE * tolerance, NARROWING * width / 2),
                Math.min(noise, width / 4));
    for (double at : new double[] {guess - distance, guess + distance}) {
      if (at > bracket.low() && at < bracket.high()) {
        boolean finite = Double.isFinite(steepness);
        // With no tolerance, values are only made as accurate as they are by default.
        Result rough =
            evaluate(
                at,
                tolerance > 0 && finite
                    ? Math.max(1e-15, steepness * distance / CLEARANCE)
                    : finite && steepness * distance > ROUGH ? ROUGH : 0);
        if (side(rough) == 0 && tolerance == 0 && rough.halfWidth() > ROUGH / PARTS) {
          evaluate(at, 0);
        }
      }
    }
  }
}
