package org.glyap.internal.ask.audit;

import java.util.List;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/**
 * Opens a sampled moment above, unless the other checks had the means and the time to look for rare
 * events. A sample cannot show what it never drew.
 */
public final class IncompleteSearches implements Check {
  /** Some check can search a model that has any of these capabilities. */
  private static final List<Capability<?>> EXAMINED =
      List.of(
          Capability.LIST, Capability.FORMULAS, Capability.SITE, Capability.CODE, Capability.STATE);

  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    if (source != Source.RUN) {
      return result;
    }
    List<String> unfinished = problem.facts().unfinished(problem.order());
    Result noted = result;
    for (String search : unfinished) {
      noted =
          noted.note(
              Note.Stage.SKIPPED, search + ": it would take more than its share of the time");
    }
    if (problem.order() == 0
        || !result.isSampled()
        || (unfinished.isEmpty() && isExamined(problem.model()))) {
      return noted;
    }
    Result open = noted.openAbove(ErrorSource.UNCHECKED);
    return result.isStopped()
        ? open
        : open.warn(
            Concern.NOT_PROVED,
            "rare events that a sample would miss were not ruled out, since "
                + (unfinished.isEmpty()
                    ? "no check knows this kind of model"
                    : "the time limit cut the search short; allow more time"));
  }

  private static boolean isExamined(Model model) {
    return Trait.RESOLVED.isIn(model)
        || EXAMINED.stream().anyMatch(capability -> capability.isIn(model))
        || Capability.SOURCE.of(model).filter(IncompleteSearches::isExamined).isPresent();
  }
}
