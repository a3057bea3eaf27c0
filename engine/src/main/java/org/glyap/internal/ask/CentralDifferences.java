package org.glyap.internal.ask;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Richardson;
import org.glyap.internal.run.Rounds;

/** Finds the derivative by one parameter, from central differences at ever shorter steps. */
final class CentralDifferences {
  /** Where values are exact, the first step is at least this share of the parameter's scale. */
  private static final double FINEST = 4e-3;

  private static final int MOST_HALVINGS = 6;

  /** A step is short enough when its correction is below this many times the rest of the error. */
  private static final double NEGLIGIBLE_CORRECTION = 1.5;

  /** Each value's share of the tolerance. Extrapolation multiplies it by at most 10/3. */
  private static final double VALUE_SHARE = 0.25;

  private final Job run;
  private final double at;
  private final double factor;
  private final boolean paired;
  private final DoubleFunction<Job> family;
  private final Function<Job, Result> value;

  /** The values found so far, keyed by the parameter's offset from the centre. */
  private final Map<Double, Result> known = new HashMap<>();

  /**
   * Prepares the derivative at the parameter's value {@code at}.
   *
   * @param factor multiplies the derivative
   * @param paired whether all values use the same random numbers, which is of no use with
   *     resampling
   */
  CentralDifferences(
      Job run,
      double at,
      double factor,
      boolean paired,
      DoubleFunction<Job> family,
      Function<Job, Result> value) {
    this.run = run;
    this.at = at;
    this.factor = factor;
    this.paired = paired;
    this.family = family;
    this.value = value;
  }

  /**
   * The best slope that was found, or the reason why there is none.
   *
   * @param step the parameter's step that gave the slope; 0 if there is no slope
   */
  record Found(Result slope, double step, String obstacle, boolean stopped) {}

  /** Halves the step until the truncation error is small enough, and keeps the best slope. */
  Found find(Result centre, double scale) {
    double share = Math.max(FINEST, Math.min(1, 8 * StrictMath.cbrt(centre.halfWidth())));
    double step = scale * (centre.isSampled() ? 1 : share);
    Found best =
        new Found(Result.unknown(centre.method()), 0, "the values nearby are not bounded", false);
    for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++, step /= 2) {
      if (best.slope.isBounded() ? run.clock().turnIsOver() : run.clock().mustStop()) {
        return new Found(best.slope, best.step, "", true);
      }
      Result slope;
      try {
        slope = extrapolated(step);
      } catch (IllegalArgumentException e) {
        best =
            new Found(
                best.slope, best.step, "the model refuses values nearby: " + e.getMessage(), false);
        continue;
      }
      boolean better = slope.halfWidth() < best.slope.halfWidth() || contradicts(slope, best.slope);
      best =
          new Found(
              better ? slope : best.slope,
              better ? step : best.step,
              best.obstacle,
              slope.isStopped());
      double correction = slope.budget().size(ErrorSource.DIFFERENCE);
      if (slope.isStopped()
          || (slope.isBounded()
              && (correction < NEGLIGIBLE_CORRECTION * (slope.halfWidth() - correction)
                  || best.slope.halfWidth() <= run.settings().tolerance()))) {
        break;
      }
    }
    return best;
  }

  /** If the intervals at two steps are disjoint, the longer step has jumped over a feature. */
  private static boolean contradicts(Result finer, Result coarser) {
    return finer.low() > coarser.high() || finer.high() < coarser.low();
  }

  /** Extrapolates from ±step and ±2·step. The whole correction stays in the interval. */
  private Result extrapolated(double step) {
    double[] offsets = {-2 * step, 2 * step, -step, step};

    double[] missing =
        Arrays.stream(offsets).filter(offset -> !known.containsKey(offset)).toArray();
    List<Job> sides = Arrays.stream(missing).mapToObj(offset -> family.apply(at + offset)).toList();
    Rounds.Task task =
        (part, turn) ->
            List.of(value.apply(sized(sides.get(part).with(turn.clock()), missing[part])));
    List<Result> found = Rounds.firsts(Rounds.ofParts(run.part(0.8), missing.length, task));
    IntStream.range(0, missing.length).forEach(i -> known.put(missing[i], found.get(i)));
    List<Result> values =
        Arrays.stream(offsets)
            .mapToObj(offset -> Objects.requireNonNull(known.get(offset)))
            .toList();
    if (!values.stream().allMatch(Result::isBounded)) {
      Result none = Result.unknown(values.get(0).method());
      return values.stream().anyMatch(Result::isStopped) ? none.stoppedBy(run.clock()) : none;
    }
    Result fine = difference(values.get(2), values.get(3), factor / (2 * step));
    Result coarse = difference(values.get(0), values.get(1), factor / (4 * step));
    return Richardson.SQUARE.limit(fine, coarse, ErrorSource.DIFFERENCE, 1, this::sum);
  }

  private Job sized(Job side, double offset) {
    long seed =
        SplitMix.child(side.settings().seed(), paired ? 0 : Double.doubleToLongBits(offset));
    double tolerance = VALUE_SHARE * run.settings().tolerance() * Math.abs(2 * offset / factor);
    return side.with(side.settings().withSeed(seed).withTolerance(tolerance));
  }

  private ErrorBudget sum(ErrorBudget first, ErrorBudget second) {
    return paired ? first.plusPaired(second) : first.plusIndependent(second);
  }

  private Result difference(Result below, Result above, double weight) {
    return Result.of(
            above.method(),
            weight * (above.value() - below.value()),
            sum(above.budget().times(weight), below.budget().times(-weight)))
        .warn(above.cautions())
        .warn(below.cautions())
        .withRounding(Math.abs(weight) * (above.rounding() + below.rounding()))
        .withWork(above.particleSteps() + below.particleSteps());
  }
}
