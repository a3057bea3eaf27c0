package org.glyap.internal.exact.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.base.Stopped;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.junit.jupiter.api.Test;

class OperatorPartsTest {
  @Test
  void oneCoarseMeshIsExactForAPolynomialEigenfunction() {
    Job job = Jobs.of(Models.POSITIVE).job();
    Eigenpair pair = new Discretisation(Level.of(Models.POSITIVE, 0), 1, job).solve().orElseThrow();
    assertThat(pair.logValue()).isCloseTo(Models.POSITIVE_GROWTH, within(1e-12));
    // The eigenfunction is the mean matrix's left eigenvector, (1.5, r − 2.5), times the direction.
    double slope = (Math.exp(Models.POSITIVE_GROWTH) - 2.5) / 1.5;
    assertThat(
            pair.function().applyAsDouble(new double[] {4, 3})
                / pair.function().applyAsDouble(new double[] {12, 5}))
        .isCloseTo((4 + 3 * slope) / 5 / ((12 + 5 * slope) / 13), within(1e-10));
  }

  @Test
  void everyNodeLiesInItsOwnPanel() {
    Mesh mesh = new Mesh(3, 4, 3);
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
