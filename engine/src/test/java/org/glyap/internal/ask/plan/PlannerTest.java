package org.glyap.internal.ask.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.glyap.internal.ask.problem.StubSolver;
import org.glyap.internal.base.FakeTime;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  private final List<String> events = new ArrayList<>();
  private final Planner planner =
      new Planner(1, StubSolver.giving(), problem -> events.add("prepared"));

  private Attempt exact(double halfWidth) {
    return Attempt.exact(
        MethodChoice.OPERATOR,
        job -> {
          events.add("exact for " + job.clock().secondsLeft());
          return Result.of("operator", 1, ErrorSource.MESH, halfWidth);
        });
  }

  private Attempt sampling(double halfWidth) {
    return Attempt.sampling(MethodChoice.GUIDED, job -> Jobs.sampled(1, halfWidth));
  }

  private static Attempt failing(RuntimeException failure) {
    return Attempt.exact(
        MethodChoice.REPLICA,
        job -> {
          throw failure;
        });
  }

  private Result best(Jobs jobs, Attempt... attempts) {
    return planner.best(StubSolver.moment(jobs, 1), List.of(attempts)).get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "1.9e-4, 0, operator",
    "2.1e-4, 0, rmc",
    "1e-6, 1e-5, operator",
    "1e-4, 1e-5, rmc",
    "9e-9, 1e-12, operator"
  })
  void samplingIsTriedOnlyIfItCanHelp(double exactWidth, double tolerance, String method) {
    assertThat(
            best(Jobs.of(Models.SINE).tolerance(tolerance), exact(exactWidth), sampling(1e-13))
                .method())
        .isEqualTo(method);
    assertThat(events.contains("prepared")).isEqualTo(method.equals("rmc"));
  }

  @Test
  void aRefusalPassesTheTurnAndTheNarrowestIsKept() {
    Result result =
        best(
            Jobs.of(Models.SINE).clock(new FakeTime().clock(10)),
            failing(new Inapplicable("too large; use another")),
            exact(0.01),
            sampling(0.02));
    assertThat(result.method()).isEqualTo("operator");
    assertThat(result.notes().get(0).text()).isEqualTo("replica was passed over: too large");
    assertThat(events).containsExactly("exact for 6.0", "prepared");
  }

  @Test
  void aMethodThatRanOutOfTimeStopsTheAnswerUnlessAnotherMeetsTheTolerance() {
    assertThat(best(Jobs.of(Models.SINE), failing(new Stopped()), sampling(0.01)).isStopped())
        .isTrue();
    assertThat(
            best(Jobs.of(Models.SINE).tolerance(0.02), failing(new Stopped()), sampling(0.01))
                .isStopped())
        .isFalse();
  }

  @Test
  void aTurnThatIsOverEndsWithTheFirstAnswer() {
    Result result =
        best(
            Jobs.of(Models.SINE).clock(new FakeTime().clock(10).turn(0)),
            exact(0.01),
            sampling(1e-6));
    assertThat(result).matches(first -> first.isStopped() && first.method().equals("operator"));
  }
}
