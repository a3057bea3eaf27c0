package org.glyap.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import org.junit.jupiter.api.Test;

class FadingTest {
  private static BitSet of(String matrix, String... state) {
    return Fading.variables(
        Capability.STATE.of(Models.formulas(matrix, state)).orElseThrow().written());
  }

  @Test
  void needsAKinkAtAStateThatRestsAtZero() {
    assertThat(of("1 + (x > 0)", "x = -x/2")).isEqualTo(BitSet.valueOf(new long[] {1}));
    assertThat(of("1 + (x > 1)", "x = -x/2").isEmpty()).isTrue();
    assertThat(of("1 + (x > 0)", "x = 1 - x/2").isEmpty()).isTrue();
  }

  @Test
  void takesInWhatFeedsTheKinkButNotWhatOnlyScalesIt() {
    assertThat(of("1 + (x > 0)", "x = y*r", "y = -x", "r = 4*r*(1 - r)").stream()).contains(0, 1);
    assertThat(of("1 + (x > 0)", "x = -x*r", "r = 4*r*(1 - r)").stream()).containsExactly(0);
  }
}
