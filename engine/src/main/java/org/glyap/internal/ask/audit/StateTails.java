package org.glyap.internal.ask.audit;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.facts.Season;
import org.glyap.internal.facts.StateRisks;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.State;
import org.glyap.internal.run.Result;

/** Checks a model with a state, by running one-step checks on the models of {@link StateRisks}. */
public final class StateTails implements Check {
  private final List<Check> ofOneStep;

  public StateTails(Check... ofOneStep) {
    this.ofOneStep = List.of(ofOneStep);
  }

  /** Returns nothing without a state or a moment, or if other checks or reductions settle it. */
  private static Optional<StateRisks> risks(Problem problem) {
    State state = Capability.STATE.of(problem.model()).orElse(null);
    if (state == null
        || problem.order() == 0
        || state.deterministic()
        || !state.findings().stuck().isEmpty()) {
      return Optional.empty();
    }
    Season season = problem.job().timeScales().season();
    return Optional.of(StateRisks.of(state, season, problem.order(), problem.facts()));
  }

  private static List<Problem> steps(Problem problem, StateRisks risks) {
    return risks.steps().stream()
        .map(step -> problem.inSpaceOf(step).with(new Target.Moment(risks.order())))
        .toList();
  }

  @Override
  public void prepare(Problem problem) {
    for (Problem step : risks(problem).map(risks -> steps(problem, risks)).orElse(List.of())) {
      ofOneStep.forEach(check -> check.prepare(step));
    }
  }

  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    // The blocks of a reduction do not hold the entries that couple them.
    boolean coupled =
        source == Source.PARTS
            && problem.order() > 0
            && Capability.STEERED.isIn(problem.model())
            && problem.model().dimension() > 1
            && !problem.settings().complex()
            && problem.settings().volume() == 1;
    if (!((source == Source.RUN && result.isSampled()) || coupled)
        || result.isUnknown()
        || Double.isInfinite(result.value())) {
      return result;
    }
    StateRisks risks;
    try {
      risks = risks(problem).orElse(null);
    } catch (Stopped e) {
      return OpenAbove.unchecked(problem, result);
    }
    if (risks == null) {
      return result;
    }
    if (risks.doubt() != null) {
      return OpenAbove.mayBeInfinite(result, risks.doubt());
    }
    Result widest = result;
    for (Problem step : steps(problem, risks)) {
      Result checked =
          step.facts().unfinished(risks.order()).isEmpty()
              ? result
              : OpenAbove.unchecked(problem, result);
      for (Check check : ofOneStep) {
        checked = check.audit(step, Source.RUN, rank, checked, solver);
      }
      widest = checked.high() > widest.high() ? checked : widest;
    }
    return widest;
  }
}
