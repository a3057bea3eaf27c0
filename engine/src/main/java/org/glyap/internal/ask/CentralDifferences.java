package org.glyap.internal.ask;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.glyap.internal.base.Concern;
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

  private static final int MOST_HALVINGS = 12;

  /** A step is short enough when its correction is below this many times the rest of the error. */
  private static final double NEGLIGIBLE_CORRECTION = 1.5;

  /** A jump is more than noise if it exceeds this many of its own half-widths. */
  private static final double SIGNIFICANT = 1.5;

  /** A jump is a kink if it also makes up this share of the whole change of slope. */
  private static final double SHARP = 0.25;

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

  /** Whether the last step spanned a kink. */
  private boolean kinked;

  /** Whether blocks may cross, or a longer step spanned a kink. The noise may then hide a jump. */
  private boolean kinkLikely;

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

  /**
   * Finds the slope. Sampled values first get the usual work, which shows any kink cheaply, and is
   * often enough where their noise cancels.
   */
  Found find(Result centre, double scale) {
    double share = Math.max(FINEST, Math.min(1, 8 * StrictMath.cbrt(centre.halfWidth())));
    double tolerance = run.settings().tolerance();
    kinkLikely = !run.nearBlocks().all().isEmpty();
    if (!centre.isSampled() || tolerance == 0) {
      return narrowed(centre, scale * (centre.isSampled() ? 1 : share), tolerance);
    }
    Found rough = narrowed(centre, scale, 0);
    if (rough.step == 0 || rough.stopped || rough.slope.halfWidth() <= tolerance) {
      return rough;
    }
    known.clear();
    Found fine = narrowed(centre, rough.step, tolerance);
    return fine.slope.halfWidth() < rough.slope.halfWidth() || contradicts(fine.slope, rough.slope)
        ? fine
        : new Found(rough.slope, rough.step, rough.obstacle, fine.stopped);
  }

  /** Halves the step until the truncation error is small enough, and keeps the best slope. */
  private Found narrowed(Result centre, double first, double tolerance) {
    double step = first;
    Found best =
        new Found(Result.unknown(centre.method()), 0, "the values nearby are not bounded", false);
    for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++, step /= 2) {
      if (best.slope.isBounded() ? run.clock().turnIsOver() : run.clock().mustStop()) {
        return new Found(best.slope, best.step, "", true);
      }
      Result slope;
      try {
        slope = extrapolated(step, tolerance);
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
              && !kinked
              && (correction < NEGLIGIBLE_CORRECTION * (slope.halfWidth() - correction)
                  || best.slope.halfWidth() <= run.settings().tolerance()))) {
        break;
      }
    }
    return kinked && best.slope.halfWidth() > run.settings().tolerance() ? atKink(best) : best;
  }

  private static Found atKink(Found best) {
    String text =
        "the slopes on the two sides differ at the shortest step that was tried, so the interval"
            + " holds both";
    return new Found(
        best.slope.warn(Concern.NO_DERIVATIVE, text), best.step, best.obstacle, best.stopped);
  }

  /** If the intervals at two steps are disjoint, the longer step has jumped over a feature. */
  private static boolean contradicts(Result finer, Result coarser) {
    return finer.low() > coarser.high() || finer.high() < coarser.low();
  }

  /**
   * Extrapolates from ±step and ±2·step. Wherever a kink lies among those, the error is at most
   * twice the correction plus half of the jump that {@link #jump} finds.
   */
  private Result extrapolated(double step, double tolerance) {
    double[] offsets = {-2 * step, 2 * step, -step, step, 0};
    kinked = false;
    if (tolerance > 0) {
      // The centre must be as accurate as the values of this step.
      known.remove(0.0);
    }

    double[] missing =
        Arrays.stream(offsets).filter(offset -> !known.containsKey(offset)).toArray();
    List<Job> sides = Arrays.stream(missing).mapToObj(offset -> family.apply(at + offset)).toList();
    Rounds.Task task =
        (part, turn) ->
            List.of(
                value.apply(
                    sized(sides.get(part).with(turn.clock()), missing[part], step, tolerance)));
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
    Result jump = jump(values, step);
    kinked =
        Math.abs(jump.value()) > SIGNIFICANT * jump.halfWidth()
            && Math.abs(jump.value()) > SHARP * Math.abs(bend(values, step));
    kinkLikely |= kinked;
    double size = Math.abs(jump.value());
    Result slope = Richardson.SQUARE.limit(fine, coarse, ErrorSource.DIFFERENCE, 2, this::sum);
    // The parameter's own values are rounded.
    slope = slope.widened(ErrorSource.ROUNDING, Math.abs(slope.value()) * Math.ulp(at) / step);
    // A shorter step shrinks a jump that is real, but not one that is noise.
    return size > jump.halfWidth()
        ? slope.widened(ErrorSource.DIFFERENCE, size / 2)
        : slope.widened(
            ErrorSource.UNCHECKED, kinkLikely ? Math.max(size, jump.halfWidth() / 2) / 2 : 0);
  }

  /** Returns the change of slope from the left of the centre to its right, at the shorter step. */
  private double bend(List<Result> values, double step) {
    return factor
        / step
        * (values.get(2).value() + values.get(3).value() - 2 * values.get(4).value());
  }

  /**
   * Returns the part of that change which a smooth function would not make. That of a smooth one
   * doubles with the step, and that of a kink stays as it is.
   */
  private Result jump(List<Result> values, double step) {
    double[] weights = {-0.5, -0.5, 2, 2, -3};
    double jump = 0;
    ErrorBudget budget = ErrorBudget.NONE;
    for (int i = 0; i < weights.length; i++) {
      jump += weights[i] * factor / step * values.get(i).value();
      budget =
          sum(
              values
                  .get(i)
                  .budget()
                  .plus(ErrorSource.ROUNDING, Math.ulp(values.get(i).value()))
                  .times(weights[i] * factor / step),
              budget);
    }
    return Result.of(values.get(0).method(), jump, budget);
  }

  private Job sized(Job side, double offset, double step, double ofSlope) {
    long seed =
        SplitMix.child(side.settings().seed(), paired ? 0 : Double.doubleToLongBits(offset));
    double tolerance =
        VALUE_SHARE * ofSlope * 2 * Math.max(step, Math.abs(offset)) / Math.abs(factor);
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
