package org.glyap.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.base.Concern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamMeanTest {
  private static Series series(int steps, IntToDoubleFunction value) {
    Series series = new Series(StreamMean.CELLS);
    IntStream.range(0, steps).mapToDouble(value).forEach(series::add);
    return series;
  }

  private static Result result(Series series, boolean keepsAll) {
    StreamMean mean = StreamMean.of(series, StreamMean.burnInShare(series, 1e-14), keepsAll, 1e-14);
    return mean.judge(
        Result.of("test", mean.means().mean(), mean.start().plus(mean.means().budget(0))).judged());
  }

  private static boolean holdsZero(Result result) {
    return result.low() <= 0 && 0 <= result.high();
  }

  /** White noise, and a state that forgets in 50 steps and adds twice its long-run variance. */
  @ParameterizedTest
  @CsvSource({"0, 100, 1", "0, 3000, 1", "0.028, 3000, 12"})
  void intervalsHoldTheMeanAndSeldomWarn(double kick, int steps, int mostWarned) {
    SplittableRandom random = new SplittableRandom(1);
    List<Result> results = new ArrayList<>();
    for (int run = 0; run < 300; run++) {
      double[] state = {0};
      results.add(
          result(
              series(
                  steps,
                  step ->
                      (state[0] = 0.98 * state[0] + kick * random.nextGaussian())
                          + random.nextGaussian()),
              false));
    }
    assertThat(results.stream().filter(StreamMeanTest::holdsZero).count()).isBetween(276L, 296L);
    assertThat(results.stream().filter(result -> !result.cautions().isEmpty()).count())
        .isLessThanOrEqualTo(2L * mostWarned);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.0625", "25, 0.125", "45, 0.25", "80, 0.5"})
  void theBurnInOutlastsTheTransient(double memory, double share) {
    SplittableRandom random = new SplittableRandom(2);
    Series series =
        series(2048, step -> 20 * Math.exp(-step / memory) + random.nextGaussian() / 10);
    assertThat(StreamMean.burnInShare(series, 0)).isBetween(share, 2 * share);
    assertThat(result(series, false))
        .matches(StreamMeanTest::holdsZero)
        .matches(result -> result.halfWidth() < 0.03);
    assertThat(result(series, true))
        .matches(StreamMeanTest::holdsZero)
        .matches(result -> result.value() > 0.005 * memory);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-3, 1e-2, 3e-2})
  void aTransientThatNeverEndsStaysInTheInterval(double noise) {
    SplittableRandom random = new SplittableRandom(1);
    Result result =
        result(
            series(1000, step -> 1 / Math.sqrt(step + 1) + noise * random.nextGaussian()), false);
    assertThat(result).matches(StreamMeanTest::holdsZero);
    assertThat(result.has(Concern.SHORT_RECORD)).isEqualTo(noise < 1e-2);
  }

  @ParameterizedTest
  @CsvSource({"50, true", "100, true", "300, false", "30000, false"})
  void aTransientWithNoNoiseHasAnIntervalOnceItIsDyingAway(double memory, boolean bounded) {
    Result result = result(series(1024, step -> Math.exp(-step / memory)), false);
    assertThat(result).matches(StreamMeanTest::holdsZero);
    assertThat(result.isBounded()).isEqualTo(bounded);
  }

  @Test
  void aPeriodIsSeldomTakenForATrend() {
    List<Result> results =
        IntStream.range(0, 100)
            .mapToObj(run -> result(series(2000 + 37 * run, step -> Math.sin(step / 2.7)), false))
            .toList();
    assertThat(results).allMatch(StreamMeanTest::holdsZero);
    assertThat(results.stream().filter(Result::isBounded).count()).isGreaterThan(85);
  }

  @Test
  void tooFewStepsGiveTheirMeanAndNoInterval() {
    Result few = result(series(StreamMean.LEAST_STEPS - 1, step -> 3), false);
    assertThat(few.value()).isEqualTo(3);
    assertThat(few.isUnknown() && few.has(Concern.TOO_FEW_STEPS)).isTrue();
    assertThat(result(series(StreamMean.LEAST_STEPS, step -> 3), false).halfWidth())
        .isLessThan(1e-13);
  }
}
