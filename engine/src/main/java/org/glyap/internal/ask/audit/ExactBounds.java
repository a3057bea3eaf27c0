package org.glyap.internal.ask.audit;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.facts.EntryNorms;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.facts.PeriodicProducts;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixChoice;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.transform.Compound;
import org.glyap.internal.run.DualChoice;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/** Compares an estimate with the bounds that need no sampling. */
public final class ExactBounds implements Check {
  private static final Fact<PeriodicProducts> WORDS = new Fact<>();
  private static final Fact<Result> EXACT = new Fact<>();

  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    Model model = problem.model();
    // An equation is sampled in time steps, but only the equation itself has exact moments.
    boolean ran = source == (Capability.WHITE_NOISE.isIn(model) ? Source.PARTS : Source.RUN);
    boolean estimated =
        (problem.order() == 0 ? result.isSampled() : result.isEstimated())
            || result.budget().size(ErrorSource.LARGE_ORDER) > 0;
    if (!ran
        || !estimated
        || rank > 0
        || problem.effort() != Effort.FULL
        || Trait.REGULAR.isIn(model)
        || !problem.facts().isWritten()
        || problem.settings().volume() > 1
        || problem.settings().dual() == DualChoice.ON
        || problem.isConfined()) {
      return result;
    }
    double q = problem.order();
    Bounds bounds =
        q > 0
            ? positive(problem, solver)
            : q < 0 ? negative(problem, solver) : typical(problem, solver);
    Result checked = result;
    try {
      Bounds parts = PartBounds.of(problem, solver);
      bounds = bounds.and(parts.low(), parts.high());
    } catch (Stopped e) {
      checked = OpenAbove.unchecked(problem, result);
    }
    return bounds.equals(Bounds.NONE)
        ? checked.note(Note.Stage.AUDIT, "no exact bound is within reach")
        : bounds.confront(problem, checked, Concern.CONTRADICTED, "the exact bounds");
  }

  /** By Jensen's inequality, for q < 0 ℓ(q) ≥ qλ, and ℓ(q) ≥ (q/p)·ℓ(p) for any p > 0. */
  private static Bounds negative(Problem problem, Solver solver) {
    int step = step(problem);
    double slope = exact(problem, step, solver).high() / step;
    if (problem.finite().isEmpty()) {
      slope =
          Math.min(
              slope,
              solver.solve(problem.aside(new Target.Exponents(1), Effort.QUICK)).get(0).high());
    }
    return Bounds.NONE.and(problem.order() * slope, Double.NaN);
  }

  /** λ is at least the mean of all the exponents, and at most ℓ(q)/q. */
  private static Bounds typical(Problem problem, Solver solver) {
    Model model = problem.model();
    int step = step(problem);
    Bounds bounds = Bounds.NONE.and(Double.NaN, exact(problem, step, solver).high() / step);
    int d = model.dimension();
    boolean cheap =
        Capability.LIST
            .of(model)
            .map(list -> (double) list.matrices().entries().length * d < 1e7)
            .orElse(Trait.UNIT_DETERMINANT.isIn(model));
    if (d == 1 || !cheap) {
      return bounds;
    }
    try {
      Model determinant = Compound.of(model, d).orElse(null);
      if (determinant == null) {
        return bounds;
      }
      Problem sum = problem.aside(new Target.Exponents(1), Effort.QUICK).inSpaceOf(determinant);
      return bounds.and(solver.solve(sum).get(0).low() / d, Double.NaN);
    } catch (Inapplicable e) {
      // The determinants are beyond the range of doubles.
      return bounds;
    }
  }

  /** ℓ is convex and zero at zero, so exact values at whole orders bound it between and beyond. */
  private static Bounds positive(Problem problem, Solver solver) {
    double q = problem.order();
    int step = step(problem);
    double below = Math.floor(q / step) * step;
    Result left = exact(problem, below, solver);
    Bounds bounds = Bounds.NONE;
    if (below == q) {
      bounds = bounds.and(left.low(), left.high());
    } else if (!left.isUnknown()) {
      double share = (q - below) / step;
      double chord =
          (1 - share) * left.high() + share * exact(problem, below + step, solver).high();
      bounds = bounds.and(Double.NaN, chord);
    }
    while (left.isUnknown() && below > 0) {
      below = Math.floor(below / 2 / step) * step;
      left = exact(problem, below, solver);
    }
    if (below > 0 && below < q) {
      double slope = (left.low() - exact(problem, below - step, solver).high()) / step;
      bounds = bounds.and(left.low() + slope * (q - below), Double.NaN);
    }
    MatrixChoice choice = Capability.CHOICE.of(problem.model()).orElse(null);
    if (choice == null || problem.finite().isPresent()) {
      return bounds;
    }
    PeriodicProducts words = problem.facts().once(WORDS, () -> new PeriodicProducts(choice));
    return bounds.and(words.lowerBound(q), EntryNorms.upperBound(choice, q));
  }

  /** Returns the spacing of the orders at which a power of the length is a polynomial. */
  private static int step(Problem problem) {
    boolean linear =
        problem
            .finite()
            .map(finite -> !finite.length().isEuclidean() || problem.model().dimension() == 1)
            .orElse(true);
    return linear && Trait.NON_NEGATIVE.isIn(problem.model()) ? 1 : 2;
  }

  private static Result exact(Problem problem, double order, Solver solver) {
    Supplier<Result> ask =
        () -> solver.solve(problem.aside(problem.moment(order), Effort.QUICK)).get(0);
    return problem
        .facts()
        .once(
            EXACT,
            List.of(order, problem.finite(), DoubleArrayList.wrap(problem.job().start())),
            ask,
            result -> !result.isStopped());
  }
}
