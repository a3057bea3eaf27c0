package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplicaTest {
  private static final Options REPLICA = Examples.using(Method.REPLICA).build();

  @ParameterizedTest
  @CsvSource({
    "sine2d, 2, 3.2701113991",
    "sine2d, 12, 25.6175779695",
    "sine2d, -4, 3.2701113991",
    "unequal, 8, 5.2832057657",
    "sine3d, 8, 11.9841798783",
    "sine3d, -5, 4.8133978827",
    "sine3d, -7, 10.8375289042",
    "gaussian-symmetric, 4, 4.3995029639",
    "gaussian, 4, 4.3820266347",
    "fibonacci, 4, 1.2788802778",
    "pollicott, 2, 2.3472947554"
  })
  void referenceValues(String model, double q, double truth) {
    Examples.assertAgrees(Glyap.estimate(Examples.named(model), q, REPLICA), truth, 1e-10);
  }

  @Test
  void anOddOrderOfNonNegativeMatricesIsTheMeanMatrix() {
    Examples.assertAgrees(
        Glyap.estimate(Examples.named("pollicott"), 1, REPLICA),
        Math.log((3.5 + Math.sqrt(8.25)) / 2),
        1e-10);
  }

  @Test
  void highOrdersAgreeWithTheOperator() {
    Estimate operator =
        Glyap.estimate(
            Examples.SINE2D, 40, Examples.using(Method.OPERATOR).tolerance(1e-6).build());
    assertThat(Glyap.estimate(Examples.SINE2D, 40, REPLICA).value())
        .isBetween(operator.low(), operator.high());
  }

  @Test
  void refusalsNameAnotherMethod() {
    assertThatThrownBy(() -> Glyap.estimate(Examples.SINE2D, 3, REPLICA))
        .hasMessageContainingAll("even", "operator");
    assertThatThrownBy(() -> Glyap.estimate(Ensemble.gaussian(8, 1), 20, REPLICA))
        .hasMessageContainingAll("limit is 2000", "guided");
  }
}
