package org.glyap.internal.ask;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurvesTest {
  private static Result parabola(double q, double noise) {
    return Jobs.sampled(q * q, noise);
  }

  @Test
  void chordsBoundAConvexCurveAboveAndSecantsBelow() {
    ConvexBounds bounds =
        new ConvexBounds(
            new TreeMap<>(
                Map.of(
                    0.0,
                    parabola(0, 0),
                    1.0,
                    parabola(1, 0.125),
                    2.0,
                    parabola(2, 0),
                    3.0,
                    parabola(3, 0))),
            9);
    assertThat(List.of(bounds.lower(1.5), bounds.upper(1.5))).containsExactly(1.5, 2.5625);
    assertThat(List.of(bounds.lower(4), bounds.upper(4)))
        .containsExactly(14.0, Double.POSITIVE_INFINITY);
  }

  @Test
  void anOrderThatGotNoTimeIsBoundedByItsNeighbours() {
    Result none = Result.unknown("rmc").stoppedBy(Clock.UNLIMITED);
    ConvexBounds bounds =
        ConvexBounds.of(new double[] {1, 2, 3}, List.of(parabola(1, 0), none, parabola(3, 0)));
    Result between = bounds.orBounds(2, none);
    assertThat(List.of(between.low(), between.high())).containsExactly(2.0, 5.0);
    assertThat(
            List.of(
                between.isStopped(),
                bounds.orBounds(4, none).isUnknown(),
                bounds.orBounds(2, Result.unknown("rmc")).isUnknown()))
        .containsOnly(true);
    Result doubtful = parabola(3, 0).warn(Concern.HEAVY_TAIL, "");
    assertThat(
            ConvexBounds.of(new double[] {1, 3}, List.of(parabola(1, 0), doubtful))
                .orBounds(2, none)
                .isUnknown())
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, -0.83, 0, 0.3, 1})
  void aPolynomialHoldsASmoothCurveAndCarriesItsNoise(double x) {
    DoubleFunction<ChebyshevInterpolant> through =
        noise ->
            new ChebyshevInterpolant(
                IntStream.rangeClosed(0, 8)
                    .mapToObj(j -> Jobs.sampled(Math.exp(2 * Math.cos(Math.PI * j / 8)), noise))
                    .toList());
    Result exact = through.apply(0).at(x);
    assertThat(Math.exp(2 * x)).isBetween(exact.low(), exact.high());
    assertThat(exact.halfWidth()).isLessThan(1e-3);
    assertThat(through.apply(0.1).at(x).halfWidth()).isBetween(0.08, 0.11);
  }

  @Test
  void aRelativeToleranceBecomesAnAbsoluteOne() {
    List<Double> asked = new ArrayList<>();
    Result result =
        new RelativeTolerance(1e-3)
            .together(
                Jobs.of(Models.SINE).job(),
                job -> {
                  asked.add(job.settings().tolerance());
                  return List.of(Jobs.sampled(-2, job.settings().tolerance()));
                })
            .get(0);
    assertThat(asked).hasSize(2);
    assertThat(result.halfWidth()).isBetween(1.9e-3, 2e-3);
    assertThat(result.particleSteps()).isEqualTo(2_000_000);
  }
}
