package org.glyap.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.junit.jupiter.api.Test;

class ResultTest {
  @Test
  void aValueThatIsClippedKeepsItsWidthInside() {
    Result chance = Result.of("rmc", 1.25, ErrorSource.TIME_STEP, 0.125).clipped(0, 1);
    assertThat(List.of(chance.low(), chance.value(), chance.high()))
        .containsExactly(0.875, 1.0, 1.0);
  }

  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final Result ONE = Result.of("rmc", 1, ErrorSource.NOISE, 0.25);

  @Test
  void aWiderIntervalKeepsItsTermsAndAnotherReplacesThem() {
    assertThat(ONE.within(ErrorSource.BOUNDS, 1, 0.75, 2).budget().describe())
        .containsExactly("sampling noise, ± 0.25", "the gap between bounds, 0.75 above");
    assertThat(ONE.within(ErrorSource.BOUNDS, 1, 0.5, 1.25).budget().describe())
        .containsExactly("sampling noise, ± 0.25", "the gap between bounds, 0.25 below");
    assertThat(ONE.within(ErrorSource.BOUNDS, 1, 0.875, 2).budget().describe())
        .containsExactly("the gap between bounds, 0.13 below and 1 above");
  }

  @Test
  void anInfiniteValueHasNoNaNInItsInterval() {
    Result exact = Result.exactly("replica", OPEN);
    assertThat(
            List.of(
                exact.halfWidth(), exact.times(-1).high(), exact.open(ErrorSource.ROUNDING).low()))
        .containsExactly(0.0, -OPEN, -OPEN);
    assertThatIllegalStateException().isThrownBy(() -> Result.exactly("rmc", Double.NaN));
    assertThatIllegalStateException().isThrownBy(() -> Result.between("rmc", 3, 1, 2));
  }

  @Test
  void aMultipleTurnsTheIntervalRound() {
    Result result = ONE.widened(ErrorSource.SKEW, 0, 1).withRounding(0.125).times(-2);
    assertThat(List.of(result.value(), result.low(), result.high(), result.rounding()))
        .containsExactly(-2.0, -4.5, -1.5, 0.25);
    Result zero = Result.exactly("replica", 0).times(-1);
    assertThat(List.of(zero.value(), zero.low(), zero.high())).containsOnly(0.0);
  }

  @Test
  void aConcernIsRaisedOnceAndTheOriginalIsUntouched() {
    Result warned =
        ONE.warn(Concern.COLLAPSED, "first")
            .warn(Concern.COLLAPSED, "second")
            .stoppedBy(Clock.UNLIMITED);
    assertThat(warned.without(Concern.STOPPED).cautions())
        .containsExactly(new Caution(Concern.COLLAPSED, "first"));
    assertThat(List.of(warned.isStopped(), ONE.isStopped())).containsExactly(true, false);
  }

  @Test
  void itPrintsAsWhatItIs() {
    assertThat(
            Stream.of(ONE, Result.exactly("replica", 2), ONE.openAbove(ErrorSource.HEAVY_TAIL))
                .map(Result::toString))
        .containsExactly("1 ± 0.25", "exactly 2", "between 0.75 and Infinity");
  }

  @Test
  void eachChangeKeepsTheOthers() {
    Note first = Note.skipped("first");
    Note second = Note.skipped("second");
    Result result =
        ONE.withSizes(10, 20, 30)
            .withWork(500)
            .withRareDraws()
            .withProduct(List.of(1, 0))
            .withFunction(direction -> 7)
            .note(List.of(second))
            .after(List.of(first))
            .note(List.of())
            .timedFrom(System.nanoTime() - 3_600_000_000_000L);
    assertThat(List.of(result.method(), result.steps(), result.product(), result.notes()))
        .containsExactly("rmc", 20L, List.of(1, 0), List.of(first, second));
    assertThat(
            List.of(
                result.isSampled(),
                result.favoursRareDraws(),
                ONE.isSampled(),
                ONE.favoursRareDraws()))
        .containsExactly(true, true, false, false);
    assertThat(result.function().applyAsDouble(new double[] {1})).isEqualTo(7);
    assertThat(result.seconds()).isBetween(3600.0, 7200.0);
  }

  @Test
  void variancesAddWithTheirCovarianceInDoubt() {
    Variance first = Variance.around(3, 1);
    Variance second = Variance.around(7, 2);
    assertThat(first.plus(second).times(2)).isEqualTo(new Variance(20, 14, 26));
    assertThat(first.plusDependent(second)).isEqualTo(new Variance(10, 0, 10 + 3 + 2 * 2 * 3));
    assertThat(Variance.ZERO.plusDependent(Variance.UNKNOWN)).isEqualTo(Variance.UNKNOWN);
  }

  @Test
  void eitherToleranceSuffices() {
    Result result = Result.of("rmc", -4, ErrorSource.NOISE, 0.5);
    assertThat(
            Stream.of(
                    new Tolerance(0.5, 0),
                    new Tolerance(0.1, 0.125),
                    new Tolerance(0.4, 0.1),
                    new Tolerance(0, 0))
                .map(tolerance -> tolerance.isMet(result)))
        .containsExactly(true, true, false, false);
    assertThat(new Tolerance(0, 0.1).isMet(Result.exactly("rmc", OPEN).open(ErrorSource.ROUNDING)))
        .isFalse();
  }

  @Test
  void extrapolationRemovesASquareAndKeepsAShareOfIt() {
    Result fine =
        Jobs.sampled(5 + 0.75, 0.75).withVariance(Variance.around(2, 0.75)).withRounding(0.3);
    Result coarse =
        Jobs.sampled(5 + 4 * 0.75, 4).withVariance(Variance.around(3.5, 4)).withRounding(0.6);
    Result limit = Richardson.SQUARE.limit(fine, coarse, ErrorSource.TIME_STEP, 0.5);
    assertThat(
            new double[] {
              limit.value(), limit.halfWidth(), limit.rounding(), limit.particleSteps()
            })
        .containsExactly(new double[] {5, 5.0 / 3 + 0.375, 0.6, 2e6}, within(1e-12));
    assertThat(limit.variance()).contains(Variance.around(1.5, 5.0 / 3 + 0.25));
    assertThat(Richardson.SQUARE.limit(fine, Result.unknown("rmc"), ErrorSource.TIME_STEP, 0.5))
        .matches(result -> result.isUnknown() && result.value() == 5.75);
    assertThat(
            Richardson.SQUARE
                .limit(fine, Result.exactly("rmc", OPEN), ErrorSource.TIME_STEP, 0.5)
                .isUnknown())
        .isTrue();
  }
}
