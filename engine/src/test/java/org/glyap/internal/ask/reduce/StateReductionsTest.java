package org.glyap.internal.ask.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.StubSolver;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.Timed;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.junit.jupiter.api.Test;

class StateReductionsTest {
  private final StubSolver solver =
      StubSolver.giving(Jobs.sampled(0.5, 0.01), Jobs.sampled(0.7, 0.01));

  private Result combined(Reduction reduction, Problem problem) {
    return reduction.apply(problem).orElseThrow().combination().apply(solver).get(0);
  }

  @Test
  void aDelayedDrawBecomesTheDraw() {
    combined(
        new Delays(),
        StubSolver.moment(Models.formulas("1 + s", "z ~ uniform(0, 1)", "s = 2*z"), 2));
    assertThat(Models.matrix(solver.asked.get(0).model(), 0.25)).containsExactly(1.5);
  }

  @Test
  void aDrawThatActsTwiceKeepsItsState() {
    assertThat(
            new Delays()
                .apply(
                    StubSolver.moment(Models.formulas("1 + s*z", "z ~ uniform(0, 1)", "s = z"), 2)))
        .isEmpty();
  }

  @Test
  void theFastestBlockCountsAndEachKeepsOnlyTheStateThatItUses() {
    Model model = Models.formulas("exp(s) | 1; 0 | z", "z ~ uniform(0, 1)", "s = s/2 + z");
    assertThat(combined(new Blocks(), StubSolver.moment(model, 2)).value()).isEqualTo(0.7);
    assertThat(solver.asked)
        .extracting(part -> Capability.STATE.isIn(part.model()))
        .containsExactlyInAnyOrder(true, false);
    assertThat(new Blocks().apply(StubSolver.moment(model, -1))).isEmpty();
  }

  @Test
  void oneProductHasLinearMoments() {
    Result result =
        combined(
            new DeterministicProduct(), StubSolver.moment(Models.formulas("2 + cos(pi*t)"), -3));
    assertThat(result.value()).isEqualTo(-1.5);
    assertThat(result.halfWidth()).isCloseTo(0.03, within(1e-12));
    assertThat(
            new DeterministicProduct()
                .apply(StubSolver.moment(Models.formulas("z + cos(pi*t)", "z ~ uniform(2, 3)"), 1)))
        .isEmpty();
  }

  @Test
  void aTimeStepScalesTheAnswerAndTheTolerance() {
    Result result =
        combined(
            new StepDurations(),
            StubSolver.moment(Jobs.of(new Timed(Models.POSITIVE, 0.25)).tolerance(0.1), 1));
    assertThat(result.value()).isEqualTo(2);
    assertThat(solver.asked.get(0).settings().tolerance()).isEqualTo(0.025);
  }
}
