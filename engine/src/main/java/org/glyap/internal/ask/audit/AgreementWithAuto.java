package org.glyap.internal.ask.audit;

import java.util.List;
import java.util.function.Supplier;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.UndefinedEntry;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.DualChoice;
import org.glyap.internal.run.Result;

/** Compares a method that the user named with what the engine finds when it is free to choose. */
public final class AgreementWithAuto implements Check {
  private static final Fact<List<Result>> OPINION = new Fact<>();

  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    Facts facts = problem.facts();
    if (source != Source.QUESTION
        || problem.settings().isAutomatic()
        || problem.target() instanceof Target.Fastest
        || problem.settings().dual() == DualChoice.ON
        || result.low() == result.high()
        || Trait.REGULAR.isIn(problem.model())
        || !facts.isWritten()
        || problem.isConfined()) {
      return result;
    }
    Target target = problem.order() == 0 ? problem.target() : problem.moment(problem.order());
    Result other;
    try {
      Supplier<List<Result>> ask = () -> solver.solve(problem.aside(target, Effort.IF_AT_RISK));
      List<Object> key = List.of(problem.order(), problem.count(), problem.finite());
      other = facts.once(OPINION, key, ask, results -> !results.get(0).isStopped()).get(rank);
    } catch (Inapplicable | UndefinedEntry e) {
      return result.note(
          Note.Stage.SKIPPED, "the comparison with the automatic route: " + e.getMessage());
    }
    if (other.isUnknown()) {
      return result;
    }
    // A sampled answer has only a 95% interval, so it is widened before it serves as a bound.
    double slack = other.isSampled() && Double.isFinite(other.value()) ? 0.5 : 0;
    Bounds bounds =
        new Bounds(
            slack == 0 ? other.low() : other.low() - slack * (other.value() - other.low()),
            slack == 0 ? other.high() : other.high() + slack * (other.high() - other.value()));
    boolean reducible = facts.components().size() > 1 || facts.subspace().isPresent();
    Concern concern = reducible ? Concern.REDUCIBLE : Concern.CONTRADICTED;
    Result checked = bounds.confront(problem, result, concern, "what the method auto finds");
    return bounds.contradict(result)
        ? checked.warn(other.without(Concern.STOPPED).cautions())
        : checked;
  }
}
