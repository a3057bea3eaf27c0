package org.glyap.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Numbers;
import org.jspecify.annotations.Nullable;

/** A number with its 95% interval, and the error budget behind that. Immutable. */
public final class Result implements Cloneable {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  // A field is set only on a fresh copy, before anyone else can see it.
  private final String method;
  private double value;
  private double low;
  private double high;
  private ErrorBudget budget = ErrorBudget.NONE;
  private @Nullable Variance variance;
  private long particleSteps;
  private long steps;
  private long burnIn;
  private boolean favoursRareDraws;
  private boolean sumsDraws;
  private double rounding;
  private double logUnit;
  private double seconds;
  private List<Caution> cautions = List.of();
  private Map<String, Double> details = Map.of();
  private List<Note> notes = List.of();
  private @Nullable ToDoubleFunction<double[]> function;
  private List<Integer> product = List.of();

  private Result(String method) {
    this.method = method;
  }

  private Result changed(Consumer<Result> change) {
    try {
      Result copy = (Result) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns a value whose interval is the sum of the budget's terms. */
  public static Result of(String method, double value, ErrorBudget budget) {
    return new Result(method).with(value, budget);
  }

  /** A value with one source of error, which may be unbounded. */
  public static Result of(String method, double value, ErrorSource source, double halfWidth) {
    return of(method, value, ErrorBudget.of(source, halfWidth));
  }

  public static Result exactly(String method, double value) {
    return of(method, value, ErrorBudget.NONE);
  }

  /** A value between two bounds. */
  public static Result between(String method, double value, double low, double high) {
    return new Result(method).within(ErrorSource.BOUNDS, value, low, high);
  }

  /** Returns the result of a method that found nothing: its interval is open on both sides. */
  public static Result unknown(String method) {
    return of(method, 0, ErrorSource.UNFINISHED, OPEN);
  }

  /** Returns a copy with another value and budget, and the same details and warnings. */
  public Result with(double other, ErrorBudget terms) {
    double below = terms.below();
    double above = terms.above();
    return with(
        other, below == OPEN ? -OPEN : other - below, above == OPEN ? OPEN : other + above, terms);
  }

  /** Refuses NaN, so that a fault in a method is never passed off as a result. */
  private Result with(double other, double otherLow, double otherHigh, ErrorBudget terms) {
    if (!(otherLow <= other && other <= otherHigh)) {
      throw new IllegalStateException(
          method + " gave " + other + " in [" + otherLow + ", " + otherHigh + "]");
    }
    return changed(
        copy -> {
          copy.value = other;
          copy.low = otherLow;
          copy.high = otherHigh;
          copy.budget = terms;
        });
  }

  /** Returns a copy with another interval. If that only widens this one, the old terms stay. */
  public Result within(ErrorSource source, double other, double otherLow, double otherHigh) {
    boolean wider = other == value && otherLow <= low && otherHigh >= high;
    ErrorBudget terms =
        wider
            ? budget.plus(source, gap(otherLow, low), gap(high, otherHigh))
            : ErrorBudget.NONE.plus(source, gap(otherLow, other), gap(other, otherHigh));
    return with(other, otherLow, otherHigh, terms);
  }

  /** Equal infinities are no distance apart. */
  private static double gap(double from, double to) {
    return from == to ? 0 : to - from;
  }

  /** Returns a copy whose interval is wider by one more term. */
  public Result widened(ErrorSource source, double below, double above) {
    return with(
        value,
        below == OPEN ? -OPEN : low - below,
        above == OPEN ? OPEN : high + above,
        budget.plus(source, below, above));
  }

  public Result widened(ErrorSource source, double more) {
    return widened(source, more, more);
  }

  /**
   * Returns a copy whose value and interval are cut to a range. A value outside the range takes its
   * interval with it, so that no width is lost on the inner side. The budget stays as it is.
   */
  public Result clipped(double least, double most) {
    double inside = Math.max(least, Math.min(most, value));
    return with(
        inside,
        Math.max(least, value > most ? most - (value - low) : low),
        Math.min(most, value < least ? least + (high - value) : high),
        budget);
  }

  /** Returns a copy whose interval has no upper end. */
  public Result openAbove(ErrorSource source) {
    return widened(source, 0, OPEN);
  }

  /** Returns a copy whose interval is open on both sides. */
  public Result open(ErrorSource source) {
    return widened(source, OPEN);
  }

  /** Multiplies the value and its interval by a factor, and drops any eigenfunction. */
  public Result times(double factor) {
    // Adding zero turns −0 into 0.
    double first = factor * low + 0.0;
    double second = factor * high + 0.0;
    double scaled = factor * value + 0.0;
    return with(scaled, Math.min(first, second), Math.max(first, second), budget.times(factor))
        .withRounding(Math.abs(factor) * rounding)
        .withFunction(null);
  }

  public double value() {
    return value;
  }

  public double low() {
    return low;
  }

  public double high() {
    return high;
  }

  /** The greater distance from the value to an end of the interval. */
  public double halfWidth() {
    return Math.max(gap(low, value), gap(value, high));
  }

  /** Whether the value and both ends are finite. */
  public boolean isBounded() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  /** Whether the interval is open on both sides. */
  public boolean isUnknown() {
    return low == -OPEN && high == OPEN;
  }

  public String method() {
    return method;
  }

  public ErrorBudget budget() {
    return budget;
  }

  /** Returns the variance of a step, which only a Lyapunov exponent has. */
  public Optional<Variance> variance() {
    return Optional.ofNullable(variance);
  }

  public Result withVariance(@Nullable Variance other) {
    return changed(copy -> copy.variance = other);
  }

  public long particleSteps() {
    return particleSteps;
  }

  /** Whether the value was sampled, which is so if any particle took a step for it. */
  public boolean isSampled() {
    return particleSteps > 0;
  }

  /**
   * Whether the value was sampled or taken from a mesh, either of which may have missed something.
   */
  public boolean isEstimated() {
    return isSampled() || budget.size(ErrorSource.MESH) > 0;
  }

  public Result withWork(long work) {
    return changed(copy -> copy.particleSteps = work);
  }

  /** The measured steps of one path. */
  public long steps() {
    return steps;
  }

  /** Records the sizes of the run, in the details too. */
  public Result withSizes(double particles, long measured, long discarded) {
    return changed(
            copy -> {
              copy.steps = measured;
              copy.burnIn = discarded;
            })
        .detail("particles", particles)
        .detail("steps", (double) measured)
        .detail("burnIn", (double) discarded);
  }

  /** Counts each step of a sampled run as the several time steps that it joins. */
  public Result inTimeSteps(long joined) {
    return joined == 1 || steps == 0
        ? this
        : changed(
                copy -> {
                  copy.steps *= joined;
                  copy.burnIn *= joined;
                })
            .withWork(joined * particleSteps())
            .detail("steps", (double) joined * steps)
            .detail("burnIn", (double) joined * burnIn);
  }

  /** Adds the warnings that the sizes of its error terms call for. */
  public Result judged() {
    return warn(budget.cautions(burnIn));
  }

  /** Whether the run drew the rare parts of the law more often, and weighed them. */
  public boolean favoursRareDraws() {
    return favoursRareDraws;
  }

  public Result withRareDraws() {
    return changed(copy -> copy.favoursRareDraws = true).detail("rareDraws", 1);
  }

  /** Whether each step was summed over every draw, so that none can have been missed. */
  public boolean sumsDraws() {
    return sumsDraws;
  }

  public Result withSummedDraws() {
    return changed(copy -> copy.sumsDraws = true);
  }

  /** What single precision added to the half-width of the ℓ or λ behind it; 0 if none was used. */
  public double rounding() {
    return rounding;
  }

  public Result withRounding(double other) {
    return changed(copy -> copy.rounding = other);
  }

  /**
   * The natural logarithm of the unit of the value and its interval. It is 0 except for a
   * probability that would underflow.
   */
  public double logUnit() {
    return logUnit;
  }

  /** Returns a copy whose numbers count multiples of the unit with this natural logarithm. */
  public Result inUnit(double log) {
    return changed(copy -> copy.logUnit = log);
  }

  /** Returns the natural logarithm of a probability, with its unit included. */
  public double logValue() {
    return logUnit + StrictMath.log(value);
  }

  public double logHigh() {
    return logUnit + StrictMath.log(high);
  }

  /** Converts to the unit 1. An upper end that underflows is rounded up, so that it still holds. */
  public Result inPlainUnits() {
    if (logUnit == 0) {
      return this;
    }
    double lower = Math.max(0, StrictMath.exp(logUnit + StrictMath.log(low)) - Double.MIN_VALUE);
    double upper = StrictMath.exp(logHigh()) + Double.MIN_VALUE;
    ErrorBudget terms = budget.times(StrictMath.exp(logUnit));
    return with(StrictMath.exp(logValue()), lower, upper, terms).inUnit(0);
  }

  public double seconds() {
    return seconds;
  }

  /** Records the time since a reading of {@link System#nanoTime}. */
  public Result timedFrom(long nanos) {
    return changed(copy -> copy.seconds = (System.nanoTime() - nanos) / 1e9);
  }

  public List<Caution> cautions() {
    return cautions;
  }

  public Result warn(Concern concern, String message) {
    return warn(List.of(new Caution(concern, message)));
  }

  /** Adds the cautions whose concerns are new. */
  public Result warn(List<Caution> more) {
    if (more.isEmpty()) {
      return this;
    }
    Map<Concern, Caution> all = new LinkedHashMap<>();
    for (Caution caution : joined(cautions, more)) {
      all.putIfAbsent(caution.concern(), caution);
    }
    return changed(copy -> copy.cautions = List.copyOf(all.values()));
  }

  public boolean has(Concern concern) {
    for (Caution caution : cautions) {
      if (caution.concern() == concern) {
        return true;
      }
    }
    return false;
  }

  public Result without(Concern concern) {
    List<Caution> others = new ArrayList<>(cautions);
    others.removeIf(caution -> caution.concern() == concern);
    return changed(copy -> copy.cautions = List.copyOf(others));
  }

  /** Marks the result as stopped by the clock, so that more time would have improved it. */
  public Result stoppedBy(Clock clock) {
    return warn(List.of(clock.stopped()));
  }

  public boolean isStopped() {
    return has(Concern.STOPPED);
  }

  /** Returns what else the method found or chose. This is for the user: no code decides by it. */
  public Map<String, Double> details() {
    return details;
  }

  public Result detail(String name, double number) {
    Map<String, Double> all = new LinkedHashMap<>(details);
    all.put(name, number);
    return changed(copy -> copy.details = Collections.unmodifiableMap(all));
  }

  /** Records a time step that the user fixed, and says that its error is not in the interval. */
  public Result atFixedStep(double dt) {
    return detail("timeStep", dt)
        .note(
            Note.Stage.SKIPPED,
            "the error of the time step " + Numbers.brief(dt) + ", which is not in the interval");
  }

  /** Returns the notes that explain how the result came about. */
  public List<Note> notes() {
    return notes;
  }

  public Result note(Note.Stage stage, String text) {
    return note(List.of(new Note(stage, text)));
  }

  /** Adds some notes after those that it has. */
  public Result note(List<Note> more) {
    return changed(copy -> copy.notes = joined(notes, more));
  }

  /** Adds some notes before those that it has. */
  public Result after(List<Note> earlier) {
    return changed(copy -> copy.notes = joined(earlier, notes));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    if (second.isEmpty()) {
      return first;
    }
    List<T> all = new ArrayList<>(first);
    all.addAll(second);
    return Collections.unmodifiableList(all);
  }

  /** An eigenfunction, if the method has one. */
  public @Nullable ToDoubleFunction<double[]> function() {
    return function;
  }

  public Result withFunction(@Nullable ToDoubleFunction<double[]> other) {
    return changed(copy -> copy.function = other);
  }

  /** For the asymptote of a list, returns the indices of the best product, in order of action. */
  public List<Integer> product() {
    return product;
  }

  public Result withProduct(List<Integer> other) {
    return changed(copy -> copy.product = other);
  }

  /** The value and its interval, for a note. */
  @Override
  public String toString() {
    return low == high
        ? "exactly " + Numbers.brief(value)
        : Double.isFinite(halfWidth())
            ? Numbers.rounded(value, 8) + " ± " + Numbers.rough(halfWidth())
            : "between " + Numbers.brief(low) + " and " + Numbers.brief(high);
  }
}
