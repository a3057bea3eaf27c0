package org.glyap.internal.sampled.exponents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.Series;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordFrameTest {
  private static final int D = 11;
  private static final int STEPS = 300;

  private static LongFrame.Seen followed(double[] entries, int k, int burnIn) {
    double[] axes = Arrays.copyOf(Dense.identity(D), k * D);
    LongFrame.Schedule schedule = new LongFrame.Schedule(1, burnIn, 0, 7, STEPS, false);
    LongFrame frame =
        new RecordFrame(new Matrices(D, entries), axes, axes, schedule, KernelChoice.SCALAR);
    while (!frame.hasEnded()) {
      frame.advance(Clock.UNLIMITED);
    }
    return frame.record();
  }

  private static double[] growth(double[] entries, int k) {
    Series growth = followed(entries, k, 0).growth();
    return IntStream.range(0, k)
        .mapToDouble(j -> STEPS * BatchMeans.of(List.of(growth.column(j)), 0).mean())
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, D})
  void givesTheGrowthsOfAQrStepAtEveryMatrix(int k) {
    double[] entries = new SplittableRandom(1).doubles(STEPS * D * D, -1, 1).toArray();
    RealMatrix frame = MatrixUtils.createRealIdentityMatrix(D);
    double[] expected = new double[k];
    for (double[] matrix : new Matrices(D, entries).list()) {
      QRDecomposition step =
          new QRDecomposition(MatrixUtils.createRealMatrix(Dense.rows(matrix, D)).multiply(frame));
      frame = step.getQ();
      Arrays.setAll(expected, j -> expected[j] + Math.log(Math.abs(step.getR().getEntry(j, j))));
    }
    assertThat(growth(entries, k)).containsExactly(expected, within(1e-6));
  }

  @Test
  void aSingularMatrixEndsTheLastVectorUnlessItIsInTheBurnIn() {
    double[] entries = new SplittableRandom(1).doubles(STEPS * D * D, -1, 1).toArray();
    Arrays.fill(entries, 100 * D * D, 100 * D * D + D, 0);
    assertThat(followed(entries, D, 100).usable()).isEqualTo(D - 1);
    assertThat(followed(entries, D, 101).usable()).isEqualTo(D);
  }
}
