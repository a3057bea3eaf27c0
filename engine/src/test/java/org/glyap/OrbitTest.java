package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrbitTest {
  private static Options.Builder options() {
    return Options.builder().seed(1).kernel(KernelMode.SCALAR);
  }

  private static Ensemble lorenz() {
    return Ensemble.builder(3)
        .flow("x", "1", "10*(y - x)", "0")
        .flow("y", "1", "x*(28 - z) - y", "0")
        .flow("z", "20", "x*y - 8/3*z", "0")
        .jacobian();
  }

  private static Ensemble drift(String... row) {
    return Ensemble.builder(1).drift(new String[][] {row});
  }

  private static void assertHolds(Estimate estimate, double truth, double widest) {
    assertThat(estimate.value())
        .as("%s", estimate)
        .isCloseTo(truth, within(2 * estimate.halfWidth() + 1e-13));
    assertThat(estimate.halfWidth()).as("%s", estimate).isLessThanOrEqualTo(widest);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9})
  void theNumberOfPathsIsTheUsers(int paths) {
    Options options = options().particles(paths).steps(8192).build();
    Estimate ofFlow = Glyap.exponent(lorenz(), 1, options);
    Estimate ofMatrices = Glyap.exponent(Ensemble.sine2d(Math.PI, Math.PI), 1, options);
    assertHolds(ofFlow, 0.9056, 0.05);
    assertHolds(ofMatrices, 1.105873, 0.03);
    assertThat(List.of(ofFlow, ofMatrices))
        .allMatch(estimate -> estimate.particleSteps() == paths * (8192 + 1024));
  }

  @Test
  @Tag("vector")
  void neitherThreadsNorTheKernelChangeABit() {
    Options.Builder options = options().steps(1024);
    String usual = Glyap.lyapunov(lorenz(), 3, options.threads(1).build()).toString();
    assertThat(Glyap.lyapunov(lorenz(), 3, options.threads(2).kernel(KernelMode.SIMD).build()))
        .hasToString(usual);
  }

  /** At the origin the Jacobian is tridiagonal, with known eigenvalues. */
  @Test
  void aFrameInPanelsFindsTheEigenvaluesOfAFixedPoint() {
    Ensemble.Builder chain = Ensemble.builder(9);
    for (int i = 0; i < 9; i++) {
      chain.flow(
          "x" + i,
          "0.1",
          "-3*x%s - x%1$s^3".formatted(i)
              + (i > 0 ? " + x" + (i - 1) : "")
              + (i < 8 ? " + x" + (i + 1) : ""),
          "0");
    }
    List<Estimate> spectrum =
        Glyap.lyapunov(chain.jacobian(), 9, options().tolerance(1e-4).build());
    IntStream.range(0, 9)
        .forEach(
            j -> assertHolds(spectrum.get(j), -3 + 2 * Math.cos((j + 1) * Math.PI / 10), 1e-4));
  }

  /**
   * In a frame that turns with the forcing the drift is constant, with eigenvalues of real part
   * ±√3/2.
   */
  @Test
  void aComplexFlowHasItsFloquetExponents() {
    Ensemble turning =
        Ensemble.builder(2).drift(new String[][] {{"0", "exp(i*t)"}, {"exp(-i*t)", "0"}});
    List<Estimate> spectrum = Glyap.lyapunov(turning, 2, options().tolerance(1e-5).build());
    assertHolds(spectrum.get(0), Math.sqrt(0.75), 1e-5);
    assertHolds(spectrum.get(1), -Math.sqrt(0.75), 1e-5);
    assertHolds(Glyap.estimate(turning, 2, options().tolerance(1e-5).build()), Math.sqrt(3), 1e-5);
  }

  /** At either stiffness the damping takes 0.1 off the rate. */
  @Test
  void aFlowThatFadesOnAKinkKeepsItsRate() {
    Ensemble bilinear =
        Ensemble.builder(2)
            .flow("x", "1", "v", "0")
            .flow("v", "0", "-0.2*v - x - 3*max(x, 0)", "0")
            .jacobian();
    assertHolds(
        Glyap.exponent(bilinear, 1, options().steps(100_000).particles(1).build()), -0.1, 5e-3);
  }

  @Test
  void aRampHasNoLimitAndAStiffRunSaysSo() {
    assertThat(Glyap.exponent(drift("1e-9*t"), 1, options().build()).warnings())
        .extracting(Warning::code)
        .containsExactly("slow-state");
    Ensemble stiff =
        Ensemble.builder(2)
            .flow("x", "2", "y", "0")
            .flow("y", "0", "1e4*(1 - x^2)*y - x", "0")
            .jacobian();
    Estimate brief = Glyap.exponent(stiff, 1, options().steps(4096).particles(1).build());
    assertThat(brief.high()).isInfinite();
    assertThat(brief.warnings()).extracting(Warning::code).contains("stiff");
  }

  @Test
  void aTimeLimitEndsAnOrbitAndAHorizon() {
    Options brief = options().tolerance(1e-9).maxSeconds(0.05).build();
    assertThat(Glyap.exponent(lorenz(), 1, brief).warnings())
        .extracting(Warning::code)
        .contains("stopped");
    assertThat(Glyap.passage(lorenz(), new double[] {1e5}, 0.5, brief).get(0).warnings())
        .extracting(Warning::code)
        .contains("stopped");
  }

  @Test
  void oneProductHasChancesOfZeroAndOne() {
    // The log length is t − t², whose peak is 1/4.
    Ensemble arch = drift("1 - 2*t");
    assertThat(Glyap.passage(arch, new double[] {0.4, 3}, Math.exp(0.249), options().build()))
        .extracting(Estimate::value)
        .containsExactly(0.0, 1.0);
    assertThat(
            Glyap.passage(arch, new double[] {3}, Math.exp(0.251), options().build()).get(0).high())
        .isZero();
    assertThat(
            Glyap.distribution(
                arch, 3, new double[] {-2.01, -2, -1.99}, Tail.LOWER, options().build()))
        .extracting(Estimate::halfWidth)
        .containsExactly(0.0, 1.0, 0.0);
  }

  @Test
  void aNarrowPulseIsSeenWithAndWithoutNoise() {
    String[][] pulse = {{"100*exp(-((t - 3)/0.01)^2)"}};
    double dose = Math.sqrt(Math.PI) / 5;
    assertHolds(
        Glyap.estimate(Ensemble.builder(1).drift(pulse), new double[] {1}, 5, options().build())
            .get(0),
        dose,
        1e-8);
    Ensemble noisy = Ensemble.builder(1).ito(pulse, new String[][] {{"0.01"}});
    assertHolds(
        Glyap.estimate(noisy, new double[] {1}, 5, options().particles(16).replicates(8).build())
            .get(0),
        dose,
        0.01);
  }

  @Test
  void aFixedStepIsTakenAndNamed() {
    Estimate fixed = Glyap.exponent(lorenz().withTimeStep(0.02), 1, options().steps(4096).build());
    assertHolds(fixed, 0.9056, 0.05);
    assertThat(fixed.details().get("time")).isCloseTo(0.02 * 4096, within(62.0));
    assertThat(fixed.explanation().get("skipped"))
        .singleElement()
        .asString()
        .contains("not in the interval");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Glyap.exponent(lorenz().withTimeStep(1), 1, options().build()))
        .withMessageContaining("too stiff");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ensemble.gaussian(2, 1).withTimeStep(1))
        .withMessageContaining("flow");
  }

  @Test
  void aSlopeThatIsUndefinedNamesTheUsersVariables() {
    Ensemble cusp = Ensemble.builder(1).state("height", "0", "sqrt(height)").jacobian();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Glyap.exponent(cusp, 1, options().build()))
        .withMessageContaining("height = 0");
  }

  /** The state shrinks and changes its sign, so it is positive in every other step. */
  @Test
  void aPopulationKeepsAFadingStateOffItsKink() {
    Ensemble fading =
        Ensemble.builder(1)
            .random("u", "uniform(0.1, 0.2)")
            .state("x", "1", "-u*x")
            .formulas(new String[][] {{"if(x > 0, 4, 1)"}});
    Population population = Population.of(fading, 1, options().particles(16).build());
    IntStream.range(0, 1000).forEach(step -> population.step());
    assertThat(population.step() + population.step()).isCloseTo(Math.log(4), within(1e-12));
  }

  @Test
  void convergenceEndsWithTheAnswerItself() {
    Options options = options().tolerance(0.02).build();
    List<List<Estimate>> runs =
        Glyap.convergence(each -> Glyap.lyapunov(lorenz(), 1, each), options);
    assertThat(runs.stream().map(run -> run.get(0).details().get("steps")).toList())
        .hasSizeGreaterThan(4)
        .isSorted();
    assertThat(runs.get(runs.size() - 1))
        .hasToString(Glyap.lyapunov(lorenz(), 1, options).toString());
    assertThat(
            Glyap.convergence(
                each -> Glyap.estimate(Ensemble.gaussian(2, 1), new double[] {2}, each), options))
        .hasSize(1);
  }

  /** On the unit circle, |x| is below w for the share 2·asin(w)/π of the time. */
  @Test
  void aPulseOfTheStateIsNotSteppedOver() {
    Ensemble pulsed =
        Ensemble.builder(1)
            .flow("x", "0", "y", "0")
            .flow("y", "1", "-x", "0")
            .drift(new String[][] {{"if(abs(x) < 0.001, 1000, 0)"}});
    assertHolds(
        Glyap.exponent(pulsed, 1, options().particles(1).steps(1 << 16).build()),
        2000 * Math.asin(0.001) / Math.PI,
        0.1);
  }

  @Test
  void aSizeThatWasLostLeavesTheIntervalOpen() {
    Ensemble dip = Ensemble.builder(1).flow("x", "1", "x*(1 + 30*sin(t/10) - x)", "0").jacobian();
    Estimate estimate = Glyap.exponent(dip, 1, options().particles(1).steps(8192).build());
    assertThat(estimate.halfWidth()).isInfinite();
    assertThat(estimate.warnings()).anyMatch(warning -> warning.message().contains("grew again"));
  }

  /** Kepler's problem is integrable, but the errors at each close pass amplify one another. */
  @Test
  void pathsThatNeverPartAreNotChaotic() {
    Ensemble comet =
        Ensemble.builder(4)
            .flow("x", "1", "u", "0")
            .flow("y", "0", "v", "0")
            .flow("u", "0", "-x/(x^2 + y^2)^1.5", "0")
            .flow("v", "0.01", "-y/(x^2 + y^2)^1.5", "0")
            .jacobian();
    assertThat(Glyap.exponent(comet, 1, options().particles(8).steps(1 << 15).build()).low())
        .isNegative();
  }

  /** The mean of the root process is its level. */
  @Test
  void aRootOfTheStateDoesNotShortenTheSteps() {
    Ensemble rates =
        Ensemble.builder(1)
            .flow("x", "0.04", "0.5*(0.04 - x)", "0.19*sqrt(x)")
            .ito(new String[][] {{"-x"}});
    assertHolds(Glyap.exponent(rates, 1, options().tolerance(2e-3).build()), -0.04, 2e-3);
  }

  /** On the unit circle the mean of x² is a half. */
  @Test
  void aGrowthThatALimitCycleSteersHasOneProduct() {
    Ensemble steered =
        Ensemble.builder(1)
            .flow("x", "0.5", "y + x*(1 - x^2 - y^2)", "0")
            .flow("y", "0", "-x + y*(1 - x^2 - y^2)", "0")
            .drift(new String[][] {{"x^2"}});
    assertHolds(Glyap.estimate(steered, 2, options().tolerance(0.01).build()), 1, 0.01);
  }
}
