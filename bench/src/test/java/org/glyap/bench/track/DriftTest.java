package org.glyap.bench.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class DriftTest {
  @Test
  void aSlowRoundLeavesNoTrace() {
    List<List<Double>> ratios =
        Drift.overLast(List.of(List.of(30.0, 45.0, 33.0), List.of(10.0, 15.0, 11.0)));
    assertThat(ratios.get(0)).allSatisfy(ratio -> assertThat(ratio).isCloseTo(3, within(1e-12)));
    assertThat(ratios.get(1)).allSatisfy(ratio -> assertThat(ratio).isCloseTo(1, within(1e-12)));
  }

  @Test
  void theLastCommitKeepsItsOwnBadLuck() {
    List<Double> level = List.of(10.0, 10.0, 10.0);
    List<List<Double>> ratios =
        Drift.overLast(List.of(level, level, level, level, List.of(10.0, 16.0, 10.0)));
    assertThat(ratios.get(4).get(1)).isCloseTo(1.6, within(1e-12));
    assertThat(ratios.get(0)).allSatisfy(ratio -> assertThat(ratio).isBetween(0.9, 1.1));
  }
}
