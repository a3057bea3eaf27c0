package org.glyap.internal.rmc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OrderingTest {
  @Test
  void particlesAreSortedByCellAndKeepTheirOrderWithinOne() {
    Ordering ordering = new Ordering(6, 4);
    System.arraycopy(new char[] {3, 0, 3, 1, 0, 1}, 0, ordering.cells, 0, 6);
    // The second sort must not see the counts of the first.
    for (int sort = 0; sort < 2; sort++) {
      ordering.sort();
      assertThat(ordering.order).containsExactly(1, 4, 3, 5, 0, 2);
    }
  }
}
