package org.glyap.internal.math.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowMatrixTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 4", "3, 5", "7, 2"})
  void itMultipliesEachLaneWhateverTheShape(int rows, int columns) {
    double[] entries =
        new SplittableRandom(1).doubles(rows * columns).map(x -> x < 0.4 ? 0 : x).toArray();
    Tile tile = Arithmetic.DOUBLE.tile(3);
    Row[] vectors = tile.rows(columns);
    Row[] images = tile.rows(rows);
    images[0].fill(9);
    double[] x = IntStream.rangeClosed(1, columns).asDoubleStream().toArray();
    Row.place(x, vectors, 2);
    new RowMatrix(columns, entries).multiply(Kernels.SCALAR, vectors, images, tile.row(), 3);
    for (int row = 0; row < rows; row++) {
      assertThat(images[row].get(2)).isCloseTo(Dense.dot(x, entries, row * columns), within(1e-14));
      assertThat(images[row].get(0)).isZero();
    }
  }
}
