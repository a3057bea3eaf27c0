package org.glyap.internal.ask.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.ask.problem.StubSolver;
import org.glyap.internal.base.Concern;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.junit.jupiter.api.Test;

class StateTailsTest {
  private static Result audited(Check ofOneStep, double q) {
    Model model = Models.formulas("1 + s", "z ~ normal(0, 0.1)", "s = s/2 + z");
    return new StateTails(ofOneStep)
        .audit(
            StubSolver.moment(model, q),
            Check.Source.RUN,
            0,
            Jobs.sampled(0.1, 0.01),
            StubSolver.giving());
  }

  @Test
  void aDoubtLeavesTheMomentOpenAbove() {
    Result result = audited((problem, source, rank, sampled, solver) -> sampled, -2);
    assertThat(result.high()).isInfinite();
    assertThat(result.low()).isCloseTo(0.09, within(1e-12));
    assertThat(Jobs.concerns(result)).containsExactly(Concern.MAY_BE_INFINITE);
  }

  @Test
  void theChecksOfOneStepSeeAModelWithNoState() {
    Check widening =
        (problem, source, rank, sampled, solver) ->
            sampled.widened(ErrorSource.UNDRAWN, 0, Capability.STATE.isIn(problem.model()) ? 0 : 1);
    assertThat(audited(widening, 2).high()).isCloseTo(1.11, within(1e-12));
  }
}
