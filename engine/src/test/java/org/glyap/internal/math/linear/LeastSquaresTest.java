package org.glyap.internal.math.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
  private static NormalEquations powers(int count, DoubleUnaryOperator target) {
    NormalEquations equations = new NormalEquations(count + 1);
    Tile tile = Arithmetic.DOUBLE.tile(20);
    for (int part = 0; part < 2; part++) {
      Row[] columns = tile.rows(count + 1);
      Row wanted = tile.row();
      for (int lane = 0; lane < 20; lane++) {
        double x = (lane + 20 * part) / 20.0 - 1;
        for (int power = 0; power < count; power++) {
          columns[power].set(lane, Math.pow(x / 1000, power));
        }
        wanted.set(lane, target.applyAsDouble(x));
      }
      equations.add(Kernels.SCALAR, columns, wanted, 20);
    }
    return equations;
  }

  @Test
  void aPolynomialIsFoundInAnyUnitsAndAColumnOfZerosGetsZero() {
    double[] found = powers(10, x -> 2 - x + 3 * Math.pow(x, 9)).solve().orElseThrow();
    assertThat(found[0]).isCloseTo(2, within(1e-7));
    assertThat(found[1]).isCloseTo(-1e3, within(1e-3));
    assertThat(found[9]).isCloseTo(3e27, withinPercentage(1e-3));
    assertThat(found[10]).isZero();
  }

  @Test
  void numbersThatAreNotFiniteGiveNoSolution() {
    assertThat(powers(2, x -> 1 / x).solve()).isEmpty();
  }

  @Test
  void theWidestAxisComesFirstAndAThinOneKeepsItsDigits() {
    PrincipalAxes found =
        PrincipalAxes.of(
            List.of(new double[] {3, 4}, new double[] {-4e-11, 3e-11}), new double[] {0.64, 0.36});
    assertThat(Math.abs(found.axes()[0][0])).isCloseTo(0.6, within(1e-12));
    assertThat(found.spreads()[0]).isCloseTo(4, within(1e-12));
    assertThat(found.spreads()[1]).isCloseTo(3e-11, withinPercentage(0.01));
  }
}
