package org.glyap.internal.model.mover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Models;
import org.glyap.internal.rmc.Normaliser;
import org.glyap.internal.rmc.StreamDraws;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MoversTest {
  private static final Tile TILE = Arithmetic.DOUBLE.tile(1024);

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-200, 1e200})
  void aNormaliserSplitsAVectorOfAnySize(double size) {
    Row[] rows = TILE.rows(2);
    Row[] unit = TILE.rows(2);
    Row logs = TILE.row();
    Row.fill(new double[] {3 * size, -4 * size}, rows);
    new Normaliser(2, TILE).split(Kernels.SCALAR, rows, -2, unit, 0, logs, 5);
    assertThat(new double[] {unit[0].get(4), unit[1].get(4), logs.get(4) * Math.log(2)})
        .containsExactly(new double[] {0.6, -0.8, -2 * Math.log(5 * size)}, within(1e-12));
  }

  /** The sizes and counts choose among the blending, selecting, indexing and grouped movers. */
  @ParameterizedTest
  @CsvSource({"2, 3", "5, 2", "5, 7", "3, 40", "12, 3", "12, 900"})
  void everyMoverOfASetMultipliesByTheMatrixThatWasDrawn(int d, int count) {
    SplittableRandom random = new SplittableRandom(d);
    FiniteSet set = Models.set(d, random.doubles((long) count * d * d, -1, 1).toArray());
    double[] x = random.doubles(d).toArray();
    Row[] rows = TILE.rows(d);
    Row.fill(x, rows);
    StreamDraws draws = new StreamDraws();
    draws.seek(1, 0, 1000);
    set.mover(TILE).move(Kernels.SCALAR, draws, rows, 1000);
    Row uniforms = TILE.row();
    draws.uniform(Kernels.SCALAR, 0, uniforms, 1000);
    for (int lane = 0; lane < 1000; lane += 37) {
      double[] matrix = Models.matrix(set, set.laws().get(0).quantile(uniforms.get(lane)));
      for (int i = 0; i < d; i++) {
        assertThat(rows[i].get(lane)).isCloseTo(Dense.dot(x, matrix, i * d), within(1e-13));
      }
    }
  }
}
