package org.glyap.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WrapperTest {
  private record Unchanged(Model base) implements Wrapper {}

  private final Model wrapper = new Unchanged(Models.POSITIVE);

  @Test
  void itTakesTheStepsOfItsBase() {
    assertThat(wrapper.dimension()).isEqualTo(2);
    assertThat(wrapper.rows()).isEqualTo(2);
    assertThat(wrapper.draws()).isEqualTo(1);
    assertThat(wrapper.cost()).isEqualTo(Models.POSITIVE.cost());
    assertThat(Models.moved(wrapper, 0.1, 1, 0)).containsExactly(2, 1);
    assertThat(Models.moved(wrapper, 0.9, 1, 0)).containsExactly(3, 2);
  }

  @Test
  void itInheritsNoProof() {
    assertThat(Models.POSITIVE.traits()).isNotEmpty();
    assertThat(wrapper.traits()).isEmpty();
    assertThat(Capability.FINITE_SET.isIn(wrapper)).isFalse();
    assertThat(Capability.SOURCE.of(wrapper)).containsSame(Models.POSITIVE);
  }
}
