package org.glyap.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RichardsonTest {
  private static Result limit(int order, Result fine, Result coarse) {
    return new Richardson(order).limit(fine, coarse, ErrorSource.TIME_STEP, 0.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void removesAnErrorOfItsOrderAndKeepsAShareOfIt(int order) {
    Result result =
        limit(order, Result.exactly("", 3.1), Result.exactly("", 3 + 0.1 * Math.pow(2, order)));
    assertThat(result.value()).isCloseTo(3, within(1e-12));
    assertThat(result.halfWidth()).isCloseTo(0.05, within(1e-12));
  }

  @Test
  void aMomentThatIsOpenAboveAtEitherStepKeepsItsLowerEnd() {
    Result closed = Jobs.sampled(1, 0.03);
    Result open = closed.openAbove(ErrorSource.HEAVY_TAIL);
    for (Result fine : List.of(open, closed)) {
      assertThat(limit(2, fine, open).high()).isInfinite();
      assertThat(limit(2, fine, open).low()).isCloseTo(1 - Math.hypot(0.04, 0.01), within(1e-12));
    }
  }

  @Test
  void pairedPathsLeaveOnlyTheScatterOfTheirDifferences() {
    ErrorBudget first = ErrorBudget.of(ErrorSource.NOISE, 1).scatteredAs(new double[] {-10, 10});
    ErrorBudget second = ErrorBudget.of(ErrorSource.NOISE, 1.1).scatteredAs(new double[] {-6, 16});
    assertThat(first.plusPaired(second.times(-1)).above()).isCloseTo(0.1, within(1e-12));
  }
}
