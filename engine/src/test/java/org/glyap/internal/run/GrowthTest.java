package org.glyap.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrowthTest {
  private static final Tolerance ONE = new Tolerance(1, 0);

  private static Result result(double noise, double start, double floor) {
    return Result.of(
        "rmc",
        100,
        ErrorBudget.of(ErrorSource.NOISE, noise)
            .plus(ErrorSource.START, start)
            .plus(ErrorSource.ROUNDING_BIAS, floor));
  }

  /** The lengths of a run from 1,000 on, whose result is a function of its growth so far. */
  private static List<Long> lengths(Tolerance tolerance, DoubleFunction<Result> result) {
    Growth growth = new Growth(tolerance, 1000);
    List<Long> lengths = new ArrayList<>();
    while (growth.extend(List.of(result.apply(growth.length() / 1000.0)))) {
      lengths.add(growth.length());
    }
    return lengths;
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "noise and a margin, 2, 0, 0, 4600",
    "at least a fifth more, 1.001, 0, 0, 1200",
    "at most sixteenfold, 50, 0, 0, 16000",
    "the start falls faster, 1, 2, 0, 4600",
    "but one that dominates may not fall at all, 1, 20, 0, 4000",
    "a floor leaves less room, 1, 0, 0.5, 4600",
    "even a high one, 0.3, 0, 0.88, 7187",
    "which is judged against the tolerance, 0.92, 0, 0.9, 4807",
    "beyond reach the aim is half of it, 0.92, 0, 0.92, 4600",
    "met, 1, 0, 0, 1000",
    "as near as is useful, 1, 0, 2, 1000"
  })
  void theNextLengthFollowsFromTheBudget(
      String what, double noise, double start, double floor, long length) {
    Growth growth = new Growth(ONE, 1000);
    assertThat(growth.extend(List.of(result(0.1, 0, 0), result(noise, start, floor))))
        .isEqualTo(length > 1000);
    assertThat(growth.length()).isCloseTo(length, withinPercentage(0.2));
  }

  @Test
  void theUnitOfTheToleranceDoesNotMatter() {
    Growth growth = new Growth(new Tolerance(10, 0), 1000);
    growth.extend(List.of(result(10, 0, 5)));
    assertThat(growth.length()).isCloseTo(4600L, withinPercentage(0.2));
  }

  @Test
  void anExtensionIsItsShareOfTheWorkThatIsLeft() {
    Growth growth = new Growth(ONE, 1000);
    growth.extend(List.of(result(10, 0, 0)));
    assertThat(growth.share()).isCloseTo(0.97 * 15 / 114, withinPercentage(0.2));
  }

  @Test
  void aRunThatStopsNarrowingIsGivenUpAtTheSecondStall() {
    assertThat(
            lengths(
                ONE, growth -> result(1e3 * Math.pow(0.86, Math.log(growth) / Math.log(16)), 0, 0)))
        .containsExactly(16_000L, 256_000L);
    assertThat(
            lengths(
                ONE,
                growth ->
                    result(
                        growth < 1e5 ? 1e3 * Math.pow(0.84, Math.log(growth) / Math.log(16)) : 0.5,
                        0,
                        0)))
        .hasSize(5);
    // Small extensions are judged once they add up to a fourfold growth.
    assertThat(lengths(ONE, growth -> result(1.001, 0, 0))).hasSize(16);
    assertThat(lengths(ONE, growth -> result(1, 20, 0))).containsExactly(4000L, 16_000L);
  }

  @Test
  void onlyALackOfSamplesIsWorthExtendingAnOpenInterval() {
    assertThat(lengths(ONE, growth -> result(Double.POSITIVE_INFINITY, 0, 0)))
        .containsExactly(8000L, 64_000L);
    assertThat(lengths(ONE, growth -> result(5, 0, 0).openAbove(ErrorSource.HEAVY_TAIL))).isEmpty();
    assertThat(
            lengths(
                ONE,
                growth -> Result.exactly("rmc", Double.POSITIVE_INFINITY).open(ErrorSource.NOISE)))
        .isEmpty();
    assertThat(lengths(new Tolerance(0, 0), growth -> result(5, 0, 0))).isEmpty();
  }

  @Test
  void aRelativeToleranceGivesUpOnAValueOfZero() {
    DoubleFunction<Result> zero =
        growth -> Jobs.sampled(1.9 / Math.sqrt(growth), 1 / Math.sqrt(growth));
    assertThat(lengths(new Tolerance(0, 0.01), zero))
        .containsExactly(16_000L, 256_000L, 4_096_000L);
    assertThat(lengths(new Tolerance(1e-3, 1e-9), zero).get(4)).isEqualTo(1_048_576_000L);
    assertThat(
            lengths(new Tolerance(0, 0.01), growth -> Jobs.sampled(0.033, 1 / Math.sqrt(growth))))
        .hasSize(6);
  }
}
