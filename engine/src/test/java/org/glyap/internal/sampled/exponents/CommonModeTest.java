package org.glyap.internal.sampled.exponents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.run.BatchMeans;
import org.junit.jupiter.api.Test;

class CommonModeTest {
  /** Of one frame whose base-2 log growth is the time, plus a wave. */
  private static double bias(double amplitude, double noise) {
    CommonMode mode = new CommonMode(1, 1);
    for (int step = 1; step <= 1000; step++) {
      if (mode.isDue(step)) {
        mode.read(
            step,
            new double[][] {{step}},
            new Row[] {new Row(new double[] {amplitude * Math.sin(step / 5.0)})});
      }
    }
    return CommonMode.bias(
        List.of(mode),
        0,
        BatchMeans.independent(new double[] {Math.log(2) - noise, Math.log(2) + noise}),
        1000);
  }

  @Test
  void isTheRangeOfTheWaveOverTheLength() {
    assertThat(bias(10, 0)).isCloseTo(20 * Math.log(2) / 1000, within(1e-4));
  }

  @Test
  void isNothingWhereNoiseExplainsTheWave() {
    assertThat(bias(10, 0.01)).isZero();
  }
}
