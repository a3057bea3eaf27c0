package org.glyap.internal.ask.audit;

import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/** Bounds on a value, found independently of the answer that they are compared with. */
record Bounds(double low, double high) {
  static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Intersects these bounds with another pair, in which NaN stands for no bound. */
  Bounds and(double otherLow, double otherHigh) {
    return new Bounds(otherLow > low ? otherLow : low, otherHigh < high ? otherHigh : high);
  }

  /** Whether the bounds lie so far from an answer that chance cannot be the cause. */
  boolean contradict(Result result) {
    return lieBeyond(result, result.isSampled() ? 4 : 2);
  }

  private boolean lieBeyond(Result result, int halfWidths) {
    double value = result.value();
    if (Double.isInfinite(value)) {
      return result.high() < low || result.low() > high;
    }
    return value + halfWidths * (result.high() - value) < low
        || value - halfWidths * (value - result.low()) > high;
  }

  /**
   * Widens an answer that the bounds contradict, and closes one that is open. A method that the
   * user named keeps its own value.
   *
   * @param source names the bounds, in words that can follow "contradicts"
   */
  Result confront(Problem problem, Result result, Concern concern, String source) {
    boolean free = problem.settings().isAutomatic();
    double nearest = Math.max(low, Math.min(high, result.value()));
    String range = "[" + Numbers.rounded(low, 8) + ", " + Numbers.rounded(high, 8) + "]";
    if (contradict(result)) {
      Result widened =
          free
              ? holding(result, nearest, low, high)
              : holding(
                  result,
                  result.value(),
                  Math.min(low, result.low()),
                  Math.max(high, result.high()));
      return widened
          .warn(
              concern,
              "the method's value, %s, contradicts %s, %s, so the interval is widened to that%s"
                  .formatted(
                      Numbers.brief(result.value()),
                      source,
                      range,
                      free ? "" : "; use the method auto"))
          .note(Note.Stage.AUDIT, "contradicted by " + source + ", " + range);
    }
    if (lieBeyond(result, 2)) {
      // The interval missed the bounds by chance, so it is moved or stretched to meet them.
      double reach = result.halfWidth();
      double value = free ? nearest : result.value();
      double from = Math.max(low, nearest - 2 * reach);
      double to = Math.min(high, nearest + 2 * reach);
      return holding(result, value, from, to)
          .note(Note.Stage.AUDIT, "widened to meet " + source + ", " + range);
    }
    Result noted = result.note(Note.Stage.AUDIT, "agrees with " + source + ", " + range);
    if (Double.isFinite(result.halfWidth())) {
      return free && high - low < result.halfWidth() ? holding(noted, nearest, low, high) : noted;
    }
    double value =
        free || Double.isInfinite(result.value()) && Double.isFinite(high - low)
            ? nearest
            : result.value();
    // An open end stands for what a run may have missed, which the bounds now limit.
    double from = Double.isInfinite(result.low()) ? low : result.low();
    return holding(noted, value, from, Double.isInfinite(result.high()) ? high : result.high());
  }

  /** Gives an answer this value, and the least interval that holds it and a range. */
  private static Result holding(Result result, double value, double from, double to) {
    return result.within(ErrorSource.BOUNDS, value, Math.min(value, from), Math.max(value, to));
  }
}
