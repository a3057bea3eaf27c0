package org.glyap;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExtensionsTest {
  private static final double[][][] SHEARS = {{{1, 1}, {0, 1}}, {{1, 0}, {1, 1}}};
  private static final double MARKOV = 0.6093643745;

  @ParameterizedTest
  @EnumSource(names = {"RMC", "GUIDED", "PERM", "REPLICA"})
  void markovSwitching(Method method) {
    Ensemble chain = Ensemble.markov(SHEARS, new double[][] {{0.9, 0.1}, {0.3, 0.7}});
    Examples.assertAgrees(
        Glyap.estimate(chain, 2, Examples.rmc(2048, 400).method(method).build()),
        MARKOV,
        method == Method.REPLICA ? 1e-10 : 0.01);
  }

  @Test
  void aTransposedTransitionMatrixIsRefusedWithThatHint() {
    assertThatThrownBy(() -> Ensemble.markov(SHEARS, new double[][] {{0.9, 0.3}, {0.1, 0.7}}))
        .hasMessageContaining("columns sum to 1");
  }

  @Test
  void aParticlesStateIsResampledWithIt() {
    Ensemble chain =
        Ensemble.builder(2)
            .action(
                (random, state, x, image) -> {
                  state[0] = random.nextDouble() < (state[0] == 0 ? 0.9 : 0.3) ? 0 : 1;
                  image[0] = x[0] + (1 - state[0]) * x[1];
                  image[1] = x[1] + state[0] * x[0];
                },
                0);
    Examples.assertAgrees(Glyap.estimate(chain, 2, Examples.rmc(2048, 400).build()), MARKOV, 0.01);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"REPLICA, 4, 1e-10", "OPERATOR, 1, 1e-3", "GUIDED, -1, 5e-3", "RMC, 1, 3e-2"})
  void kraichnansFlow(Method method, double q, double tolerance) {
    Ensemble flow =
        Ensemble.stratonovich(
            new double[2][2], new double[][][] {{{1, 0}, {0, -1}}, {{0, 1}, {1, 0}}});
    Examples.assertAgrees(
        Glyap.estimate(flow, q, Examples.using(method).tolerance(tolerance).build()),
        q * (q + 2) / 2,
        tolerance);
  }

  @Test
  void theTwoCalculiDifferOnGeometricBrownianMotion() {
    double[][] drift = {{0.1}};
    double[][][] noise = {{{0.5}}};
    Options options = Examples.using(Method.AUTO).tolerance(1e-5).build();
    Examples.assertAgrees(
        Glyap.estimate(Ensemble.ito(drift, noise), 1.5, options), 0.15 + 0.125 * 1.5 * 0.5, 1e-5);
    Examples.assertAgrees(
        Glyap.estimate(Ensemble.stratonovich(drift, noise), 1.5, options),
        0.15 + 0.125 * 1.5 * 1.5,
        1e-5);
    Examples.assertAgrees(
        Glyap.lyapunov(Ensemble.ito(drift, noise), 1, options).get(0), 0.1 - 0.125, 1e-5);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anActionInTenThousandDimensions(boolean depthFirst) {
    Ensemble shift =
        Ensemble.builder(10_000)
            .action(
                (random, state, x, image) -> {
                  double factor = random.nextDouble(1, 2);
                  Arrays.setAll(image, i -> factor * x[(i + 1) % x.length]);
                });
    Options options =
        Examples.rmc(100, 10)
            .burnIn(1)
            .method(depthFirst ? Method.PERM : Method.RMC)
            .depthFirst(depthFirst)
            .build();
    Examples.assertAgrees(Glyap.estimate(shift, 1, options), Math.log(1.5), 0.05);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 6, 12})
  void anyNumberOfLargerMatricesAgreesWithTheReplica(int count) {
    SplittableRandom random = new SplittableRandom(count);
    double[][][] matrices = new double[count][5][];
    for (double[][] matrix : matrices) {
      Arrays.setAll(
          matrix,
          i ->
              IntStream.range(0, 5)
                  .mapToDouble(j -> j > i + 1 ? 0 : random.nextDouble())
                  .toArray());
    }
    Ensemble set = Ensemble.finite(matrices);
    Examples.assertAgrees(
        Glyap.estimate(set, 2, Examples.rmc(1024, 200).build()),
        Glyap.estimate(set, 2, Examples.using(Method.REPLICA).build()).value(),
        0.01);
  }
}
