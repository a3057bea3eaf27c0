package org.glyap.internal.ask.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.ask.Pipeline;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.StubSolver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.VectorLength;
import org.junit.jupiter.api.Test;

class PartBoundsTest {
  /** The second patch has E a² = (0.16 + 4)/2, and E 1/a = (2.5 + 0.5)/2. */
  private static final Model PATCHES = Models.set(2, 1, 1e-6, 1e-6, 0.4, 1, 1e-6, 1e-6, 2);

  private static Bounds bounds(Problem problem) {
    return PartBounds.of(problem, new Pipeline(1));
  }

  @Test
  void aDiagonalEntryBoundsAPositiveOrderFromBelowAndANegativeOneFromAbove() {
    assertThat(bounds(StubSolver.moment(PATCHES, 2)).low())
        .isCloseTo(Math.log(2.08), within(1e-12));
    assertThat(bounds(StubSolver.moment(PATCHES, -1)).high()).isCloseTo(0, within(1e-12));
    assertThat(bounds(StubSolver.exponents(PATCHES, 1)).low()).isCloseTo(0, within(1e-12));
  }

  @Test
  void atAHorizonTheBlockBeginsWithItsShareOfTheStart() {
    Target moment = new Target.FiniteMoment(2, 100, new VectorLength(new double[] {1, 3}, false));
    Problem problem = new Problem(Jobs.of(PATCHES).start(1, 1e-9).job(), moment, Effort.FULL);
    assertThat(bounds(problem).low())
        .isCloseTo(Math.log(2.08) + 2 * Math.log(3e-9) / 100, within(1e-9));
  }

  @Test
  void entriesOfBothSignsGiveNoBound() {
    assertThat(bounds(StubSolver.moment(Models.set(2, 1, 1, -1, 1), 2))).isEqualTo(Bounds.NONE);
  }

  @Test
  void aRegimeIsABoundWithItsChanceOfLasting() {
    String[][][] regimes = {Models.rows("x | 1; 1 | 0"), Models.rows("1 | x; 0 | 1")};
    Model model =
        Models.recipe("x ~ normal(0, 1)").switching(2, regimes, Models.chain(0.5, 0.25, 1, 0, 1));
    Solver solver = StubSolver.giving(Result.exactly("replica", 1.8), Result.exactly("replica", 1));
    assertThat(PartBounds.of(StubSolver.moment(model, 2), solver).low())
        .isCloseTo(1.8 + Math.log(0.5), within(1e-14));
  }
}
