package org.glyap.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestOnKinkTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "jacobian; max(0, 1 - x); 1; true",
        "jacobian; max(0, 1 - x); 0.9; false",
        "jacobian; (1 - x)^2; 1; false",
        "if(x > 1, 1, 0); 1 - x; 1; false"
      })
  void onlyAJumpOfAJacobianCounts(String drift, String rate, double rest, boolean found) {
    StateFormulas flow = Models.flow(drift, "x' = " + rate).quiet().orElseThrow();
    assertThat(RestOnKink.of(flow, new double[] {rest}).isPresent()).isEqualTo(found);
  }
}
