package org.glyap.internal.sampled.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReplicateMeanTest {
  @Test
  void theMeanOfReplicatesIsThatOfTheirValues() {
    double[] logs =
        IntStream.range(0, 32)
            .mapToDouble(i -> -3000 + Math.log(i % 2 == 0 ? 0.9 : 1.1) / Math.log(2))
            .toArray();
    ReplicateMean mean = ReplicateMean.of(logs, 1e9, 1);
    assertThat(mean.log()).isCloseTo(-3000 * Math.log(2), within(1e-9));
    // Student's 2.04, times 0.1 over the root of 31.
    assertThat(mean.relative().above()).isBetween(0.036, 0.045);
    assertThat(mean.erratic()).isFalse();
  }

  @Test
  void oneReplicateThatCarriesTheMeanIsErratic() {
    double[] logs = new double[32];
    Arrays.fill(logs, -50);
    logs[7] = -30;
    assertThat(ReplicateMean.of(logs, 1e9, 1).erratic()).isTrue();
  }
}
