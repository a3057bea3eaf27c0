package org.glyap.internal.sampled.exponents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordFrameTest {
  private static final int D = 11;
  private static final int STEPS = 300;

  private static double[] growth(double[] entries, int k) {
    return new RecordFrame(new Matrices(D, entries), k, place -> place / D == place % D ? 1 : 0)
        .growthAt(STEPS, Kernels.SCALAR, Clock.UNLIMITED);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, D})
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
  void aSingularMatrixEndsTheLastVector() {
    double[] entries = new SplittableRandom(1).doubles(STEPS * D * D, -1, 1).toArray();
    Arrays.fill(entries, 100 * D * D, 100 * D * D + D, 0);
    double[] growth = growth(entries, D);
    assertThat(growth[D - 2]).isFinite();
    assertThat(growth[D - 1]).isEqualTo(Double.NEGATIVE_INFINITY);
  }
}
