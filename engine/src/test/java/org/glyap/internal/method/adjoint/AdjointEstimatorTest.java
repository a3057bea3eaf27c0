package org.glyap.internal.method.adjoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.glyap.internal.method.ErrorBudget;
import org.glyap.internal.method.ErrorSource;
import org.glyap.internal.method.Jobs;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Tolerance;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Models;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.text.Concern;
import org.junit.jupiter.api.Test;

class AdjointEstimatorTest {
  private static List<Result> derivatives(FiniteSet set, double q, int particles, long burnIn) {
    return AdjointEstimator.derivatives(
        Jobs.of(set).sizes(particles, 50, burnIn, -1).job(), set, q, false, new Tolerance(0, 0));
  }

  @Test
  void atTheFirstOrderTheyAreThoseOfTheMeanMatrix() {
    // For [2.5 1; 1.5 1] the right eigenvector is (1, r − 2.5), and the left one (1.5, r − 2.5).
    double r = Math.exp(Models.POSITIVE_GROWTH);
    double[] right = {1, r - 2.5};
    double[] left = {1.5, r - 2.5};
    List<Result> slopes = derivatives(Models.POSITIVE, 1, 512, -1);
    for (int e = 0; e < 4; e++) {
      Jobs.assertHolds(
          slopes.get(e), left[e / 2] * right[e % 2] / Dense.dot(left, right, 0) / r, 1e-3);
    }
  }

  @Test
  void aShortBurnInAndARareMatrixAreTermsOfTheError() {
    FiniteSet set = Models.withRare(1e-9, 1, 2, 3);
    ErrorBudget budget = derivatives(set, 0, 10, 6).get(0).budget();
    assertThat(budget.size(ErrorSource.START)).isCloseTo(1.5 * 10 / 50, within(1e-9));
    assertThat(budget.size(ErrorSource.UNDRAWN)).isCloseTo(3 * 1.5 / (10 * 50 * 16), within(1e-9));
  }

  @Test
  void unevenWeightsOrATieLeaveNoDerivative() {
    FiniteSet scalars = Models.set(1, 1, 3);
    assertThat(Jobs.concerns(derivatives(scalars, 1, 10, -1).get(0)))
        .containsExactly(Concern.TOO_FEW_PARTICLES);
    Result enough = derivatives(scalars, 1, 16, -1).get(0);
    // The weights' variance over their squared mean is 1/4, and the memory is 2 steps.
    assertThat(enough.budget().size(ErrorSource.POPULATION_BIAS))
        .isCloseTo(0.5 * 0.25 / 16 * 4, withinPercentage(15));
    assertThat(Jobs.concerns(derivatives(Models.set(2, 1, 1, 0, 1), 0, 4, -1).get(0)))
        .containsExactly(Concern.NO_DERIVATIVE);
  }
}
