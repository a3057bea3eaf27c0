package org.glyap.internal.ask.audit;

import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Spelling;
import org.glyap.internal.facts.Season;
import org.glyap.internal.facts.TimeScales;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.State;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Variance;

/** Warns of slow or incomplete mixing of a model's state, which its probe sees and a run cannot. */
public final class StateMixing implements Check {
  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    State.Findings state = Capability.STATE.of(problem.model()).map(State::findings).orElse(null);
    if (source != Source.RUN || !result.isSampled() || state == null) {
      return result;
    }
    boolean missesBranch = state.hasRareBranch() && !result.sumsDraws();
    if (problem.finite().isPresent()) {
      // A finite product has no limit to reach, and its replicates show what its paths share.
      return missesBranch ? rare(result) : result;
    }
    if (problem.order() == 0 && Capability.STATE.of(problem.model()).orElseThrow().isOrbit()) {
      // A long orbit shows its own time scales.
      return result;
    }
    if (!state.trapped().isEmpty()) {
      return trapped(result, state.trapped().get(0));
    }
    Result timed = withTimeScales(result, problem.job().timeScales());
    if (problem.order() == 0) {
      return timed;
    }
    Result checked = missesBranch ? rare(timed) : timed;
    return state.stuck().isEmpty() ? checked : stuck(checked, state.stuck().get(0));
  }

  private static Result withTimeScales(Result result, TimeScales times) {
    Season season = times.season();
    String restless = season.restless() != null ? season.restless() : times.wandering();
    if (restless != null) {
      return result
          .open(ErrorSource.START)
          .withVariance(result.variance().map(any -> Variance.UNKNOWN).orElse(null))
          .warn(
              Concern.SLOW_STATE,
              "the effect of "
                  + Spelling.quote(restless)
                  + " neither repeated nor settled for as long as it could be followed, so there"
                  + " may be no limit, or one that no run reaches")
          .note(Note.Stage.AUDIT, "open, since the state was never seen to settle");
    }
    boolean uncovered =
        Double.isInfinite(result.budget().size(ErrorSource.COMMON_MODE)) && !result.isStopped();
    Result noted = season.period() > 1 ? result.detail("season", (double) season.period()) : result;
    return !uncovered
        ? noted
        : noted.warn(
            Concern.SLOW_STATE,
            result.steps() < season.period()
                ? "the run is shorter than the season of " + season.period() + " steps; raise N"
                : "the run is over before the season has fallen into its pattern; use the method"
                    + " auto");
  }

  private static Result rare(Result result) {
    return result
        .openAbove(ErrorSource.UNDRAWN)
        .warn(
            Concern.RARE_MATRIX,
            "a transition, or an outcome of a comparison, is too rare to be sampled, and may carry"
                + " the moment; leave it out, or write the model with no state")
        .note(Note.Stage.AUDIT, "open above, since a branch is too rare to be sampled");
  }

  private static Result trapped(Result result, String variable) {
    return result
        .open(ErrorSource.COMPETING_BLOCKS)
        .warn(
            Concern.SEVERAL_REGIMES,
            "rare draws can send "
                + Spelling.quote(variable)
                + " to another place, where it stays for thousands of steps or more, so the value"
                + " is that of the start's place and not the limit; bound the noise, or write the"
                + " places as regimes with a 'transition'")
        .note(Note.Stage.AUDIT, "open, since the state has another resting place");
  }

  /**
   * Resampling needs copies of a path to separate. Where they do not, a population soon descends
   * from one path, and never finds the rare ones that carry a moment.
   */
  private static Result stuck(Result result, String variable) {
    return result
        .openAbove(ErrorSource.POPULATION_BIAS)
        .warn(
            Concern.CLONES_NEVER_PART,
            "too little noise enters "
                + Spelling.quote(variable)
                + " for copies of a path to part, so the value is only a lower estimate; add noise"
                + " to the state, or ask for the Lyapunov exponent")
        .note(Note.Stage.AUDIT, "open above, since copies of a path stay together");
  }
}
