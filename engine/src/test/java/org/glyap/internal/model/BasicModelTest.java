package org.glyap.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.glyap.internal.math.linear.Matrices;
import org.junit.jupiter.api.Test;

class BasicModelTest {
  @Test
  void aStateStartsAtZeroAndNothingIsDrawnOrProved() {
    BasicModel model = new Recorded(Matrices.of(2, new double[] {1, 2, 3, 4}));
    assertThat(model.particle(new double[] {0.6, 0.8})).containsExactly(0.6, 0.8, 0);
    assertThat(model.draws()).isZero();
    assertThat(model.chances()).isEmpty();
    assertThat(model.traits()).isEmpty();
  }
}
