package org.glyap.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThresholdTest {
  @ParameterizedTest
  @ValueSource(strings = {"2%", "2", "0.02", ".02"})
  void twoPercentHasSeveralSpellings(String text) {
    assertThat(new Threshold().convert(text)).isEqualTo(0.02);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "0.5%", "0.5", "-2%", "2,5%", "NaN", ""})
  void whatCannotBeFoundIsRefused(String text) {
    assertThatThrownBy(() -> new Threshold().convert(text)).hasMessageContaining("from 1%");
  }
}
