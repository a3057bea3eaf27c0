package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResampledMonteCarloTest {
  @ParameterizedTest
  @CsvSource({
    "sine2d, -1, -0.58903",
    "sine2d, -0.5, -0.434390",
    "sine2d, 0.5, 0.64680221",
    "sine2d, 2, 3.2701113991",
    "sine2d, 6, 11.7819174766",
    "unequal, -1, -0.07353235",
    "unequal, 3, 1.148912689",
    "sine3d, 2, 2.5202571058",
    "sine3d, 4, 5.5138312480",
    "gaussian, 2, 2.0794415417",
    "gaussian-symmetric, 2, 2.0794415417",
    "gaussian-symmetric, 4, 4.3995029639",
    "fibonacci, 1, 0.1869520116",
    "fibonacci, 4, 1.2788802778",
    "pollicott, -2, -2.2242738361",
    "pollicott, 0.5, 0.5755590173"
  })
  void referenceValues(String model, double q, double truth) {
    Estimate estimate = Glyap.estimate(Examples.named(model), q, Examples.rmc(4096, 400).build());
    Examples.assertAgrees(estimate, truth, 0.02);
    assertThat(estimate.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "sine2d, 2, 3.2701113991",
    "sine3d, 2, 2.5202571058",
    "gaussian-symmetric, 4, 4.3995029639",
    "pollicott, 2, 2.3472947554"
  })
  void theNaiveMethodAgrees(String model, double q, double truth) {
    Estimate estimate =
        Glyap.estimate(
            Examples.named(model), q, Examples.rmc(1000, 200).method(Method.NAIVE).build());
    Examples.assertAgrees(estimate, truth, 0.02);
    assertThat(estimate.method()).isEqualTo("naive");
  }

  @Test
  void thePapersSettingsGiveThePapersNumber() {
    double[] values =
        IntStream.range(0, 500)
            .mapToDouble(
                seed ->
                    Glyap.estimate(
                            Examples.SINE2D,
                            -1,
                            Examples.rmc(1000, 100).burnIn(0).start(1, 0).seed(seed).build())
                        .value())
            .toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    assertThat(mean).isCloseTo(-0.5916, within(0.001));
    assertThat(
            Math.sqrt(
                Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum() / 499))
        .isCloseTo(0.0056, within(0.001));
  }

  @Test
  void aUsersOwnFunction() {
    Ensemble written =
        Ensemble.builder(2)
            .random("phi1", "uniform(0, 2*pi)")
            .random("phi2", "uniform(0, 2*pi)")
            .matrix(
                (random, matrix) -> {
                  matrix[0] = 1;
                  matrix[1] = Math.PI * Math.cos(random[0]);
                  matrix[2] = Math.PI * Math.cos(random[1]);
                  matrix[3] = 1 + matrix[1] * matrix[2];
                });
    Examples.assertAgrees(
        Glyap.estimate(written, 2, Examples.rmc(2048, 300).build()), 3.2701113991, 0.01);
  }

  @Test
  void manyMatricesAreDrawnWithTheirProbabilities() {
    double[][][] matrices =
        IntStream.rangeClosed(1, 20).mapToObj(i -> new double[][] {{i}}).toArray(double[][][]::new);
    double[] probabilities = IntStream.rangeClosed(1, 20).mapToDouble(i -> i / 210.0).toArray();
    Examples.assertAgrees(
        Glyap.estimate(
            Ensemble.finite(matrices, probabilities), 1, Examples.rmc(2048, 300).build()),
        Math.log(2870 / 210.0),
        0.002);
  }

  @Test
  void progressRisesToOne() {
    List<Double> reports = new ArrayList<>();
    Glyap.estimate(
        Examples.SINE2D,
        new double[] {1, 2},
        Examples.rmc(4096, 200).progress(reports::add).build());
    assertThat(reports).hasSizeGreaterThan(5).isSorted().endsWith(1.0);
  }

  @Test
  void aCancelledRunReturnsWhatItHas() {
    AtomicBoolean cancel = new AtomicBoolean();
    Options options =
        Examples.rmc(4096, 100_000)
            .progress(done -> cancel.set(done > 0.002))
            .cancelWhen(cancel::get)
            .build();
    Estimate estimate = Glyap.estimate(Examples.SINE2D, 2, options);
    assertThat(Examples.codes(estimate)).contains("stopped");
    assertThat(estimate.particleSteps()).isLessThan(4096 * 1000);
    Examples.assertAgrees(estimate, 3.2701113991, 0.02);
  }
}
