package org.glyap.internal.model.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.model.Models;
import org.glyap.internal.model.StateFormulas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForcingSpanTest {
  private static StateFormulas of(String drift) {
    return Models.flow(drift, "x' = -x").quiet().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x; 0; 0",
        "x*cos(t/1000); 300; 7000",
        "t > 5000; 4999; 20000",
        "exp(-t); 2; 20",
        "x/(1 + t); 0; 0",
        "28 + 1e-6*t; Infinity; Infinity"
      })
  void spansTheSlowestChange(String drift, double least, double most) {
    assertThat(ForcingSpan.of(of(drift))).isBetween(least, most);
  }

  @Test
  void wavesMayShareAPeriod() {
    assertThat(ForcingSpan.period(of("cos(pi*t) + mod(t, 3)"))).isCloseTo(6, within(1e-12));
    assertThat(ForcingSpan.period(of("cos(t) + cos(pi*t)"))).isInfinite();
  }
}
