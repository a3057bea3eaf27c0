package org.glyap.internal.rmc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Row;
import org.junit.jupiter.api.Test;

class DirectionCellsTest {

  private static int[] cellsOf(DirectionCells cells, double[]... vectors) {
    Row[] rows = Arithmetic.DOUBLE.tile(vectors.length).rows(vectors[0].length);
    IntStream.range(0, vectors.length).forEach(lane -> Row.place(vectors[lane], rows, lane));
    char[] keys = new char[vectors.length];
    cells.locate(rows, 0, vectors.length, keys);
    return new String(keys).chars().toArray();
  }

  @Test
  void inThePlaneCellsFollowTheAngle() {
    DirectionCells cells = new DirectionCells(2, 128);
    int[] found =
        cellsOf(
            cells,
            IntStream.range(0, 10)
                .mapToObj(i -> new double[] {Math.cos(3.1 - 0.34 * i), Math.sin(3.1 - 0.34 * i)})
                .toArray(double[][]::new));
    assertThat(found).isSorted().doesNotHaveDuplicates();
    assertThat(found[9]).isLessThan(cells.count());
  }

  @Test
  void oppositeVectorsShareTheirCell() {
    int[] found =
        cellsOf(
            new DirectionCells(3, 512),
            new double[] {1, -2, 3},
            new double[] {-2, 4, -6},
            new double[] {1, 2, 3});
    assertThat(found[0]).isEqualTo(found[1]).isNotEqualTo(found[2]);
  }
}
