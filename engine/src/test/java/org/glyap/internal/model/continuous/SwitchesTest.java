package org.glyap.internal.model.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.model.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SwitchesTest {
  private static Switches of(String drift) {
    return new Switches(Models.flow(drift).quiet().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "if(t > 3, t < 3.000001, 0); 3; 3.000001",
        "mod(t, 10) < 0.1; 0.1; 10",
        "sign(sin(pi*t)); 1; 2",
        "floor(t^2); 1; 1.4142135623730951",
        "exp(-((t - 7)/1e-4)^2) + abs(t - 2); 2; 7",
        "1/(1 + (1e3*(t - 5))^2) + max(t, 6); 5; 6",
        "sin(pi*t)^100; 0.5; 1.5"
      })
  void findsEachJumpBendAndPeak(String drift, double first, double second) {
    Switches switches = of(drift);
    assertThat(switches.after(0)).isCloseTo(first, within(1e-14));
    assertThat(switches.after(switches.after(0))).isCloseTo(second, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cos(t)^2", "exp(-t)", "1/(1 + t)", "t > -1"})
  void aMildFormulaHasNone(String drift) {
    assertThat(of(drift).after(0)).isInfinite();
  }
}
