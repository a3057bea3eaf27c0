package org.glyap.internal.ask.reduce;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.sampled.finite.OnePath;

/** Answers the finite moments that need no method of their own. */
public final class SimpleProducts implements Reduction {
  @Override
  public Optional<Split> apply(Problem problem) {
    Target.FiniteMoment moment = problem.finite().orElseThrow();
    Model model = problem.model();
    boolean scalars = model.rows() == 1 && Capability.INDEPENDENT.isIn(model);
    if (moment.q() == 0 || (scalars && problem.settings().isAutomatic())) {
      return Split.of(
          moment.q() == 0 ? "" : "independent scalars have the same exponent at every horizon",
          solver -> solver.solve(problem.with(new Target.Moment(moment.q()))));
    }
    return problem.settings().method().needsMatrices()
        ? Optional.empty()
        : OnePath.of(problem.job(), moment.length())
            .flatMap(
                path ->
                    Split.of(
                        "nothing is random, so there is one path",
                        solver ->
                            List.of(
                                path.until(moment.horizon())
                                    .growth()
                                    .times(moment.q() / moment.horizon()))));
  }
}
