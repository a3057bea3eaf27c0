package org.glyap.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class LoopCodeTest {
  private final Row[] rows = Arithmetic.DOUBLE.tile(4096).rows(1);

  private static CompiledLoop scaling(double factor, int offset) {
    LoopBuilder loop = new LoopBuilder();
    loop.store(
        loop.apply(LoopBuilder.Kind.MULTIPLY, loop.load(0, 0), loop.constant(factor)), 0, offset);
    return loop.build();
  }

  @Test
  void loopsThatDifferOnlyInConstantsShareTheirClass() {
    rows[0].set(0, 7);
    scaling(2, 0).run(false, rows, 1);
    scaling(3, 0).run(false, rows, 1);
    assertThat(rows[0].get(0)).isEqualTo(42);
    assertThat(scaling(2, 0).code(rows)).isSameAs(scaling(3, 0).code(rows));
  }

  @Test
  void classesThatNothingHoldsAreUnloaded() {
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    long before = classes.getUnloadedClassCount();
    for (int offset = 1; offset <= 3 * LoopCode.MOST_KEPT; offset++) {
      scaling(2, offset).run(false, rows, 1);
    }
    System.gc();
    assertThat(classes.getUnloadedClassCount() - before).isGreaterThanOrEqualTo(LoopCode.MOST_KEPT);
  }
}
