package org.glyap.internal.ask.audit;

import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.facts.Features;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/** Allows for the part of a moment that lies in draws too rare for the run to have made. */
public final class UndrawnWeights implements Check {
  @Override
  public void prepare(Problem problem) {
    if (problem.order() != 0) {
      problem.facts().features(problem.order());
    }
  }

  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    if (source != Source.RUN
        || problem.order() == 0
        || !result.isSampled()
        || result.sumsDraws()
        || !Double.isFinite(result.halfWidth())) {
      return result;
    }

    Features features = problem.facts().features(problem.order());
    double missed = result.favoursRareDraws() ? 0 : features.undrawn(result.particleSteps());
    if (missed > result.halfWidth()) {
      return result
          .openAbove(ErrorSource.UNDRAWN)
          .warn(
              Concern.RARE_MATRIX,
              "matrices that were seldom or never drawn hold about %s%% of a step's moment; %s"
                  .formatted(
                      Numbers.rough(100 * missed),
                      problem.settings().isAutomatic()
                          ? "choose q nearer 0"
                          : "use the method auto"))
          .note(Note.Stage.AUDIT, "open above, since rare draws carry the moment");
    }

    double allowance = features.missed(result.particleSteps(), result.favoursRareDraws());
    return result
        .widened(ErrorSource.UNDRAWN, 0, allowance)
        .widened(ErrorSource.UNDRAWN, unseen(problem, result));
  }

  /** Bounds what events of ordinary weight may add, if they are too rare to show in the scatter. */
  private static double unseen(Problem problem, Result result) {
    Model model = problem.model();
    double floor =
        Features.RULE_OF_THREE * Math.max(1, Math.abs(problem.order())) / result.particleSteps();
    if (Trait.REGULAR.isIn(model)
        || Capability.FINITE_SET.of(model).filter(set -> set.matrices().count() == 1).isPresent()) {
      return 0;
    }
    if (result.halfWidth() < 1e-3 * floor) {
      return floor;
    }

    return Math.min(floor, 100 * model.chances().filter(chance -> chance < floor).sum());
  }
}
