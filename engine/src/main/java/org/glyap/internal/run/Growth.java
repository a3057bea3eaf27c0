package org.glyap.internal.run;

import java.util.List;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.math.linear.Bisection;

/** Decides how much longer a run must be, from its error budgets, and when to give up. */
final class Growth {
  private final Tolerance tolerance;
  private final long firstLength;
  private long length;
  private double share;

  // The length at which a stall was last looked for, and the widest interval then.
  private long judgedLength;
  private double judgedWidth;
  private int stalls;

  Growth(Tolerance tolerance, long firstLength) {
    this.tolerance = tolerance;
    this.firstLength = firstLength;
    length = firstLength;
    judgedLength = firstLength;
  }

  /** The measured length that the run should have. */
  long length() {
    return length;
  }

  boolean isFirst() {
    return length == firstLength;
  }

  /** Returns the last extension's share of the work that seemed to be left before it. */
  double share() {
    return share;
  }

  /** Raises the length if that can bring any of these results nearer the tolerance. */
  boolean extend(List<Result> results) {
    List<Result> wanting = results.stream().filter(result -> needed(result) > 1).toList();
    if (wanting.isEmpty()
        || hasStalled(wanting.stream().mapToDouble(Result::halfWidth).max().orElseThrow())) {
      return false;
    }
    double needed = wanting.stream().mapToDouble(this::needed).max().orElseThrow();
    double most =
        wanting.stream().allMatch(result -> result.budget().isStartDominant())
            ? Tuning.STALL_GROWTH
            : Tuning.MOST_GROWTH;
    // The largest of several noisy estimates overshoots, so a long extension goes only half way.
    double aim = wanting.size() > 1 && needed > Tuning.STALL_GROWTH ? needed / 2 : needed;
    // What looks like a transient may be chance, or may end at any time, so it gives no forecast.
    boolean drifts =
        wanting.stream()
            .anyMatch(
                result -> result.budget().size(ErrorSource.TRANSIENT) > result.halfWidth() / 2);
    double factor = Math.max(Tuning.LEAST_GROWTH, Math.min(aim, drifts ? 2 : most));
    // A little is held back, in case the estimate of what is needed was low.
    share = 0.97 * Math.min(1, (factor - 1) / (needed - 1));
    length = (long) Math.ceil(length * factor);
    return true;
  }

  private boolean hasStalled(double width) {
    if (isFirst() || length >= Tuning.STALL_GROWTH * judgedLength) {
      stalls += isFirst() || width < Tuning.STALL_SHARE * judgedWidth ? 0 : 1;
      judgedLength = length;
      judgedWidth = width;
    }
    return stalls >= Tuning.MOST_STALLS;
  }

  /** Returns the factor by which the run must grow for a result; 1 if none is needed or helps. */
  private double needed(Result result) {
    ErrorBudget budget = result.budget();
    if (!tolerance.isGiven() || tolerance.isMet(result) || !Double.isFinite(result.value())) {
      return 1;
    }
    if (!result.isBounded()) {
      return Double.isInfinite(budget.size(ErrorSource.NOISE)) ? Tuning.BLIND_GROWTH : 1;
    }
    boolean nearZero =
        tolerance.relative() > 0 && Math.abs(result.value()) < 2 * result.halfWidth();
    if (nearZero
        && tolerance.allowed(result) > tolerance.absolute()
        && length >= Tuning.NEAR_ZERO_GROWTH * firstLength) {
      return 1;
    }
    double floor = budget.after(Double.POSITIVE_INFINITY);
    double allowed = tolerance.allowed(result);
    double goal =
        floor < Tuning.OUT_OF_REACH * allowed ? allowed : floor * (1 + Tuning.SHARE_OF_FLOOR);
    return result.halfWidth() <= goal ? 1 : Tuning.MARGIN * lengthening(budget, goal);
  }

  /** The factor at which a budget falls to a goal, by bisection of its base-2 logarithm. */
  private static double lengthening(ErrorBudget budget, double goal) {
    // The logarithm lies between 0 and 64, and 15 halvings fix it to 0.002.
    return Elementary.exp2(
        Bisection.boundary(log -> budget.after(Elementary.exp2(log)) > goal, 64, 0, 15));
  }
}
