package org.glyap.internal.sampled.exponents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.glyap.internal.base.Team;
import org.glyap.internal.base.Threads;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.model.builtin.Gaussian;
import org.glyap.internal.model.wire.Wire;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Variance;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;

class LongFramesTest {
  @Test
  void thePivotsOfAnEliminationMultiplyToTheDeterminant() {
    int d = 19;
    double[] matrix = new SplittableRandom(1).doubles(d * d, -1, 1).toArray();
    double[] frame = new double[Elimination.panels(d) * PanelMatrix.stride(d)];
    for (int e = 0; e < matrix.length; e++) {
      frame[e % d / 8 * PanelMatrix.stride(d) + 8 * (e / d) + e % d % 8] = matrix[e];
    }
    Elimination elimination = new Elimination(d, d);
    try (Team team = new Team(2, 2, Threads.OWN)) {
      elimination.run(Kernels.SCALAR, frame, team);
    }
    double determinant =
        new LUDecomposition(new Array2DRowRealMatrix(Dense.rows(matrix, d))).getDeterminant();
    assertThat(Arrays.stream(elimination.pivots).reduce(1, (x, y) -> x * y))
        .isCloseTo(Math.abs(determinant), withinPercentage(1e-9));
  }

  @Test
  void gaussianMatricesHaveNewmansExponents() {
    int d = 16;
    Job job = Jobs.of(new Gaussian(d, 1, Gaussian.Kind.GENERAL)).sizes(4, 1024, -1, -1).job();
    assertThat(List.of(VectorsInLanes.suits(job, 5), VectorsInLanes.suits(job, 6)))
        .containsExactly(false, true);
    List<Result> exponents = ExponentEstimator.estimates(job, d, 0);
    for (int k = 0; k < d; k++) {
      Jobs.assertHolds(exponents.get(k), (Math.log(2) + Gamma.digamma((d - k) / 2.0)) / 2, 0.08);
      Variance variance = exponents.get(k).variance().orElseThrow();
      assertThat(Gamma.trigamma((d - k) / 2.0) / 4)
          .isCloseTo(variance.value(), within(2 * variance.halfWidth()));
    }
    assertThat(exponents.get(0).details())
        .containsEntry("burnIn", 64.0)
        .containsEntry("steps", 960.0);
  }

  @Test
  void aBurnInOfTheUsersTakesThePlaceOfTheFirstSixteenth() {
    Result result =
        ExponentEstimator.estimates(
                Jobs.of(Wire.anderson(5, 1, 4, 0)).sizes(2, 200, 37, -1).job(), 5, 4)
            .get(4);
    assertThat(result.details()).containsEntry("burnIn", 37.0).containsEntry("steps", 200.0);
    assertThat(result.particleSteps()).isEqualTo(2 * 237);
  }
}
