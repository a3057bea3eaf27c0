package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LargeMatricesTest {
  private static Options.Builder options() {
    return Options.builder().seed(1).kernel(KernelMode.SCALAR);
  }

  /**
   * Non-negative matrices with so many entries in a row, one of them on a cycle through all rows.
   */
  private static double[][][] set(int count, int d, int filled) {
    SplittableRandom random = new SplittableRandom(d);
    double[][][] matrices = new double[count][d][d];
    for (double[][] matrix : matrices) {
      for (int i = 0; i < d; i++) {
        for (int e = 0; e < filled; e++) {
          matrix[i][e < 2 ? (i + e) % d : random.nextInt(d)] = random.nextDouble(0.2, 1);
        }
      }
    }
    return matrices;
  }

  @ParameterizedTest
  @CsvSource({"3, 9, 30", "16, 13, 40", "5, 41, 4", "700, 10, 3"})
  void groupsOfParticlesGiveTheGrowthOfTheMean(int count, int d, int filled) {
    double[][][] matrices = set(count, d, filled);
    RealMatrix mean =
        Stream.of(matrices)
            .map(MatrixUtils::createRealMatrix)
            .reduce(RealMatrix::add)
            .orElseThrow()
            .scalarMultiply(1.0 / count);
    double truth = Math.log(mean.power(257).getNorm1() / mean.power(256).getNorm1());
    Estimate estimate =
        Glyap.estimate(Ensemble.finite(matrices), 1, options().particles(1100).steps(40).build());
    assertThat(estimate.value()).isCloseTo(truth, within(2 * estimate.halfWidth()));
    assertThat(estimate.halfWidth()).isLessThan(5e-3);
    assertThat(estimate.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"3, 19, 60", "4, 21, 3"})
  void theExponentsOfASetAddUpToItsMeanLogDeterminant(int count, int d, int filled) {
    double[][][] matrices = set(count, d, filled);
    double truth =
        Stream.of(matrices)
            .mapToDouble(
                matrix ->
                    Math.log(
                        Math.abs(
                            new LUDecomposition(MatrixUtils.createRealMatrix(matrix))
                                .getDeterminant())))
            .average()
            .orElseThrow();
    List<Estimate> exponents =
        Glyap.lyapunov(Ensemble.finite(matrices), d, options().steps(1000).build());
    assertThat(exponents.stream().mapToDouble(Estimate::value).sum()).isCloseTo(truth, within(0.1));
  }

  @Test
  void aLongFrameFindsNewmansExponents() {
    List<Estimate> exponents =
        Glyap.lyapunov(Ensemble.gaussian(17, 1), 17, options().steps(600).build());
    for (int k = 0; k < 17; k++) {
      Estimate exponent = exponents.get(k);
      assertThat(exponent.value())
          .isCloseTo(
              (Math.log(2) + Gamma.digamma((17 - k) / 2.0)) / 2, within(2 * exponent.halfWidth()));
      assertThat(exponent.halfWidth()).isLessThan(0.1);
    }
  }

  @Test
  void sparseFormulasGiveTheirDiagonal() {
    String[][] rows = new String[16][16];
    for (int e = 0; e < 256; e++) {
      int i = e / 16;
      rows[i][e % 16] = i == e % 16 ? "exp(z - " + i + "/4)" : e % 16 == i + 1 ? "z" : "0";
    }
    Ensemble triangle = Ensemble.builder(16).random("z", "normal(0, 0.1)").formulas(rows);
    List<Estimate> exponents = Glyap.lyapunov(triangle, 8, options().steps(1000).build());
    IntStream.range(0, 8)
        .forEach(k -> assertThat(exponents.get(k).value()).isCloseTo(-k / 4.0, within(0.006)));
  }

  @Test
  void aFrameThatAMatrixFlattensSaysSo() {
    double[][][] matrices = set(2, 16, 50);
    matrices[1][3] = matrices[1][2];
    List<Estimate> exponents =
        Glyap.lyapunov(Ensemble.finite(matrices), 16, options().steps(200).build());
    assertThat(exponents.get(15).low()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(exponents.get(15).warnings()).extracting(Warning::code).contains("rank-lost");
    assertThat(exponents.get(13).halfWidth()).isLessThan(0.2);
  }

  @Test
  void aRelativeToleranceServesEachRow() {
    Ensemble sine = Ensemble.sine2d(Math.PI, Math.PI);
    Options relative = options().method(Method.GUIDED).relativeTolerance(2e-3).build();
    List<Estimate> rows = new ArrayList<>(Glyap.estimate(sine, new double[] {0.1, 0, 4}, relative));
    rows.add(Glyap.lyapunov(sine, 1, relative).get(0));
    rows.add(Glyap.rate(sine, new double[] {2}, options().relativeTolerance(2e-3).build()).get(0));
    assertThat(rows)
        .allMatch(
            row -> row.halfWidth() <= 2e-3 * Math.abs(row.value()) && row.warnings().isEmpty());
    Ensemble level =
        Ensemble.builder(1).random("z", "normal(0, 1)").formulas(new String[][] {{"exp(z)"}});
    Options.Builder brute = options().method(Method.BRUTE).relativeTolerance(0.01);
    assertThat(Glyap.lyapunov(level, 1, brute.tolerance(0.01).build()).get(0).warnings()).isEmpty();
  }
}
