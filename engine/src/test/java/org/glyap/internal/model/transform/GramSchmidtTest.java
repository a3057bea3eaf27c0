package org.glyap.internal.model.transform;

import static org.assertj.core.api.Assertions.assertThat;

import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GramSchmidtTest {
  /** The vectors are (2, 0, …) and (1, t, 0, …), so the second keeps t and loses log₂ 1/t bits. */
  @ParameterizedTest
  @CsvSource({
    "2, -10, -10",
    "3, -46, -46",
    "4, -20, -20",
    "3, -47, -Infinity",
    "2, -Infinity, -Infinity"
  })
  void aVectorKeepsWhatIsAtRightAnglesAndTellsWhatItLost(int d, double logT, double logLength) {
    Tile tile = Arithmetic.DOUBLE.tile(3);
    GramSchmidt gramSchmidt = new GramSchmidt(d, new int[] {0, d}, false, tile);
    Row[] frame = tile.rows(2 * d);
    Row[] first = tile.rows(d);
    first[0].fill(2);
    Row[] second = tile.rows(d);
    second[0].fill(1);
    second[1].fill(Math.pow(2, logT));
    assertThat(gramSchmidt.add(Kernels.SCALAR, 0, first, frame, 3)).isZero();
    assertThat(gramSchmidt.add(Kernels.SCALAR, 1, second, frame, 3)).isEqualTo(-logT);
    assertThat(gramSchmidt.logLengths(0).get(2)).isEqualTo(1);
    assertThat(gramSchmidt.logLengths(1).get(2)).isEqualTo(logLength);
  }
}
