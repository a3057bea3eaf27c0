package org.glyap.internal.ask;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Require;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CentralDifferencesTest {
  private static Job scalar(double logarithm) {
    return Jobs.of(Models.set(1, Math.exp(logarithm))).job();
  }

  private static double bump(double x) {
    return Math.exp(-x * x);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 300, 1e5})
  void theScaleIsThatOfTheFeatureWhereverTheZeroLies(double centre) {
    assertThat(
            ParameterScale.of(
                scalar(bump(0.5)), centre + 0.5, value -> scalar(bump(value - centre))))
        .isBetween(0.01, 0.3);
  }

  private static CentralDifferences.Found slope(DoubleUnaryOperator function, double scale) {
    Function<Job, Result> value =
        job ->
            Jobs.sampled(
                Math.log(
                    Capability.FINITE_SET.of(job.model()).orElseThrow().matrices().entries()[0]),
                1e-7);
    return new CentralDifferences(
            scalar(0), 0.5, 1, false, x -> scalar(function.applyAsDouble(x)), value)
        .find(Jobs.sampled(0, 1e-7), scale);
  }

  @Test
  void theStepShrinksUntilItsCorrectionIsSmall() {
    CentralDifferences.Found found = slope(CentralDifferencesTest::bump, 0.25);
    Jobs.assertHolds(found.slope(), -bump(0.5), 2e-4);
    assertThat(found.step()).isLessThan(0.05);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 0.011, 0.0833, 0.17})
  void theStepShrinksUntilItSpansNoKink(double distance) {
    Jobs.assertHolds(slope(x -> Math.max(0.5 - distance, x), 0.25).slope(), 1, 1e-2);
  }

  @Test
  void atAKinkTheIntervalHoldsBothSlopes() {
    Result slope = slope(x -> Math.max(0.5, x), 0.25).slope();
    assertThat(List.of(slope.low() <= 0, slope.high() >= 1, slope.has(Concern.NO_DERIVATIVE)))
        .containsOnly(true);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1 - 1e-7})
  void aChanceStaysWithinItsRange(double chance) {
    DoubleFunction<Job> family =
        p -> Jobs.of(Models.formulas("if(u < " + p + ", 0.01, 1.1)", "u ~ uniform(0, 1)")).job();
    assertThat(ParameterScale.of(family.apply(chance), chance, family)).isLessThan(0.5e-7);
  }

  @Test
  void aStepThatTheModelRefusesIsHalved() {
    CentralDifferences.Found found = slope(x -> 2 * Require.positive("x", x), 1);
    Jobs.assertHolds(found.slope(), 2, 1e-5);
    assertThat(found.step()).isEqualTo(0.125);
  }
}
