package org.glyap.internal.ask.audit;

import static org.assertj.core.api.Assertions.assertThat;

import org.glyap.internal.ask.Pipeline;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Concern;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.VectorLength;
import org.junit.jupiter.api.Test;

class FiniteDivergenceTest {
  private static boolean opens(
      Model model, double q, int horizon, double[] start, double... weights) {
    Target moment = new Target.FiniteMoment(q, horizon, new VectorLength(weights, false));
    Problem problem = new Problem(Jobs.of(model).start(start).job(), moment, Effort.FULL);
    return new FiniteDivergence()
        .audit(problem, Check.Source.RUN, 0, Jobs.sampled(1, 0.01), new Pipeline(1))
        .has(Concern.MAY_BE_INFINITE);
  }

  private static double[] from(double... start) {
    return start;
  }

  @Test
  void oneSignedComponentHasADensityAtZero() {
    Model chain = Models.formulas("0.5 - v | -1; 1 | 0", "v ~ uniform(-1, 1)");
    assertThat(opens(chain, -1, 5, from(1, 0), 1, 0)).isTrue();
    assertThat(opens(chain, -0.3, 5, from(1, 0), 1, 0)).isFalse();
    assertThat(opens(chain, -1, 5, from(1, 0), 1, 1)).isFalse();
    // A cube has no bounded density at zero.
    assertThat(
            opens(
                Models.formulas("v^3 | -1; 1 | 0", "v ~ uniform(-1, 1)"),
                -0.5,
                1,
                from(1, 0),
                1,
                0))
        .isTrue();
  }

  @Test
  void aPositiveComponentIsSafeOnlyIfEveryPathFillsIt() {
    // The second component stays empty for as long as the rare matrix is not drawn.
    Model waiting = Models.withRare(0.01, 2, 1, 0, 0, 1, 1, 1, 1, 1);
    assertThat(opens(waiting, -0.5, 10_000, from(1, 0), 0, 1)).isTrue();
    assertThat(opens(waiting, -0.5, 10_000, from(1, 0), 1, 0)).isFalse();
    Model swapping = Models.set(2, 0, 1, 1, 0, 0, 2, 3, 0);
    assertThat(opens(swapping, -1, 1001, from(1, 0), 1, 0)).isTrue();
    assertThat(opens(swapping, -1, 1000, from(1, 0), 1, 0)).isFalse();
  }

  @Test
  void aStartMayMeetOnlyTheEntriesThatComeNearZero() {
    Model positive = Models.formulas("u | 1; 0.5*u | 2", "u ~ uniform(0, 1)");
    assertThat(opens(positive, -1.5, 3, from(1, 0))).isTrue();
    assertThat(opens(positive, -0.5, 3, from(1, 0))).isFalse();
    assertThat(opens(positive, -1.5, 3, from(1, 1))).isFalse();
    assertThat(opens(Models.formulas("u | 1; -u | 2", "u ~ uniform(-1, 1)"), -1.2, 3, from(1, 0)))
        .isTrue();
  }

  @Test
  void anInfiniteLimitCastsDoubtOnAnyHorizon() {
    assertThat(opens(Models.formulas("1 | c; 0 | 1", "c ~ cauchy(0, 1)"), 1.5, 4, from(0, 1)))
        .isTrue();
  }
}
