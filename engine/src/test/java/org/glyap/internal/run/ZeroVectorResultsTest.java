package org.glyap.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.glyap.internal.base.Concern;
import org.junit.jupiter.api.Test;

class ZeroVectorResultsTest {
  private static final double NONE = Double.NEGATIVE_INFINITY;

  @Test
  void aFlattenedVectorIsBelowTheLastThatWasFound() {
    Result lower =
        ZeroVectorResults.flattened("brute", List.of(Jobs.sampled(5, 1), Jobs.sampled(2, 1)));
    assertThat(List.of(lower.value(), lower.low(), lower.high())).containsExactly(NONE, NONE, 3.0);
    assertThat(Jobs.concerns(lower)).containsExactly(Concern.RANK_LOST);
  }

  @Test
  void aTopVectorThatWentToZeroProvesNothing() {
    Result top = ZeroVectorResults.flattened("brute", List.of());
    assertThat(top.isUnknown()).isTrue();
    assertThat(Jobs.concerns(top)).containsExactly(Concern.ZERO_STRETCH);
  }
}
