package org.glyap.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.exact.replica.Replica;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Variance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalEstimatorTest {
  /** Pollicott (2010), and collocation with Chebyshev polynomials. */
  @ParameterizedTest
  @CsvSource({"0, 1.1433110351029492", "-2, -2.2242738361", "0.5, 0.5755590173"})
  void itGivesTenDigitsOfAPositivePair(double q, double truth) {
    Result result = LocalEstimator.estimate(Jobs.of(Models.POSITIVE).job(), q, false);
    assertThat(result.halfWidth()).isLessThan(1e-10);
    assertThat(result.value()).isCloseTo(truth, within(q == 0 ? 2 * result.halfWidth() : 1e-10));
    assertThat(result.sumsDraws()).isTrue();
  }

  @Test
  void theVarianceOfAChainOfScalarsHasItsCorrelations() {
    // Logarithms 0 and 1 with shares 3/4 and 1/4, and the correlation 0.6.
    Variance variance =
        LocalEstimator.estimate(Jobs.of(Models.chain(0.1, 0.3, 1, 1, Math.E)).job(), 0, false)
            .variance()
            .orElseThrow();
    assertThat(variance.halfWidth()).isLessThan(0.03);
    assertThat(variance.value()).isCloseTo(0.1875 * 1.6 / 0.4, within(2 * variance.halfWidth()));
  }

  @Test
  void matricesOfBothSignsAgreeWithTheReplicaMatrix() {
    Job job =
        Jobs.of(Models.set(3, 1, -2, 0, 1, 1, 1, 0, 1, -1, 2, 0, 1, -1, 1, 0, 1, 1, 1))
            .tolerance(1e-7)
            .job();
    Jobs.assertHolds(
        LocalEstimator.estimate(job, 4, false),
        new Replica(job, 4, new Goal(0, 1e9)).exponent().value(),
        1e-7);
  }

  @Test
  void oneVariableIsSummedByQuadratureAndFourAreDrawn() {
    Job few = Jobs.of(Models.formulas("0.07*z^2 + 0.85|0.05;z^2|0", "z ~ normal(0, 1)")).job();
    Jobs.assertHolds(LocalEstimator.estimate(few, 0, false), -0.0404607829732516, 1e-9);
    Job many =
        Jobs.of(
                Models.formulas(
                    "a|b;c|d",
                    "a ~ uniform(0, 1)",
                    "b ~ uniform(1, 2)",
                    "c ~ lognormal(0, 0.2)",
                    "d ~ uniform(0, 0.5)"))
            .tolerance(1e-4)
            .job();
    Result drawn = LocalEstimator.estimate(many, 2, false);
    Jobs.assertHolds(drawn, new Replica(many, 2, new Goal(0, 1e9)).exponent().value(), 1e-4);
    assertThat(drawn.sumsDraws()).isFalse();
  }

  @Test
  void itRefusesWhatItCannotFitAndOnTrialWhatWouldNotPay() {
    assertThatThrownBy(
            () ->
                LocalEstimator.estimate(
                    Jobs.of(Models.set(2, 1, 1, 0, 2, 3, 1, 0, 1)).job(), 1.5, false))
        .isInstanceOf(Inapplicable.class)
        .hasMessageContaining("blocks");
    assertThatThrownBy(
            () ->
                LocalEstimator.estimate(
                    Jobs.of(Models.formulas("s", "z ~ normal(0, 1)", "s = s/2 + z")).job(),
                    0,
                    false))
        .hasMessageContaining("independent");
    assertThatThrownBy(
            () -> LocalEstimator.estimate(Jobs.of(Models.POSITIVE).tolerance(0.01).job(), 0, true))
        .hasMessageContaining("too long");
  }

  @Test
  void theThreadsChangeNoBit() {
    assertThat(
            LocalEstimator.estimate(Jobs.of(Models.POSITIVE).threads(2).job(), 1.5, false).value())
        .isEqualTo(LocalEstimator.estimate(Jobs.of(Models.POSITIVE).job(), 1.5, false).value());
  }

  @Test
  void aLatticeIsNotTrustedWithAPole() {
    Job job = Jobs.of(Models.formulas("1 + 1e-9/(1 - cos(u))", "u ~ uniform(-1, 2)")).job();
    assertThatThrownBy(() -> LocalEstimator.estimate(job, 1, false)).hasMessageContaining("pole");
  }

  /** The paper's sine map with b = π/8; the value is from the transfer operator. */
  @Test
  void theRuleIsRefinedForTheFittedFunction() {
    Job job =
        Jobs.of(
                Models.formulas(
                    "1|pi*cos(u);pi/8*cos(v)|1 + pi^2/8*cos(u)*cos(v)",
                    "u ~ uniform(0, 2*pi)",
                    "v ~ uniform(0, 2*pi)"))
            .tolerance(1e-3)
            .job();
    Jobs.assertHolds(LocalEstimator.estimate(job, -1, false), -0.07353235, 1e-3);
  }
}
