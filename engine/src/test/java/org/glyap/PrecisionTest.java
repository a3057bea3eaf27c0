package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrecisionTest {
  private static final Ensemble SINE = Ensemble.sine2d(Math.PI, Math.PI);

  private static Options.Builder options(Method method, Precision precision) {
    return Options.builder().method(method).precision(precision).seed(1).particles(2048).steps(100);
  }

  private static Ensemble formulas(String law, String[]... rows) {
    return Ensemble.builder(rows.length).random("z", law).formulas(rows);
  }

  private static void assertHolds(Estimate estimate, double truth, Precision precision) {
    assertThat(estimate.precision()).as("%s", estimate.explanation()).isEqualTo(precision);
    assertThat(estimate.value()).isCloseTo(truth, within(2 * estimate.halfWidth() + 1e-15));
  }

  /** The values are eigenvalues of the replica matrix, or closed forms. */
  static Stream<Arguments> knownMoments() {
    Ensemble shears =
        Ensemble.markov(
            new double[][][] {{{1, 1}, {0, 1}}, {{1, 0}, {1, 1}}},
            new double[][] {{0.9, 0.1}, {0.3, 0.7}});
    Ensemble fibonacci = Ensemble.finite(new double[][][] {{{0, 1}, {1, 1}}, {{0, 1}, {1, -1}}});
    return Stream.of(Method.RMC, Method.GUIDED)
        .flatMap(
            method ->
                Stream.of(
                    Arguments.of(method, SINE, -1, -0.58903),
                    Arguments.of(
                        method, Ensemble.sine3d(Math.PI, Math.PI, Math.PI), 2, 2.5202571058),
                    Arguments.of(method, Ensemble.gaussian(8, 1), -2, -Math.log(6)),
                    Arguments.of(method, Ensemble.gaussianSymmetric(8, 1), 2, Math.log(8)),
                    Arguments.of(method, fibonacci, 4, 1.2788802778),
                    Arguments.of(method, shears, 2, 0.6093643745),
                    Arguments.of(
                        method,
                        formulas("normal(0, 1)", new String[] {"0.1*z^2 + 0.85"}),
                        2,
                        Math.log(0.9225))));
  }

  @ParameterizedTest
  @MethodSource("knownMoments")
  void singleHoldsKnownMoments(Method method, Ensemble ensemble, double q, double truth) {
    Estimate estimate = Glyap.estimate(ensemble, q, options(method, Precision.SINGLE).build());
    assertHolds(estimate, truth, Precision.SINGLE);
    assertThat(estimate.halfWidth()).isLessThan(0.02);
    assertThat(estimate.details().get("rounding")).isBetween(1e-7, 4e-4);
  }

  @Test
  void singleServesPlainSamplingAndEveryExponent() {
    assertHolds(
        Glyap.estimate(
            SINE, 0.5, options(Method.BRUTE, Precision.SINGLE).particles(50_000).steps(3).build()),
        0.64680221,
        Precision.SINGLE);
    List<Estimate> exponents =
        Glyap.lyapunov(
            Ensemble.gaussian(3, 1),
            3,
            options(Method.BRUTE, Precision.SINGLE).particles(256).build());
    // Newman's (log 2 + ψ((d − k + 1)/2))/2.
    double[] truths = {0.3648185773, 0.0579657578, -0.6351814227};
    for (int k = 0; k < truths.length; k++) {
      assertHolds(exponents.get(k), truths[k], Precision.SINGLE);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, -2e-7})
  void aGrowthBelowTheRoundingStaysInsideTheInterval(double rate) {
    String scale = "exp(" + rate + ")*";
    Ensemble turning =
        formulas(
            "uniform(0, 1)",
            new String[] {scale + "cos(z)", "-" + scale + "sin(z)"},
            new String[] {scale + "sin(z)", scale + "cos(z)"});
    Options single = options(Method.RMC, Precision.SINGLE).build();
    for (Estimate estimate :
        List.of(Glyap.estimate(turning, 1, single), Glyap.lyapunov(turning, 1, single).get(0))) {
      assertThat(estimate.precision()).isEqualTo(Precision.SINGLE);
      assertThat(rate).isBetween(estimate.low(), estimate.high());
    }
    Options automatic = options(Method.RMC, Precision.AUTO).steps(1100).build();
    assertThat(Glyap.lyapunov(turning, 1, automatic).get(0).value()).isCloseTo(rate, within(1e-13));
  }

  static Stream<Arguments> traps() {
    double[][] mixing = {{2, 1}, {1, 1}};
    return Stream.of(
        Arguments.of(
            "a rare event",
            Ensemble.finite(
                new double[][][] {mixing, {{1, 3}, {2, 1}}}, new double[] {1 - 1e-8, 1e-8}),
            1),
        Arguments.of("a far tail", formulas("normal(0, 1)", new String[] {"1 + z^8"}), 2),
        Arguments.of("a pole", formulas("uniform(-1, 1)", new String[] {"z"}), -0.7),
        Arguments.of(
            "a hidden spike",
            formulas("uniform(0, 1)", new String[] {"1 + z + 1e9*exp(-1e18*(z - 0.3)^2)"}),
            1),
        Arguments.of("a wide range", formulas("uniform(1, 2)", new String[] {"1e-42*z"}), 1),
        Arguments.of(
            "a wide range within a formula",
            formulas("uniform(1, 2)", new String[] {"log(exp(100*z))"}),
            1),
        Arguments.of(
            "cancellation", formulas("uniform(1, 2)", new String[] {"sqrt(1e6 + z) - 1000"}), 1),
        Arguments.of(
            "a large angle", formulas("uniform(1, 2)", new String[] {"2 + sin(1e7 + z)"}), 1),
        Arguments.of(
            "a tie", Ensemble.finite(new double[][][] {{{2, 0}, {0, 0.5}}, {{0, 1}, {1, 0}}}), 1));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("traps")
  void whatFloatsCannotBoundIsDoneInDoubles(String trap, Ensemble ensemble, double q) {
    Estimate asked = Glyap.estimate(ensemble, q, options(Method.RMC, Precision.SINGLE).build());
    Estimate plain = Glyap.estimate(ensemble, q, options(Method.RMC, Precision.DOUBLE).build());
    assertThat(asked.precision()).isEqualTo(Precision.DOUBLE);
    assertThat(asked.value()).isEqualTo(plain.value());
    assertThat(asked.explanation().get("attempts"))
        .anyMatch(line -> line.startsWith("double precision, since"));
  }

  @ParameterizedTest
  @EnumSource(names = {"RMC", "BRUTE"})
  void aRunThatLeavesTheRangeAfterTheProbeIsDoneAgain(Method method) {
    // The probe's 8,192 draws are unlikely to meet the last matrix, and the run's are sure to.
    double[][][] matrices = new double[10][][];
    Arrays.setAll(matrices, i -> new double[][] {{i < 9 ? 1 + i / 8.0 : 1e-44}});
    double[] chances = new double[10];
    Arrays.setAll(chances, i -> i < 9 ? (1 - 2e-5) / 9 : 2e-5);
    Options options =
        options(method, Precision.SINGLE)
            .particles(1 << 16)
            .steps(8)
            .replicates(2)
            .threads(2)
            .build();
    Estimate estimate = Glyap.estimate(Ensemble.finite(matrices, chances), 1, options);
    assertHolds(estimate, Math.log(1.5 * (1 - 2e-5)), Precision.DOUBLE);
    assertThat(estimate.warnings()).isEmpty();
    assertThat(estimate.explanation().get("attempts"))
        .anyMatch(line -> line.contains("left the range"));
  }

  @Test
  void autoTakesSingleOnlyForALongRunWithALooseTolerance() {
    Options.Builder rmc =
        Options.builder().method(Method.RMC).resampling(Resampling.SYSTEMATIC).seed(1);
    Estimate loose = Glyap.estimate(SINE, 0.5, rmc.tolerance(6e-4).build());
    assertHolds(loose, 0.64680221, Precision.SINGLE);
    assertThat(loose.halfWidth()).isLessThanOrEqualTo(6e-4);
    assertThat(Glyap.estimate(SINE, 0.5, rmc.tolerance(1e-2).build()).precision())
        .isEqualTo(Precision.DOUBLE);
    assertThat(Glyap.estimate(SINE, 0.5, rmc.tolerance(1e-6).maxSeconds(0.1).build()).precision())
        .isEqualTo(Precision.DOUBLE);
  }

  @Test
  void aToleranceBelowTheRoundingEndsWithAWarning() {
    Options options =
        Options.builder()
            .method(Method.GUIDED)
            .precision(Precision.SINGLE)
            .tolerance(1e-9)
            .seed(1)
            .build();
    Estimate estimate = Glyap.estimate(SINE, 2, options);
    assertHolds(estimate, 3.2701113991, Precision.SINGLE);
    assertThat(estimate.warnings())
        .extracting(Warning::code)
        .containsExactly("tolerance-not-reached");
  }

  @Tag("vector")
  @Test
  void aSeedGivesTheSameFloatsOnAnyThreadsAndKernel() {
    Options.Builder options =
        options(Method.RMC, Precision.SINGLE).particles(17_000).steps(4).burnIn(1);
    double scalar =
        Glyap.estimate(SINE, -0.7, options.threads(1).kernel(KernelMode.SCALAR).build()).value();
    assertThat(
            Glyap.estimate(SINE, -0.7, options.threads(2).kernel(KernelMode.SIMD).build()).value())
        .isEqualTo(scalar);
  }

  @Test
  void aPopulationIsDoubleUnlessAsked() {
    for (Precision precision : Precision.values()) {
      Population population = Population.of(SINE, 1, options(Method.RMC, precision).build());
      population.step();
      double component = population.direction(5, 0);
      assertThat(component == (float) component).isEqualTo(precision == Precision.SINGLE);
    }
    Population tiny =
        Population.of(
            formulas("uniform(1, 2)", new String[] {"1e-42*z"}),
            1,
            options(Method.RMC, Precision.SINGLE).build());
    assertThatIllegalArgumentException().isThrownBy(tiny::step).withMessageContaining("use double");
  }
}
