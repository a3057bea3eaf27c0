package org.glyap.internal.ask.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.Listed;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.transform.Similarity;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.VectorLength;

/**
 * Opens a finite moment above where it may be infinite: because the limit is, or because its start
 * or its length leaves out the components that keep the limit finite.
 */
public final class FiniteDivergence implements Check {
  /** Formulas are examined entry by entry up to this dimension. Beyond it, only by their ranges. */
  private static final int LARGEST = 8;

  private static final Fact<Result> LIMIT = new Fact<>();

  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    Target.FiniteMoment moment = problem.finite().orElse(null);
    if (moment == null || source != Source.RUN || !result.isBounded() || !result.isEstimated()) {
      return result;
    }
    Problem generic =
        problem.aside(new Target.Moment(moment.q()), Effort.QUICK).inSpaceOf(problem.model());
    Result limit =
        problem
            .facts()
            .once(
                LIMIT, moment.q(), () -> solver.solve(generic).get(0), found -> !found.isStopped());
    if (limit.low() == Double.POSITIVE_INFINITY) {
      return OpenAbove.mayBeInfinite(result, "the moment in the limit is infinite");
    }
    return moment.q() < 0 && mayVanish(problem, moment, solver)
        ? OpenAbove.mayBeInfinite(
            result,
            "the start or the length leaves out some components, and the rest can come near zero")
        : result;
  }

  private static boolean mayVanish(Problem problem, Target.FiniteMoment moment, Solver solver) {
    Model model = problem.model();
    double[] start = problem.job().start();
    VectorLength length = moment.length();
    if (Trait.NON_NEGATIVE.isIn(model) && Dense.isNonNegative(start)) {
      boolean whole = length.weighsAll() && Arrays.stream(start).allMatch(x -> x > 0);
      return !whole
          && surelyPositive(problem, moment, solver).stream()
              .allMatch(row -> length.weight(row) == 0);
    }
    if (length.weighsAll()) {
      return problem.settings().hasStart()
          && !Trait.UNIT_DETERMINANT.isIn(model)
          && firstStepDiverges(problem, length);
    }
    // The components that count have a density at zero, or come near it on some path. A sample then
    // tells nothing once its weights have no variance.
    long counted = IntStream.range(0, start.length).filter(row -> length.weight(row) > 0).count();
    return Tuning.HEAVY_TAIL_INDEX * -moment.q() >= counted
        || isDiscrete(model)
        || firstStepDiverges(problem, length);
  }

  private static boolean isDiscrete(Model model) {
    return Regimes.of(model).filter(regimes -> regimes.variables() == 0).isPresent();
  }

  /**
   * Whether the rows that count can send the start too near zero, though they spare most vectors.
   */
  private static boolean firstStepDiverges(Problem problem, VectorLength length) {
    Model model = problem.model();
    double[] weights = Dense.tabulate(model.dimension(), length::weight);
    return Capability.FORMULAS.isIn(model)
        && problem
            .facts()
            .of(Similarity.image(model, problem.job().start(), weights))
            .diverges(problem.order());
  }

  /**
   * Returns the components that stay clear of zero at the horizon, whichever matrices are drawn.
   */
  private static BitSet surelyPositive(Problem problem, Target.FiniteMoment moment, Solver solver) {
    double[] start = problem.job().start();
    int d = start.length;
    List<BitSet> patterns = patterns(problem, solver);
    BitSet first = new BitSet();
    IntStream.range(0, d).filter(row -> start[row] > 0).forEach(first::set);
    List<BitSet> seen = new ArrayList<>(List.of(first));
    while (seen.size() <= moment.horizon()) {
      BitSet last = seen.get(seen.size() - 1);
      BitSet next = new BitSet();
      IntStream.range(0, d)
          .filter(
              row ->
                  patterns.stream()
                      .allMatch(filled -> filled.get(row * d, row * d + d).intersects(last)))
          .forEach(next::set);
      int earlier = seen.indexOf(next);
      if (earlier >= 0) {
        // The sets repeat from here on.
        return seen.get(earlier + (int) ((moment.horizon() - earlier) % (seen.size() - earlier)));
      }
      seen.add(next);
    }
    return seen.get(seen.size() - 1);
  }

  /** Returns, for each matrix of a list or each law of formulas, the entries that avoid zero. */
  private static List<BitSet> patterns(Problem problem, Solver solver) {
    List<BitSet> patterns = new ArrayList<>();
    for (MatrixModel law : Regimes.of(problem.model()).map(Regimes::laws).orElse(List.of())) {
      Optional<Listed> list = Capability.LIST.of(law);
      int entries = law.dimension() * law.dimension();
      for (double[] matrix : list.map(listed -> listed.matrices().list()).orElse(List.of())) {
        patterns.add(places(entries, e -> matrix[e] > 0));
      }
      if (list.isEmpty()) {
        patterns.add(places(entries, avoidsZero(problem, law, solver)));
      }
    }
    return patterns.isEmpty() ? List.of(new BitSet()) : patterns;
  }

  /** An entry that can come near zero will do if it has the moment itself. */
  private static IntPredicate avoidsZero(Problem problem, MatrixModel law, Solver solver) {
    Formulas formulas = law.formulas().orElse(null);
    if (formulas == null) {
      return e -> Trait.POSITIVE.isIn(law);
    }
    List<Range> ranges = formulas.ranges();
    Problem side = problem.aside(new Target.Moment(problem.order()), Effort.QUICK);
    return e ->
        ranges.get(formulas.entries()[e]).low().sign() > 0
            || (law.dimension() <= LARGEST
                && solver.solve(side.inSpaceOf(Similarity.entry(law, e))).get(0).isBounded());
  }

  private static BitSet places(int count, IntPredicate chosen) {
    return IntStream.range(0, count).filter(chosen).collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
