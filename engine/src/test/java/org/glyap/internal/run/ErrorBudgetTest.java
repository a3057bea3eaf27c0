package org.glyap.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Concern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorBudgetTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final ErrorBudget NOISE = ErrorBudget.of(ErrorSource.NOISE, 3);

  @Test
  void anIntervalIsTheSumOfItsTerms() {
    ErrorBudget budget =
        NOISE
            .plus(ErrorSource.START, 1)
            .plus(ErrorSource.UNDRAWN, 0.5, 2)
            .plus(ErrorSource.START, 1);
    Result result = Result.of("rmc", 10, budget);
    assertThat(
            List.of(
                result.low(),
                result.high(),
                budget.size(ErrorSource.START),
                budget.size(ErrorSource.UNDRAWN),
                budget.size(ErrorSource.TIE)))
        .containsExactly(4.5, 17.0, 2.0, 2.0, 0.0);
  }

  @Test
  void anUnboundedTermOpensItsSideAndANegativeFactorTheOther() {
    ErrorBudget budget = NOISE.plus(ErrorSource.HEAVY_TAIL, 0, OPEN);
    assertThat(List.of(budget.below(), budget.above())).containsExactly(3.0, OPEN);
    assertThat(List.of(budget.times(-2).below(), budget.times(-2).above()))
        .containsExactly(OPEN, 6.0);
    assertThat(List.of(budget.times(2).below(), budget.times(0).above())).containsExactly(6.0, 0.0);
  }

  @Test
  void onlyIndependentNoiseAddsInSquares() {
    ErrorBudget first = NOISE.plus(ErrorSource.START, 3);
    ErrorBudget second = ErrorBudget.of(ErrorSource.NOISE, 4).plus(ErrorSource.START, 4);
    assertThat(first.plusIndependent(second).above()).isEqualTo(5 + 7);
    assertThat(first.plus(second).above()).isEqualTo(7 + 7);
    assertThat(first.above()).isEqualTo(6);
  }

  @Test
  void eachTermFallsAtItsOwnRate() {
    ErrorBudget budget =
        ErrorBudget.of(ErrorSource.NOISE, 8)
            .plus(ErrorSource.START, 16)
            .plus(ErrorSource.ROUNDING, 0.5);
    assertThat(budget.after(16)).isEqualTo(2 + 1 + 0.5);
    assertThat(budget.after(OPEN)).isEqualTo(0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "NOISE, 1, 2, false",
    "NOISE, 1, 2.01, true",
    "SINGLE_PRECISION, 1, 2, false",
    "SINGLE_PRECISION, 1, 2.01, true",
    "ROUNDING, 1, 10, false",
    "ROUNDING, 1, 10.1, true"
  })
  void theStartWarnsWhenItSetsTheWidth(
      ErrorSource other, double size, double start, boolean warns) {
    Result result =
        Result.of("rmc", 0, ErrorBudget.of(other, size).plus(ErrorSource.START, start))
            .withSizes(1, 1, 77)
            .judged();
    assertThat(result.has(Concern.START_NOT_FORGOTTEN)).isEqualTo(warns);
    assertThat(result.cautions()).hasSize(warns ? 1 : 0);
  }

  @Test
  void theWarningsSayWhatToRaise() {
    assertThat(NOISE.plus(ErrorSource.START, 7).cautions(77).get(0).message())
        .contains("widened by 7", "now 77");
    assertThat(NOISE.plus(ErrorSource.START, OPEN).cautions(77).get(0).message())
        .contains("more than the burn-in of 77");
    assertThat(NOISE.plus(ErrorSource.ROUNDING_BIAS, 3).cautions(0)).isEmpty();
    assertThat(NOISE.plus(ErrorSource.ROUNDING_BIAS, 3.1).cautions(0))
        .extracting(Caution::concern)
        .containsExactly(Concern.TIED_EXPONENTS);
  }

  @Test
  void everyTermIsExplained() {
    assertThat(
            NOISE
                .plus(ErrorSource.HEAVY_TAIL, 0, OPEN)
                .plus(ErrorSource.START, OPEN)
                .plus(ErrorSource.UNDRAWN, 1, 2)
                .plus(ErrorSource.ROUNDING, 0.5, 0)
                .plus(ErrorSource.MESH, 0)
                .describe())
        .containsExactly(
            "sampling noise, ± 3",
            "a heavy tail, unbounded above",
            "the start, unbounded",
            "what was never drawn, 1 below and 2 above",
            "rounding, 0.5 below");
    assertThat(ErrorBudget.NONE.describe()).containsExactly("none, since the value is exact");
  }

  @ParameterizedTest
  @CsvSource({"NaN, 1", "1, NaN", "-1, 1", "1, -1"})
  void aFaultyTermIsNeverPassedOn(double below, double above) {
    assertThatIllegalStateException().isThrownBy(() -> NOISE.plus(ErrorSource.TIE, below, above));
  }
}
