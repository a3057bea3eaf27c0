package org.glyap.internal.math.linear;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BisectionTest {
  @Test
  void enoughHalvingsFindTheFirstDoubleThatHolds() {
    assertThat(Bisection.boundary(x -> x >= Math.PI, 0, 4, 1000)).isEqualTo(Math.PI);
    assertThat(Bisection.boundary(x -> x <= -Math.E, 0, -4, 1000)).isEqualTo(-Math.E);
  }

  @Test
  void fewHalvingsEndOnTheSideThatHolds() {
    // √2 lies between 11/8 and 12/8.
    assertThat(Bisection.boundary(x -> x * x > 2, 1, 2, 3)).isEqualTo(1.5);
    assertThat(Bisection.boundary(x -> x * x < 2, 2, 1, 3)).isEqualTo(1.375);
  }
}
