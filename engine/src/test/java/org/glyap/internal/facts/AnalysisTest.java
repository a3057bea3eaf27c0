package org.glyap.internal.facts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Jobs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisTest {
  private static Formulas scalar(String formula, String law) {
    return Formulas.of(Models.formulas(formula, "x ~ " + law)).orElseThrow();
  }

  @Test
  void validatedQuadratureFindsAPeakThatNoRuleWouldMeet() {
    ValidatedQuadrature mean =
        new ValidatedQuadrature(
            scalar("1 + 1e6*exp(-((x - 0.3141)/1e-6)^2)", "uniform(0, 1)"),
            1e-10,
            2e6,
            Clock.UNLIMITED);
    assertThat(mean.error().toDouble()).isLessThan(1e-7);
    assertThat(mean.value().toDouble())
        .isCloseTo(1 + Math.sqrt(Math.PI), within(1e-9 + mean.error().toDouble()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 + x^2 | student(3) | 1.5",
        "1/x | uniform(0, 1) | 1",
        "exp(x) | exponential(2) | 2"
      })
  void aProofAndAProbeFindTheSameFirstInfiniteMoment(String formula, String law, double first) {
    assertThat(new LeadingTerms(scalar(formula, law), Clock.UNLIMITED).firstInfinite(10))
        .isCloseTo(first, within(1e-8));
    TailProbe probe = new TailProbe(scalar(formula, law).model(), Clock.UNLIMITED);
    assertThat(List.of(probe.diverges(0.95 * first), probe.diverges(1.25 * first)))
        .containsExactly(false, true);
  }

  @Test
  void anInvariantSubspaceIsFoundInAnyBasis() {
    Subspaces.Split split =
        new Facts(Models.set(2, 2, 1, 0, 3, 4, 1, 3, 2), Clock.UNLIMITED).subspace().orElseThrow();
    // The rows of each sum to one number, so (1, 1) is kept.
    assertThat(split.inner().get(0)[0]).isCloseTo(split.inner().get(0)[1], within(1e-9));
    assertThat(new Facts(Models.POSITIVE, Clock.UNLIMITED).isIrreducible()).isTrue();
  }

  @Test
  void aSearchThatIsCutShortProvesNothingAndIsNamed() {
    Facts facts = new Facts(Models.POSITIVE, Jobs.stoppingAfter(0));
    assertThat(facts.isIrreducible()).isFalse();
    assertThat(facts.unfinished(1)).containsExactly("the search for invariant subspaces");
  }

  @Test
  void onlyACompleteFactIsKept() {
    Facts facts = new Facts(Models.POSITIVE, Clock.UNLIMITED);
    Fact<Integer> fact = new Fact<>();
    AtomicInteger tries = new AtomicInteger();
    assertThat(
            Stream.generate(
                    () -> facts.once(fact, "key", tries::incrementAndGet, value -> value > 1))
                .limit(3))
        .containsExactly(1, 2, 2);
    assertThat(facts.of(Models.SINE).once(fact, "key", tries::incrementAndGet)).isEqualTo(3);
  }

  @Test
  void oneRepeatedProductBoundsAMoment() {
    assertThat(new PeriodicProducts(Models.set(1, 1, 5)).lowerBound(2))
        .isCloseTo(Math.log(25 / 2.0), within(1e-9));
  }
}
