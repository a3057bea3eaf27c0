package org.glyap.internal.exact.asymptote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Sizes;
import org.junit.jupiter.api.Test;

class ConeSearchTest {
  @Test
  void twoShearsInALargeSpaceGrowAsTheGoldenRatio() {
    int half = 40;
    int d = 2 * half;
    double[][] shears = {{1, 1, 0, 1}, {1, 0, 1, 1}};
    double[] entries = new double[2 * d * d];
    // Each entry of a shear becomes a block that takes the mean.
    Arrays.setAll(entries, e -> shears[e / d / d][e / d % d / half * 2 + e % d / half] / half);
    Result kappa =
        Asymptote.of(Jobs.of(Models.set(d, entries)).job(), new Goal(1e-2, 5e7), Sizes.AUTOMATIC);
    double golden = Math.log((1 + Math.sqrt(5)) / 2);
    assertThat(kappa.value()).isCloseTo(golden, within(1e-10));
    assertThat(kappa.high()).isBetween(golden, golden + 0.02);
    assertThat(kappa.product()).containsExactlyInAnyOrder(0, 1);
  }
}
