package org.glyap.internal.ask.reduce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.UndefinedEntry;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.transform.Compound;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/**
 * Recomputes an exponent so far below the first that a frame loses it to rounding. It is the
 * difference between the growth of two volumes, each the first exponent of a matrix of minors.
 */
public final class LowerExponents implements Reduction {
  /** A gap this large between two exponents leaves the lower one few digits after a step. */
  private static final double FAR_BELOW = 22;

  @Override
  public Optional<Split> apply(Problem problem) {
    if (problem.count() == 1
        || Capability.CONTINUOUS_TIME.isIn(problem.model())
        || problem.settings().asksForPapersEstimator()
        || problem.job().isConfined()) {
      return Optional.empty();
    }
    return Split.of("", solver -> repaired(problem, solver));
  }

  private static List<Result> repaired(Problem problem, Solver solver) {
    List<Result> results = new ArrayList<>(solver.run(problem));
    Map<Integer, Optional<Result>> volumes = new HashMap<>(Map.of(1, Optional.of(results.get(0))));
    for (int k = 2; k <= results.size(); k++) {
      Result exponent = results.get(k - 1);
      if (exponent.value() > Double.NEGATIVE_INFINITY
          && !(results.get(0).value() - exponent.value() > FAR_BELOW)) {
        continue;
      }
      if (exponent.high() == Double.NEGATIVE_INFINITY
          || (exponent.isStopped() && exponent.isUnknown())) {
        continue;
      }
      Optional<Result> larger = volumes.computeIfAbsent(k, size -> volume(problem, size, solver));
      Optional<Result> smaller =
          volumes.computeIfAbsent(k - 1, size -> volume(problem, size, solver));
      if (larger.isPresent() && smaller.isPresent() && !larger.get().isUnknown()) {
        results.set(k - 1, difference(larger.get(), smaller.get()));
      } else {
        Result open = exponent.widened(ErrorSource.ROUNDING, Double.POSITIVE_INFINITY, 0);
        results.set(
            k - 1,
            larger.filter(Result::isStopped).isPresent()
                ? open.stoppedBy(problem.job().clock())
                : open.warn(
                    Concern.RANK_LOST,
                    "this exponent is too far below the first for doubles, and rounding may have"
                        + " raised it"));
      }
    }
    return results;
  }

  private static Optional<Result> volume(Problem problem, int k, Solver solver) {
    Problem side =
        problem.with(problem.job().automatic(problem.settings().tolerance() / 2)).turn(0.5);
    try {
      return Compound.of(problem.model(), k)
          .map(minors -> solver.solve(side.with(new Target.Exponents(1)).inSpaceOf(minors)).get(0));
    } catch (Inapplicable | UndefinedEntry e) {
      // The minors themselves are beyond the range of doubles.
      return Optional.empty();
    }
  }

  private static Result difference(Result larger, Result smaller) {
    if (larger.high() == Double.NEGATIVE_INFINITY) {
      return larger
          .without(Concern.ZERO_STRETCH)
          .warn(
              Concern.RANK_LOST,
              "a product of these matrices has too low a rank for this exponent to be finite");
    }
    return Answers.dependentSum(larger, smaller.times(-1))
        .note(
            Note.Stage.REDUCTIONS,
            "a frame cannot hold this exponent, so it is the difference of two volumes' growth");
  }
}
