package org.glyap.internal.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.base.Concern;
import org.glyap.internal.exact.replica.ReplicaSlopes;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tolerance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdjointEstimatorTest {
  private static List<Result> derivatives(Jobs jobs, double q, double tolerance) {
    return AdjointEstimator.derivatives(jobs.job(), q, false, new Tolerance(tolerance, 0));
  }

  /** For [2.5 1; 1.5 1] the right eigenvector is (1, r − 2.5), and the left one (1.5, r − 2.5). */
  @ParameterizedTest
  @CsvSource({"LOCAL, 1e-7", "RMC, 1e-3"})
  void atTheFirstOrderTheyAreThoseOfTheMeanMatrix(MethodChoice method, double tolerance) {
    double r = Math.exp(Models.POSITIVE_GROWTH);
    double[] right = {1, r - 2.5};
    double[] left = {1.5, r - 2.5};
    List<Result> sampled = derivatives(Jobs.of(Models.POSITIVE).method(method), 1, tolerance);
    List<Result> exact = ReplicaSlopes.of(Jobs.of(Models.POSITIVE).job(), 1, false).orElseThrow();
    for (int e = 0; e < 4; e++) {
      double truth = left[e / 2] * right[e % 2] / Dense.dot(left, right, 0) / r;
      Jobs.assertHolds(sampled.get(e), truth, tolerance);
      Jobs.assertHolds(exact.get(e), truth, 1e-12);
    }
  }

  @Test
  void aChainOfBothSignsAgreesWithItsReplicaMatrix() {
    Jobs chain = Jobs.of(Models.chain(0.2, 0.6, 2, 1, -1, 2, 1, 3, 1, 0, -0.5));
    List<Result> exact = ReplicaSlopes.of(chain.job(), 2, false).orElseThrow();
    List<Result> sampled = derivatives(chain, 2, 1e-2);
    IntStream.range(0, 4)
        .forEach(e -> Jobs.assertHolds(sampled.get(e), exact.get(e).value(), 1e-2));
  }

  @Test
  void aRareMatrixCountsAndSoDoManyMatrices() {
    Jobs.assertHolds(
        derivatives(Jobs.of(Models.withRare(1e-9, 1, 2, 1e-9)), 0, 1e-6).get(0), 1.5 - 5e-10, 1e-6);
    double[] scalars = IntStream.rangeClosed(1, 50).asDoubleStream().toArray();
    Jobs.assertHolds(
        derivatives(Jobs.of(Models.set(1, scalars)), 0, 1e-2).get(0),
        Arrays.stream(scalars).map(a -> 1 / a).average().orElseThrow(),
        1e-2);
  }

  @Test
  void aTieLeavesNoDerivative() {
    assertThat(Jobs.concerns(derivatives(Jobs.of(Models.set(2, 1, 1, 0, 1)), 0, 0).get(0)))
        .containsExactly(Concern.NO_DERIVATIVE);
    assertThat(ReplicaSlopes.of(Jobs.of(Models.set(2, 1, 0, 0, 2, 2, 0, 0, 1)).job(), 2, false))
        .isEmpty();
    assertThat(ReplicaSlopes.of(Jobs.of(Models.POSITIVE).job(), 1.5, false)).isEmpty();
  }
}
