package org.glyap.internal.sampled.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.VectorLength;
import org.junit.jupiter.api.Test;

class ReproductiveValuesTest {

  @Test
  void theyBeginWithTheLengthAndEndWithTheLeftPerronVector() {
    List<double[]> covectors =
        ReproductiveValues.of(
            Jobs.of(Models.set(2, 1, 1, 1, 0)).job(), new VectorLength(new double[] {3, 4}, false));
    assertThat(covectors.get(0)).containsExactly(new double[] {0.6, 0.8}, within(1e-8));
    double[] earliest = covectors.get(covectors.size() - 1);
    assertThat(earliest[0] / earliest[1]).isCloseTo((1 + Math.sqrt(5)) / 2, within(1e-7));
  }

  @Test
  void matricesWithBothSignsHaveNone() {
    assertThat(
            ReproductiveValues.of(
                Jobs.of(Models.set(2, 1, -1, 1, 0)).job(), VectorLength.EUCLIDEAN))
        .isEmpty();
  }
}
