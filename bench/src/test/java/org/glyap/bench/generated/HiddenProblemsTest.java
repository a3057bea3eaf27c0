package org.glyap.bench.generated;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A quick part of what {@code bench calibrate --filter hidden} measures. */
class HiddenProblemsTest {
  /** Quick problems of most kinds, among them some that were once wrong with no warning. */
  private static final int[] NUMBERS = {18, 22, 24, 28, 29, 39, 46, 47, 52, 53, 54, 56, 57, 70, 85};

  @Test
  void noneMissesWithoutAWarning() {
    List<String> lies =
        IntStream.of(NUMBERS)
            .mapToObj(Hidden::trial)
            .filter(Trial::lied)
            .map(trial -> trial.seed() + ": " + trial.story())
            .toList();
    assertThat(lies).isEmpty();
  }
}
