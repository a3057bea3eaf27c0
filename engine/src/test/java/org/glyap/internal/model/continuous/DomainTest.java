package org.glyap.internal.model.continuous;

import static org.assertj.core.api.Assertions.assertThat;

import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DomainTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 - x & sqrt(x); 0; Infinity",
        "1 - 2*x & sqrt(x*(1 - x)); 0; 1",
        "-x & x; -Infinity; Infinity",
        "-x & sqrt(x); -Infinity; Infinity",
        "1 - x & 1 + sqrt(x); -Infinity; Infinity"
      })
  void anEndNeedsANoiseThatVanishesAndARateThatPointsIn(String equation, double low, double high) {
    Flow flow = (Flow) Models.flow("x", "x' = " + equation);
    assertThat(Domain.of(flow.written())).containsExactly(new Domain(low, high));
  }

  @Test
  void anExtremeDrawStaysInside() {
    Model steps = Models.flow("x", "x' = 1 - 2*x & sqrt(x*(1 - x))").steps(0.1);
    for (double draw : new double[] {1e-12, 1 - 1e-12}) {
      assertThat(Models.moved(steps, draw, steps.particle(new double[] {1}))[1])
          .isStrictlyBetween(0.0, 1.0);
    }
  }
}
