package org.glyap.internal.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.glyap.internal.text.Caution;
import org.glyap.internal.text.Note;
import org.glyap.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A number with its 95% interval.
 *
 * @param details whatever else the method found or chose, by name
 * @param notes how it came about
 * @param product for κ of a list, the indices of the matrices that attain it, the first acting
 *     first
 * @param function an eigenfunction, if the method has one
 */
public record Result(
    double value,
    double low,
    double high,
    String method,
    long particleSteps,
    double seconds,
    List<Caution> cautions,
    Map<String, Double> details,
    List<Note> notes,
    @Nullable ToDoubleFunction<double[]> function,
    List<Integer> product) {
  private static final String ROUNDING = "rounding";

  /** Refuses NaN, so that a fault in a method is never passed off as a result. */
  public Result {
    if (!(low <= value && value <= high)) {
      throw new IllegalStateException(
          method + " gave " + value + " in [" + low + ", " + high + "]");
    }
  }

  /** A value with an interval. */
  public static Result between(String method, double value, double low, double high) {
    return new Result(
        value, low, high, method, 0, 0, List.of(), Map.of(), List.of(), null, List.of());
  }

  /** A value with a symmetric interval, which may be infinite. */
  public static Result around(String method, double value, double halfWidth) {
    if (halfWidth == Double.POSITIVE_INFINITY) {
      return between(method, value, -halfWidth, halfWidth);
    }
    return between(method, value, value - halfWidth, value + halfWidth);
  }

  /** What a method has when it has nothing. */
  public static Result unknown(String method) {
    return around(method, 0, Double.POSITIVE_INFINITY);
  }

  /** The greater distance from the value to an end of the interval. */
  public double halfWidth() {
    return Math.max(low == value ? 0 : value - low, high == value ? 0 : high - value);
  }

  public Result warn(String code, String message) {
    return warn(List.of(new Caution(code, message)));
  }

  /** Adds the cautions whose codes are new. */
  public Result warn(List<Caution> more) {
    Map<String, Caution> all = new LinkedHashMap<>();
    for (List<Caution> list : List.of(cautions, more)) {
      for (Caution caution : list) {
        all.putIfAbsent(caution.code(), caution);
      }
    }
    return withCautions(List.copyOf(all.values()));
  }

  public Result detail(String name, double number) {
    Map<String, Double> all = new LinkedHashMap<>(details);
    all.put(name, number);
    return new Result(
        value,
        low,
        high,
        method,
        particleSteps,
        seconds,
        cautions,
        Collections.unmodifiableMap(all),
        notes,
        function,
        product);
  }

  public Result withWork(long work) {
    return new Result(
        value, low, high, method, work, seconds, cautions, details, notes, function, product);
  }

  /** Records the time since a reading of {@link System#nanoTime}. */
  public Result timedFrom(long nanos) {
    return new Result(
        value,
        low,
        high,
        method,
        particleSteps,
        (System.nanoTime() - nanos) / 1e9,
        cautions,
        details,
        notes,
        function,
        product);
  }

  /** Another value and interval, with the same details and warnings. */
  public Result withInterval(double other, double otherLow, double otherHigh) {
    return new Result(
        other,
        otherLow,
        otherHigh,
        method,
        particleSteps,
        seconds,
        cautions,
        details,
        notes,
        function,
        product);
  }

  /** The same, for a symmetric interval. */
  public Result withInterval(double other, double halfWidth) {
    Result interval = around(method, other, halfWidth);
    return withInterval(other, interval.low, interval.high);
  }

  public Result withFunction(@Nullable ToDoubleFunction<double[]> other) {
    return new Result(
        value, low, high, method, particleSteps, seconds, cautions, details, notes, other, product);
  }

  public Result withProduct(List<Integer> other) {
    return new Result(
        value,
        low,
        high,
        method,
        particleSteps,
        seconds,
        cautions,
        details,
        notes,
        function,
        other);
  }

  /** Adds the variance of a Lyapunov exponent, with its own interval. */
  public Result withVariance(double variance, double halfWidth) {
    return detail("variance", variance)
        .detail("varianceLow", Math.max(0, variance - halfWidth))
        .detail("varianceHigh", variance + halfWidth);
  }

  public boolean has(String code) {
    for (Caution caution : cautions) {
      if (caution.code().equals(code)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the interval is open on both sides. */
  public boolean isUnknown() {
    return low == Double.NEGATIVE_INFINITY && high == Double.POSITIVE_INFINITY;
  }

  /** The part of the half-width that allows for single precision; 0 if none was used. */
  public double rounding() {
    return details.getOrDefault(ROUNDING, 0.0);
  }

  /** The same, saying so if a part of it came from single precision. */
  public Result withRounding(double rounding) {
    return rounding > 0 ? detail(ROUNDING, rounding) : this;
  }

  /** Whether any particle took a step for it. */
  public boolean isSampled() {
    return particleSteps > 0;
  }

  /** The same, with the interval wider on each side. */
  public Result widened(double more) {
    return more == Double.POSITIVE_INFINITY
        ? withInterval(value, more)
        : withInterval(value, low - more, high + more);
  }

  /** The same, with no upper end. */
  public Result openAbove() {
    return withInterval(value, low, Double.POSITIVE_INFINITY);
  }

  public Result without(String code) {
    return withCautions(cautions.stream().filter(caution -> !caution.code().equals(code)).toList());
  }

  private Result withCautions(List<Caution> others) {
    return new Result(
        value,
        low,
        high,
        method,
        particleSteps,
        seconds,
        others,
        details,
        notes,
        function,
        product);
  }

  public Result note(Note.Stage stage, String text) {
    return note(List.of(new Note(stage, text)));
  }

  /** Adds some notes after those that it has. */
  public Result note(List<Note> more) {
    return more.isEmpty() ? this : withNotes(notes, more);
  }

  /** Adds some notes before those that it has. */
  public Result after(List<Note> earlier) {
    return earlier.isEmpty() ? this : withNotes(earlier, notes);
  }

  private Result withNotes(List<Note> first, List<Note> second) {
    List<Note> all = new ArrayList<>(first);
    all.addAll(second);
    return new Result(
        value,
        low,
        high,
        method,
        particleSteps,
        seconds,
        cautions,
        details,
        all,
        function,
        product);
  }

  /** The value and its interval, for a note. */
  public String brief() {
    return low == high
        ? "exactly " + Numbers.brief(value)
        : Double.isFinite(halfWidth())
            ? Numbers.rounded(value, 8) + " ± " + Numbers.rough(halfWidth())
            : "between " + Numbers.brief(low) + " and " + Numbers.brief(high);
  }
}
