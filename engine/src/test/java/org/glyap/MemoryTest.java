package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryTest {
  private static Options.Builder options() {
    return Options.builder().seed(1).kernel(KernelMode.SCALAR);
  }

  private static Options brief(int particles, int steps) {
    return options().particles(particles).steps(steps).build();
  }

  private static String[][] scalar(String formula) {
    return new String[][] {{formula}};
  }

  private static Ensemble.Builder normal(int d) {
    return Ensemble.builder(d).random("z", "normal(0, 1)");
  }

  private static void assertHolds(Estimate estimate, double truth, double widest) {
    assertThat(estimate.value())
        .as("%s", estimate)
        .isCloseTo(truth, within(2 * estimate.halfWidth() + 1e-11));
    assertThat(estimate.halfWidth()).isLessThanOrEqualTo(widest);
  }

  private static Estimate lambda(Ensemble ensemble, Options options) {
    return Glyap.exponent(ensemble, 1, options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 < 2; 1",
        "2 < 2; 0",
        "2 <= 2; 1",
        "1 + 2 > 2; 1",
        "2 >= 3; 0",
        "3 >= 3; 1",
        "if(-2, 5, log(-1)); 5",
        "if(1 > 2, 1/0, 7); 7"
      })
  void comparesConstants(String formula, double value) {
    assertThat(Ensemble.builder(1).evaluate(formula)).isEqualTo(value);
  }

  @Test
  void aBranchNeedNotBeDefinedWhereItIsNotTaken() {
    Ensemble model =
        Ensemble.builder(1).random("u", "uniform(-1, 1)").formulas(scalar("if(u > 0, sqrt(u), 2)"));
    assertHolds(Glyap.estimate(model, 2, options().build()), Math.log(2.25), 1e-9);
    assertHolds(Glyap.estimate(model, 2, brief(512, 100)), Math.log(2.25), 2e-2);
  }

  private static Ensemble growingBy(String next) {
    return normal(1).random("u", "uniform(0, 1)").state("x", "1", next).formulas(scalar("exp(x)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"tanh(3*x) + 0.2*z; 0", "if(u < 1e-7, 1 - x, x); 0.5"})
  void aStateThatCanRestElsewhereLeavesTheIntervalOpen(String next, double truth) {
    Estimate estimate = lambda(growingBy(next), brief(64, 200));
    assertThat(truth).isBetween(estimate.low(), estimate.high());
    assertThat(estimate.warnings()).extracting(Warning::code).contains("several-regimes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"tanh(3*x) + 0.4*z; 0", "if(u < 0.002, 1 - x, x); 0.5"})
  void oneThatToursItsPlacesIsWaitedFor(String next, double truth) {
    assertHolds(lambda(growingBy(next), brief(256, 2000)), truth, 0.15);
  }

  /** Staying in the rare regime is worth 0.9·√e for each step. */
  @Test
  void aRareRegimeInAStateIsNotTakenForNone() {
    Estimate estimate =
        Glyap.estimate(growingBy("if(x > 0.5, u > 0.1, u < 1e-10)"), 0.5, brief(64, 100));
    assertThat(0.5 + Math.log(0.9)).isBetween(estimate.low(), estimate.high());
  }

  @Test
  void aBurnInThatAStateOutlastsLeavesAMomentOpen() {
    Options brief = options().particles(256).steps(200).burnIn(100).replicates(4).build();
    Estimate estimate = Glyap.estimate(growingBy("0.999*x + 0.0001*z"), -1, brief);
    assertThat(0.005).isBetween(estimate.low(), estimate.high());
    assertThat(estimate.warnings()).extracting(Warning::code).contains("start-not-forgotten");
  }

  /** Both matrices are multiples of a rotation, so two steps multiply ‖x‖² by 4·e^(0.4z). */
  @Test
  void regimesMayTakeTurns() {
    Ensemble seasons =
        normal(2)
            .markov(
                new String[][][] {
                  {{"0", "2"}, {"-2", "0"}}, {{"exp(0.2*z)", "0"}, {"0", "exp(0.2*z)"}}
                },
                new double[][] {{0, 1}, {1, 0}});
    assertHolds(Glyap.estimate(seasons, 2, brief(256, 1000)), Math.log(2) + 0.04, 0.01);
  }

  @Test
  void aChangeThatComesAfterTheProbeWidensTheInterval() {
    Ensemble aging =
        Ensemble.builder(1).state("t", "0", "t + 1").formulas(scalar("if(t < 3000, 1, 2)"));
    Estimate estimate = lambda(aging, brief(32, 33000));
    assertThat(Math.log(2)).isBetween(estimate.low(), estimate.high());
  }

  @Test
  void keywordsAreStillNames() {
    assertThat(
            Ensemble.builder(1)
                .parameter("if", 2)
                .parameter("ou", 3)
                .evaluate("if(if < ou, if*ou, 0)"))
        .isEqualTo(6);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ensemble.builder(1).evaluate("0 < 1 < 2"))
        .withMessageContaining("do not chain");
  }

  @Test
  void resamplingCopiesTheState() {
    Ensemble model = normal(1).state("x", "3", "0.8*x + 0.05*z").formulas(scalar("exp(x)"));
    assertHolds(Glyap.estimate(model, 2, brief(1024, 800)), 0.125, 6e-3);
  }

  @Test
  void pathsFromOneStartPartUnderChaos() {
    Ensemble tent =
        Ensemble.builder(1)
            .state("x", "0.3", "if(x < 0.25, 4*x, (1 - x)*4/3)")
            .formulas(scalar("if(x < 0.25, 4, 4/3)"));
    Estimate estimate = lambda(tent, brief(64, 4000));
    assertHolds(estimate, Math.log(4) / 4 + 0.75 * Math.log(4.0 / 3), 1e-2);
    assertThat(estimate.warnings()).isEmpty();
    Estimate moment = Glyap.estimate(tent, 1, brief(128, 200));
    assertThat(moment.warnings()).extracting(Warning::code).contains("clones-never-part");
    assertThat(Math.log(2)).isBetween(moment.low(), moment.high());
  }

  @Test
  void aSeasonThatAllPathsShareIsInTheInterval() {
    Ensemble model =
        Ensemble.builder(1)
            .state("t", "0", "if(t >= 99, 0, t + 1)")
            .formulas(scalar("if(t < 30, 2, 1)"));
    assertHolds(lambda(model, brief(32, 4321)), 0.3 * Math.log(2), 1e-2);
  }

  @Test
  void anOverflowNamesTheVariableAndTheStep() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ensemble.builder(1).state("x", "3", "x^2").formulas(scalar("x")))
        .withMessageContainingAll("'x'", "overflows at step 10 ");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                lambda(
                    Ensemble.builder(1)
                        .state("t", "0", "if(t < 4999, t + 1, 1/(t - 4999))")
                        .formulas(scalar("2 + sin(t)")),
                    brief(32, 6000)))
        .withMessageContainingAll("'t'", "at step 5000 ");
  }

  @Test
  void regimesWithEqualRowsAreAMixture() {
    String[][][] matrices = {{{"1 + z/10", "1"}, {"0", "1"}}, {{"1", "0"}, {"z", "1"}}};
    double[] chances = {0.3, 0.7};
    Estimate exact = Glyap.estimate(normal(2).finite(matrices, chances), 2, options().build());
    assertThat(exact.halfWidth()).isLessThan(1e-9);
    Ensemble chain = normal(2).markov(matrices, new double[][] {chances, chances});
    assertHolds(Glyap.estimate(chain, 2, brief(1024, 400)), exact.value(), 2e-2);
  }

  @Test
  void aRegimeWithAnInfiniteMomentIsNotAveragedAway() {
    String[][][] matrices = {{{"1", "1"}, {"0", "1"}}, {{"t", "0"}, {"1", "1"}}};
    Ensemble chain =
        Ensemble.builder(2)
            .random("t", "student(3)")
            .markov(matrices, new double[][] {{0.9, 0.1}, {0.9, 0.1}});
    assertThat(Glyap.estimate(chain, 4, brief(256, 100)).high()).isInfinite();
  }

  @Tag("long")
  @Test
  void processesAndWhiteNoiseAdd() {
    Ensemble model =
        Ensemble.builder(1)
            .process("a", "ou(0.3, 0.5)")
            .process("b", "ou(0.2, 1)")
            .ito(scalar("a + b"), scalar("0.3"));
    assertHolds(Glyap.estimate(model, 2, options().build()), 4 * (0.045 + 0.04) + 0.09, 1e-8);
    assertHolds(Glyap.estimate(model, 1.5, brief(512, 4000)), 2.25 * 0.085 + 0.375 * 0.09, 3e-2);
  }

  @Test
  void jumpsOfAScalarHaveTheirGeneratorsRoot() {
    Ensemble model =
        Ensemble.switching(new double[][][] {{{1}}, {{-2}}}, new double[][] {{-1, 1}, {3, -3}});
    assertHolds(
        Glyap.estimate(model, 1.5, options().tolerance(1e-5).build()),
        Math.sqrt(13.5625) - 2.75,
        1e-5);
    assertHolds(lambda(model, options().build()), 0.25, 1e-9);
  }

  @Test
  void theBlocksOfARecordCoverTheLimit() {
    SplittableRandom random = new SplittableRandom(1);
    int held = 0;
    for (int trial = 0; trial < 200; trial++) {
      double[][][] record = new double[2000][1][1];
      double x = 0;
      for (double[][] matrix : record) {
        x = 0.9 * x + random.nextDouble(-0.3, 0.3);
        matrix[0][0] = Math.exp(x);
      }
      Estimate estimate = lambda(Ensemble.finite(record).inOrder(), options().threads(1).build());
      held += estimate.low() <= 0 && 0 <= estimate.high() && estimate.halfWidth() < 0.2 ? 1 : 0;
    }
    assertThat(held).isGreaterThanOrEqualTo(180);
  }

  @Test
  void aShortRecordHasItsOwnRateAndNoInterval() {
    Estimate estimate =
        lambda(Ensemble.finite(new double[][][] {{{2}}, {{8}}}).inOrder(), options().build());
    assertThat(estimate.value()).isCloseTo(Math.log(4), within(1e-12));
    assertThat(estimate.high()).isInfinite();
  }
}
