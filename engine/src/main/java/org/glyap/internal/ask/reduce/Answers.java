package org.glyap.internal.ask.reduce;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Rounds;
import org.glyap.internal.run.Variance;

/** Combines the answers of a problem's parts. */
public final class Answers {
  private static final String LOG_COEFFICIENT = "logCoefficient";

  private Answers() {}

  /** Adds the exponents of two independent factors. The sum keeps the first one's method. */
  static Result sum(Result first, Result second) {
    double value = first.value() + second.value();
    ErrorBudget budget = first.budget().plus(second.budget());
    boolean rounded = Double.isFinite(value) && budget.below() + budget.above() > 0;
    double rounding = rounded ? 2 * Math.ulp(value) : 0;
    Result sum =
        Double.isNaN(value)
            ? first.with(0, budget).open(ErrorSource.UNCHECKED)
            : first.with(value, budget.plus(ErrorSource.ROUNDING, rounding));
    return withCoefficient(
            sum, coefficient -> coefficient + second.details().getOrDefault(LOG_COEFFICIENT, 0.0))
        .withVariance(
            first.variance().map(second.variance().orElse(Variance.ZERO)::plus).orElse(null))
        .withRounding(first.rounding() + second.rounding())
        .withWork(first.particleSteps() + second.particleSteps())
        .warn(second.cautions())
        .after(second.notes());
  }

  /** Adds the Lyapunov exponents of two factors that need not be independent. */
  static Result dependentSum(Result first, Result second) {
    Variance other = second.variance().orElse(Variance.UNKNOWN);
    return sum(first, second)
        .withVariance(first.variance().orElse(Variance.UNKNOWN).plusDependent(other));
  }

  /** Converts an exponent for a span of time into one for a unit of time. */
  static Result per(double time, Result result) {
    return withCoefficient(result.times(1 / time), coefficient -> coefficient / time)
        .withVariance(result.variance().map(variance -> variance.times(1 / time)).orElse(null));
  }

  private static Result withCoefficient(Result result, DoubleUnaryOperator change) {
    Double coefficient = result.details().get(LOG_COEFFICIENT);
    return coefficient == null
        ? result
        : result.detail(LOG_COEFFICIENT, change.applyAsDouble(coefficient));
  }

  /**
   * Returns the largest few of some answers. The k-th largest true value lies between the k-th
   * largest lower and upper ends, and gets the warnings of every answer that may be it.
   */
  static List<Result> largest(List<Result> all, int count) {
    List<Result> byValue =
        all.stream().sorted(Comparator.comparingDouble(result -> -result.value())).toList();
    double[] lows = all.stream().mapToDouble(result -> -result.low()).sorted().toArray();
    double[] highs = all.stream().mapToDouble(result -> -result.high()).sorted().toArray();
    long work = all.stream().mapToLong(Result::particleSteps).sum();
    List<Result> top = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Result ranked = byValue.get(k).withWork(work).withFunction(null);
      ranked =
          ranked.within(ErrorSource.COMPETING_BLOCKS, ranked.value(), 0 - lows[k], 0 - highs[k]);
      for (Result other : all) {
        if (other.high() > ranked.low() && other.low() < ranked.high()) {
          double rounding = Math.max(ranked.rounding(), other.rounding());
          ranked = ranked.withRounding(rounding).warn(other.cautions()).note(skipped(other));
        }
      }
      top.add(ranked);
    }
    return top;
  }

  /** Returns the greatest half-width among some results. */
  public static double widest(List<Result> results) {
    return results.stream().mapToDouble(Result::halfWidth).max().orElseThrow();
  }

  /** Returns the notes of a result that name the checks which were skipped. */
  public static List<Note> skipped(Result result) {
    return result.notes().stream().filter(note -> note.stage() == Note.Stage.SKIPPED).toList();
  }

  /** Returns an exponent that is exactly −∞. */
  static Result vanishing(Problem problem) {
    Result none = Result.exactly(problem.exactName(), Double.NEGATIVE_INFINITY);
    return problem.target() instanceof Target.Exponents ? none.withVariance(Variance.ZERO) : none;
  }

  /** Solves some parts, which share the time of a job. */
  static List<List<Result>> of(Job job, List<Problem> parts, Solver solver) {
    return Rounds.ofParts(
        job, parts.size(), (part, turn) -> solver.solve(parts.get(part).during(turn)));
  }

  /** Solves some parts for the largest answers, and refines only the parts that may give one. */
  static List<Result> solveLargest(Problem whole, List<Problem> parts, Solver solver) {
    double tolerance = whole.settings().tolerance();
    if (tolerance == 0 || parts.stream().filter(part -> part.model().dimension() > 1).count() < 2) {
      return largest(flat(of(whole.job(), parts, solver)), whole.count());
    }
    List<Problem> rough = parts.stream().map(part -> part.withTolerance(0)).toList();
    List<List<Result>> found = new ArrayList<>(of(whole.job().turn(0.3), rough, solver));
    double least = largest(flat(found), whole.count()).get(whole.count() - 1).low();
    Predicate<Result> tooWide = result -> result.high() > least && result.halfWidth() > tolerance;
    List<Integer> open =
        IntStream.range(0, parts.size())
            .boxed()
            .filter(part -> found.get(part).stream().anyMatch(tooWide))
            .toList();
    List<List<Result>> refined = of(whole.job(), open.stream().map(parts::get).toList(), solver);
    found.replaceAll(
        results -> results.stream().map(result -> result.without(Concern.STOPPED)).toList());
    IntStream.range(0, open.size()).forEach(i -> found.set(open.get(i), refined.get(i)));
    return largest(flat(found), whole.count());
  }

  private static List<Result> flat(List<List<Result>> found) {
    return found.stream().flatMap(List::stream).toList();
  }
}
