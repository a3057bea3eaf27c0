package org.glyap.internal.exact.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.base.Stopped;
import org.glyap.internal.base.Workers;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.VectorLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OperatorPartsTest {
  @Test
  void oneCoarseMeshIsExactForAPolynomialEigenfunction() {
    Job job = Jobs.of(Models.POSITIVE).job();
    Eigenpair pair =
        new Discretisation(
                Level.of(Regimes.of(Models.POSITIVE).orElseThrow(), Grading.EVEN, 1, 0), 1, job)
            .solve()
            .orElseThrow();
    assertThat(pair.logValue()).isCloseTo(Models.POSITIVE_GROWTH, within(1e-12));
    // The eigenfunction is the mean matrix's left eigenvector, (1.5, r − 2.5), times the direction.
    double slope = (Math.exp(Models.POSITIVE_GROWTH) - 2.5) / 1.5;
    assertThat(
            pair.function().applyAsDouble(new double[] {4, 3})
                / pair.function().applyAsDouble(new double[] {12, 5}))
        .isCloseTo((4 + 3 * slope) / 5 / ((12 + 5 * slope) / 13), within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void noTwoLevelsAreAlike(int d) {
    // Levels that were alike would agree, and pass for converged.
    Regimes patches =
        Regimes.of(Models.set(d, Dense.tabulate(d * d, e -> e % (d + 1) == 0 ? 1 + e : 1e-3)))
            .orElseThrow();
    Grading grading = Grading.of(patches, new double[0]);
    assertThat(Workers.inTurn(12, number -> Level.of(patches, grading, 1.5, number).unknowns()))
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void aFiniteProductOfSignedMatricesIsTrustedOnlyWhereItIsAPolynomial() {
    Job signed = Jobs.of(Models.set(2, 0.684, -0.00091, 1350, -0.848)).start(1, 0).job();
    assertThat(
            new TransferOperator(signed, new Goal(1e-3, 1e9))
                .over(1, 2, VectorLength.EUCLIDEAN)
                .isUnknown())
        .isTrue();
    assertThat(TransferOperator.isTrustedOver(signed, 2, VectorLength.EUCLIDEAN)).isTrue();
    assertThat(
            TransferOperator.isTrustedOver(
                Jobs.of(Models.POSITIVE).job(), 1, VectorLength.EUCLIDEAN))
        .isTrue();
  }

  @Test
  void aMeshIsGradedDownToTheWeakestLink() {
    assertThat(Grading.of(Regimes.of(Models.POSITIVE).orElseThrow(), new double[0]))
        .isEqualTo(Grading.EVEN);
    Regimes patches = Regimes.of(Models.set(2, 2, 1e-6, 1e-6, 1)).orElseThrow();
    assertThat(Grading.of(patches, new double[0]).at(5, 1)).isCloseTo(-Math.log(1e-6), within(0.1));
    // With no link at all, the mesh goes ever deeper, and always beyond the start.
    Grading unlinked =
        Grading.of(Regimes.of(Models.set(2, 2, 0, 0, 1)).orElseThrow(), new double[] {1, 1e-20});
    assertThat(unlinked.at(0, 1)).isGreaterThan(-Math.log(1e-20)).isLessThan(unlinked.at(1, 1));
  }

  @Test
  void theSlopeOfAChainWithLongRegimesIsItsStationaryMean() {
    // Regimes of 10⁴ steps bend ℓ at q = 10⁻⁴, so no difference of its values would do.
    Job job = Jobs.of(Models.chain(1e-4, 3e-4, 2, 1, 1, 1, 1, 3, 3, 3, 3)).job();
    Jobs.assertHolds(
        new TransferOperator(job, new Goal(1e-9, 1e10)).slope(),
        0.75 * Math.log(2) + 0.25 * Math.log(6),
        1e-8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 30})
  void everyNodeLiesInItsOwnPanel(double depth) {
    Mesh mesh = new Mesh(3, 4, 3, depth);
    for (int panel = 0; panel < mesh.panels; panel++) {
      assertThat(mesh.locate(Dense.times(-2.5, mesh.point(panel, panel % mesh.block))).panels)
          .containsExactly(panel);
    }
  }

  @Test
  void aStopBeforeAnyLevelIsNoLackOfAnEigenfunction() {
    Job job = Jobs.of(Models.SINE).clock(Jobs.stoppingAfter(10)).job();
    assertThatThrownBy(() -> new TransferOperator(job, new Goal(1e-9, 1e10)).exponent(1))
        .isInstanceOf(Stopped.class);
  }
}
