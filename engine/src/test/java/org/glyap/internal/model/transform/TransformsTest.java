package org.glyap.internal.model.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.junit.jupiter.api.Test;

class TransformsTest {
  private static final Model FORMULAS =
      Models.formulas("x | 1 | 2; 0 | 3 | x; 1 | 0 | 5", "x ~ uniform(0, 1)");
  private static final Model LIST = Models.set(3, Models.matrix(FORMULAS, 0.5));

  @Test
  void minorsAreTheSameFromFormulasAndFromNumbers() {
    double[] minors = Models.matrix(Compound.of(LIST, 2).orElseThrow(), 0);
    assertThat(Models.matrix(Compound.of(FORMULAS, 2).orElseThrow(), 0.5))
        .containsExactly(minors, within(1e-14));
    // Sylvester and Franke: the determinant, 2, is squared.
    assertThat(Dense.determinant(minors, 3)).isCloseTo(4, within(1e-12));
  }

  @Test
  void anInverseCarriesTheReciprocalOfTheDeterminant() {
    MatrixModel inverse = Inverse.of(Capability.INDEPENDENT.of(FORMULAS).orElseThrow(), 1, false);
    assertThat(Dense.product(Models.matrix(inverse, 0.5), Models.matrix(LIST, 0), 3))
        .containsExactly(Dense.identity(3), within(1e-13));
    assertThat(inverse.logFactor(new double[] {0.5})).isCloseTo(-1, within(1e-13));
  }

  @Test
  void aWholeFrameGrowsByTheDeterminant() {
    Frames frames = Frames.of(LIST, 3, false, false);
    Tile tile = Arithmetic.DOUBLE.tile(1);
    Row[] rows = tile.rows(frames.rows());
    Row.fill(frames.particle(new double[] {0.6, 0.8, 0}), rows);
    Frames.FrameMover mover = frames.mover(tile);
    mover.move(Kernels.SCALAR, (kernel, draw, out, n) -> out.fill(0.5), rows, 1);
    assertThat(IntStream.range(0, 3).mapToDouble(vector -> mover.logStretches(vector).get(0)).sum())
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void severalStepsAtOnceAreTheirProduct() {
    assertThat(
            Models.moved(
                MultiStep.of(Models.formulas("1 | x; 0 | 1", "x ~ uniform(0, 2)"), 4), 0.75, 0, 1))
        .containsExactly(new double[] {6, 1}, within(1e-14));
    assertThat(
            Capability.FINITE_SET
                .of(MultiStep.of(Models.set(1, 2, 3), 4))
                .orElseThrow()
                .matrices()
                .entries())
        .hasSize(16)
        .contains(16, 36, 81);
  }

  @Test
  void aChangeOfUnitsOrABlockRoundsNothing() {
    assertThat(Models.matrix(Similarity.scaled(FORMULAS, new int[] {0, 1, 3}), 0.5))
        .containsExactly(0.5, 2, 16, 0, 3, 2, 0.125, 0, 5);
    assertThat(Models.matrix(Similarity.block(LIST, new int[] {0, 2}), 0))
        .containsExactly(0.5, 2, 1, 5);
  }
}
