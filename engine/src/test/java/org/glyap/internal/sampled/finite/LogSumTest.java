package org.glyap.internal.sampled.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.math.linear.Logs;
import org.junit.jupiter.api.Test;

class LogSumTest {
  @Test
  void logarithmsAddFarBelowTheLeastDouble() {
    assertThat(Logs.sum(-5000, -5000)).isCloseTo(-4999, within(1e-11));
    assertThat(Logs.sum(Logs.ZERO, 3)).isEqualTo(3);
    assertThat(Logs.sum(Logs.ZERO, Logs.ZERO)).isEqualTo(Logs.ZERO);
  }

  @Test
  void aRunningSumTakesItsTermsInAnyOrder() {
    LogSum sum = new LogSum();
    assertThat(sum.log()).isEqualTo(Logs.ZERO);
    for (double log : new double[] {-9000, -4000, -3999, -4000}) {
      sum.add(log);
    }
    assertThat(sum.log()).isCloseTo(-3998, within(1e-11));
  }
}
