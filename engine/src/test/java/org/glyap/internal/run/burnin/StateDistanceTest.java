package org.glyap.internal.run.burnin;

import static org.assertj.core.api.Assertions.assertThat;

import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Row;
import org.junit.jupiter.api.Test;

class StateDistanceTest {
  /**
   * Two variables after the first row. The second has these distances at times 1, 2, 4 and so on.
   */
  private static StateDistance seeing(double... distances) {
    StateDistance distance = new StateDistance(1, 2);
    Row[] first = Arithmetic.DOUBLE.tile(1).rows(3);
    Row[] second = Arithmetic.DOUBLE.tile(1).rows(3);
    for (int reading = 0; reading < distances.length; reading++) {
      Row.fill(new double[] {0, 5, 7}, first);
      Row.fill(new double[] {1, 5, 7 + distances[reading]}, second);
      distance.read(1L << reading, first, second, 1);
    }
    return distance;
  }

  @Test
  void aStateFadesAtAFiftiethAndIsGoneAtAThousandth() {
    StateDistance distance = seeing(5, 10, 0.21, 0.19, 0.011, 0.009);
    assertThat(distance.isOver()).isTrue();
    assertThat(distance.leastBurnIn()).isEqualTo(4);
    assertThat(distance.correlationTime()).isEqualTo(32 / 8.0);
  }

  @Test
  void noBurnInIsEnoughForAStateThatWasNotSeenToFade() {
    assertThat(seeing(5, 10, 0.21).leastBurnIn()).isEqualTo(Long.MAX_VALUE);
    assertThat(seeing(5, 10, 0.21, 0.19).leastBurnIn()).isEqualTo(4);
    assertThat(seeing(5, 10, 0.21, 0.19).isOver()).isFalse();
  }
}
