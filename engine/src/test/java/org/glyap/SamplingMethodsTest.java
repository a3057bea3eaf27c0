package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingMethodsTest {
  @Test
  void bruteForceSharesItsPathsAndWarnsWhenFewCarryThem() {
    List<Estimate> curve =
        Glyap.estimate(
            Examples.SINE2D,
            new double[] {0.5, 8},
            Examples.rmc(20_000, 10).method(Method.BRUTE).build());
    Examples.assertAgrees(curve.get(0), 0.64680221, 0.01);
    assertThat(Examples.codes(curve.get(1))).contains("few-samples");
    assertThat(curve.get(0).particleSteps()).isEqualTo(curve.get(1).particleSteps());
  }

  @Test
  void bruteForceReachesARelativeTolerance() {
    Estimate estimate =
        Glyap.estimate(
            Ensemble.gaussian(3, 1),
            0.5,
            Examples.rmc(2000, 4).method(Method.BRUTE).relativeTolerance(0.01).build());
    Examples.assertAgrees(estimate, Examples.gaussian(3, 0.5), 0.01 * estimate.value());
  }

  @ParameterizedTest
  @ValueSource(ints = {19, 20, 500, 3000})
  void theMeanSquareOfALargeGaussianImageIsExact(int d) {
    Estimate estimate =
        Glyap.estimate(
            Ensemble.gaussian(d, Math.sqrt(1.0 / d)),
            2,
            Examples.rmc(64, 20).method(Method.GUIDED).build());
    assertThat(0.0).isBetween(estimate.low(), estimate.high());
    assertThat(estimate.halfWidth()).isLessThan(1e-13);
  }

  @ParameterizedTest
  @CsvSource({"false, 0.5, 2", "false, 0.1, 5", "true, 0.5, 2"})
  void perm(boolean depthFirst, double low, double high) {
    Options options =
        Examples.rmc(10_000, 30)
            .method(Method.PERM)
            .depthFirst(depthFirst)
            .thresholds(low, high)
            .build();
    Examples.assertAgrees(Glyap.estimate(Examples.SINE2D, 2, options), 3.2701113991, 0.02);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "sine2d, -1, -0.58903, 5e-4",
    "sine2d, 3, 5.281759448, 1e-5",
    "sine3d, 8, 11.9841798783, 2e-3",
    "gaussian-symmetric, 4, 4.3995029639, 1e-3",
    "fibonacci, 4, 1.2788802778, 1e-4"
  })
  void guidedReachesAToleranceWithLittleWork(
      String model, double q, double truth, double tolerance) {
    Estimate estimate =
        Glyap.estimate(
            Examples.named(model), q, Examples.using(Method.GUIDED).tolerance(tolerance).build());
    Examples.assertAgrees(estimate, truth, tolerance);
    assertThat(estimate.warnings()).isEmpty();
    assertThat(estimate.particleSteps()).isLessThan(8_000_000);
  }

  @Tag("vector")
  @ParameterizedTest
  @EnumSource(names = {"GUIDED", "BRUTE", "PERM", "OPERATOR"})
  void threadsAndKernelsChangeNothing(Method method) {
    Options.Builder options =
        method == Method.OPERATOR
            ? Examples.using(method).tolerance(1e-3)
            : Examples.rmc(20_001, 6).method(method);
    double[] q = {-0.5, 1.5};
    assertThat(
            Glyap.estimate(Examples.SINE2D, q, options.threads(3).kernel(KernelMode.SIMD).build()))
        .hasToString(
            Glyap.estimate(Examples.SINE2D, q, options.threads(1).kernel(KernelMode.SCALAR).build())
                .toString());
  }

  @Test
  void aCurveComesFromAFewRuns() {
    double[] q = IntStream.rangeClosed(0, 32).mapToDouble(i -> i / 8.0).toArray();
    List<Estimate> curve =
        Glyap.estimate(
            Ensemble.gaussian(2, 1), q, Examples.using(Method.GUIDED).tolerance(1e-3).build());
    for (int i = 0; i < q.length; i++) {
      assertThat(Examples.gaussian(2, q[i]))
          .isBetween(curve.get(i).low() - 1e-12, curve.get(i).high() + 1e-12);
    }
    assertThat(curve.get(3).details()).containsEntry("interpolatedFrom", 9.0);
  }

  @ParameterizedTest
  @CsvSource({"sine2d, 2, replica", "pollicott, 0.5, operator", "gaussian, 0.5, guided"})
  void autoChooses(String model, double q, String method) {
    assertThat(
            Glyap.estimate(
                    Examples.named(model), q, Examples.using(Method.AUTO).tolerance(1e-3).build())
                .method())
        .isEqualTo(method);
  }
}
