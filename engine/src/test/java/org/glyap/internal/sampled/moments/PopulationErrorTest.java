package org.glyap.internal.sampled.moments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.glyap.internal.base.Concern;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Series;
import org.glyap.internal.run.Synthetic;
import org.glyap.internal.run.burnin.BurnIn;
import org.glyap.internal.run.burnin.Mixing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PopulationErrorTest {
  private static final int PARTICLES = 1000;
  private static final Mixing INSTANT = BurnIn.probe(Jobs.of(Models.set(1, 1, 2)).job(), 16);

  /** Log growths whose exponentials have the mean e, and this variance. */
  private static Series growths(long seed, int steps, double variance) {
    IntToDoubleFunction noise = Synthetic.autoregression(seed, 0, Math.sqrt(variance));
    return Synthetic.of(steps, step -> 1 - variance / 2 + noise.applyAsDouble(step));
  }

  /** Weights of this effective size, whose largest scatter as those of a tail of this index do. */
  private static List<WeightStatistics> health(double effectiveSize, double tailIndex) {
    WeightStatistics health = new WeightStatistics();
    for (int step = 0; step < 1000; step++) {
      health.addEffectiveSize(effectiveSize);
      health.addPeak((step % 2 == 0 ? 1 : -1) * Math.PI / Math.sqrt(6) / tailIndex, 0);
    }
    return List.of(health);
  }

  private static Result result(long burnIn, Mixing mixing, Series... runs) {
    return new PopulationError("rmc", 2, PARTICLES, burnIn, mixing, List.of(runs))
        .result(health(500, 10));
  }

  @Test
  void halfTheVarianceIsAddedBackAndTheIntervalsHold() {
    List<Result> results =
        LongStream.range(0, 200)
            .mapToObj(seed -> result(16, INSTANT, growths(seed, 20_000, 0.01)))
            .toList();
    assertThat(results.stream().mapToDouble(Result::value).average().orElseThrow())
        .isCloseTo(1, within(5e-4));
    assertThat(results).allMatch(result -> result.cautions().isEmpty());
    assertThat(
            results.stream()
                .filter(
                    result ->
                        Math.abs(result.value() - 1) <= result.budget().size(ErrorSource.NOISE))
                .count())
        .isBetween(182L, 198L);
  }

  @Test
  void thePapersEstimatorKeepsItsBiasAndAdmitsIt() {
    Series series = growths(1, 20_000, 0.02);
    BatchMeans means = BatchMeans.of(List.of(series), 0);
    double bias = means.variance() / 2;
    double later = bias * 3 * Math.sqrt(means.variance());
    Result paper = result(0, INSTANT, series);
    assertThat(paper.value()).isEqualTo(means.mean());
    assertThat(paper.budget().size(ErrorSource.POPULATION_BIAS))
        .isCloseTo(bias + later, within(1e-12));
    assertThat(result(16, INSTANT, series).budget().size(ErrorSource.POPULATION_BIAS))
        .isCloseTo(later, within(1e-12));
    assertThat(paper.details()).containsEntry("stepVariance", PARTICLES * means.variance());
  }

  @ParameterizedTest
  @CsvSource({"0.048, 10.1, false", "0.052, 10.1, true", "0.001, 9.9, true"})
  void tooFewParticlesOpenTheIntervalAbove(double variance, double effectiveSize, boolean open) {
    // Batches of two equal steps, whose means are ±a, have the variance 2a².
    Series series =
        Synthetic.of(64, step -> (step / 2 % 2 == 0 ? 1 : -1) * Math.sqrt(variance * 31 / 64));
    Result result =
        new PopulationError("rmc", 2, PARTICLES, 16, INSTANT, List.of(series))
            .result(health(effectiveSize, 10));
    assertThat(result.budget().size(ErrorSource.POPULATION_BIAS) == Double.POSITIVE_INFINITY)
        .isEqualTo(open);
    assertThat(result.low()).isFinite();
    assertThat(Jobs.concerns(result))
        .isEqualTo(
            !open
                ? List.of()
                : List.of(effectiveSize < 10 ? Concern.COLLAPSED : Concern.TOO_FEW_PARTICLES));
  }

  @ParameterizedTest
  @CsvSource({
    "2.05, 1000, 1",
    "1.95, 1000, 3",
    "1.45, 100, 3",
    "1.35, 1000, Infinity",
    "1.35, 99, 1"
  })
  void aHeavyTailWidensTheUpperSide(double index, int particles, double widening) {
    Result result =
        new PopulationError("rmc", 2, particles, 16, INSTANT, List.of(growths(1, 1000, 1e-4)))
            .result(health(50, index));
    assertThat(result.budget().above() / result.budget().below()).isCloseTo(widening, within(1e-9));
    assertThat(result.has(Concern.HEAVY_TAIL)).isEqualTo(widening > 1);
  }

  @Test
  void aShortTransientIsDroppedAndALongOneIsAllowedFor() {
    IntFunction<Result> lasting =
        steps -> {
          IntToDoubleFunction noise = Synthetic.autoregression(1, 0, 1e-3);
          return result(
              16,
              INSTANT,
              Stream.generate(
                      () ->
                          Synthetic.of(
                              1024, step -> noise.applyAsDouble(step) + (step < steps ? 1 : 0)))
                  .limit(32)
                  .toArray(Series[]::new));
        };
    Jobs.assertHolds(lasting.apply(200), 0, 2e-4);
    // The first quarter of what is left moves its mean by 1/8.
    assertThat(lasting.apply(352).budget().size(ErrorSource.START))
        .isCloseTo(4 / 8.0, within(0.01));
    assertThat(lasting.apply(352).judged().has(Concern.START_NOT_FORGOTTEN)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"4.2, false", "4.8, true"})
  void aTransientMustStandOutFromTheNoise(double errors, boolean dropped) {
    // Batches of ±1/32, for which the shift has this error; the first quarter makes a shift of a
    // quarter of its rise.
    double error = 2.0395 / 2 * Math.sqrt(32.0 / 31 / 32 / 4) / 32;
    IntToDoubleFunction noise = step -> (step / 24 % 2 == 0 ? 1 : -1) / 32.0;
    Series series =
        Synthetic.of(
            1024, step -> step < 256 ? 4 * errors * error : noise.applyAsDouble(step - 256));
    Result result = result(16, INSTANT, series);
    assertThat(
            Math.abs(result.value() - result.details().get("stepVariance") / PARTICLES / 2) < 1e-12)
        .isEqualTo(dropped);
  }

  @Test
  void aStateSkewsTheIntervalAndNeedsLongRuns() {
    Mixing state =
        BurnIn.probe(
            Jobs.of(Models.formulas("exp(s)", "z ~ normal(0, 0.01)", "s = 0.8*s + z")).job(), 16);
    Series[] runs = {growths(1, 63, 1e-4), growths(2, 63, 1e-4), growths(3, 63, 1e-4)};
    Result result = result(state.burnIn(), state, runs);
    double variance = BatchMeans.split(List.of(runs), 1).variance();
    assertThat(result.details()).containsEntry("stepVariance", PARTICLES * variance);
    assertThat(result.budget().above() / result.budget().below())
        .isCloseTo(1 + 3 * Math.sqrt(4 * variance), within(1e-9));
    Series[] longer = {growths(1, 256, 1e-4), growths(2, 256, 1e-4), growths(3, 256, 1e-4)};
    assertThat(result(state.burnIn(), state, longer).details())
        .containsEntry(
            "stepVariance", PARTICLES * BatchMeans.of(List.of(longer), state.memory()).variance());
    assertThat(result(2, state, runs).isUnknown()).isTrue();
  }

  @Test
  void aLongMemoryMakesManyStepsActAsOne() {
    Mixing slow =
        BurnIn.probe(
            Jobs.of(Models.formulas("exp(s)", "z ~ normal(0, 0.01)", "s = 0.98*s + z")).job(), 16);
    // Its correlation time of 64 steps counts as 8, so a variance of 0.05 / 8 is the limit.
    DoubleFunction<Result> withVariance =
        variance ->
            result(
                slow.burnIn(),
                slow,
                Synthetic.of(2, step -> Math.sqrt(variance) / 2),
                Synthetic.of(2, step -> -Math.sqrt(variance) / 2));
    assertThat(Jobs.concerns(withVariance.apply(0.006))).isEmpty();
    assertThat(Jobs.concerns(withVariance.apply(0.0065)))
        .containsExactly(Concern.TOO_FEW_PARTICLES);
  }

  @Test
  void theStartIsSpreadOverTheLengthOfOneReplicate() {
    Mixing slow = BurnIn.probe(Jobs.of(Models.set(2, 1, 0, 0, 0.9)).job(), 1024);
    assertThat(
            result(4, slow, growths(1, 100, 1e-4), growths(2, 100, 1e-4))
                .budget()
                .size(ErrorSource.START))
        .isEqualTo(slow.budget(2, 4, 100).size(ErrorSource.START));
  }

  @Test
  void thePapersEstimatorKeepsItsTransient() {
    Series series = Synthetic.of(1024, step -> step < 128 ? 1 : 0);
    assertThat(result(0, INSTANT, series).value()).isCloseTo(0.125, within(1e-15));
    assertThat(result(16, INSTANT, series).value()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "rmc, 5, 10, use the method guided",
    "guided, 5, 10, choose q nearer 0",
    "rmc, 500, 1.2, the moment may be infinite",
    "rmc, 500, 1.7, the interval may be too narrow"
  })
  void aWarningSaysWhatIsWrongAndWhatToTry(
      String method, double effectiveSize, double index, String words) {
    Result result =
        new PopulationError(method, 2, PARTICLES, 16, INSTANT, List.of(growths(1, 1000, 1e-4)))
            .result(health(effectiveSize, index));
    assertThat(result.cautions().get(0).message()).contains(words);
  }

  @Test
  void oneStepHasNoErrorBar() {
    assertThat(result(16, INSTANT, growths(1, 2, 1e-4)).has(Concern.TOO_FEW_STEPS)).isFalse();
    assertThat(Jobs.concerns(result(16, INSTANT, growths(1, 1, 1))))
        .containsExactly(Concern.TOO_FEW_STEPS);
  }
}
