package org.glyap.internal.sampled.finite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.junit.jupiter.api.Test;

class RankingTest {

  private static final int SIZE = 512;
  private final Tile tile = Arithmetic.DOUBLE.tile(SIZE);

  @Test
  void theShortestParticlesGetEvenlySpreadDraws() {
    double[] keys = new SplittableRandom(1).doubles(SIZE).toArray();
    Ranking ranking = new Ranking(SIZE, 0, tile);
    ranking.sort(new Row[0], keys, new double[SIZE]);
    ranking.rank();
    ranking.seek(7, 0, SIZE);
    Row draws = tile.row();
    ranking.uniform(Kernels.SCALAR, 0, draws, SIZE);
    int[] shortest = Arrays.copyOf(ranking.ordering.order, 89);
    assertThat(Arrays.stream(shortest).mapToDouble(lane -> keys[lane]).max().orElseThrow())
        .isLessThan(0.25);
    // Independent draws would leave a gap of about 0.05.
    double[] sorted = Arrays.stream(shortest).mapToDouble(draws::get).sorted().toArray();
    for (int i = 1; i < sorted.length; i++) {
      assertThat(sorted[i] - sorted[i - 1]).isLessThan(0.014);
    }
  }

  @Test
  void lengthsComeFirstAndThenDirections() {
    Row[] rows = tile.rows(2);
    double[] keys = new double[SIZE];
    for (int lane = 0; lane < SIZE; lane++) {
      keys[lane] = lane % 2;
      Row.place(new double[] {lane % 4 < 2 ? 1 : -1, 1}, rows, lane);
    }
    Ranking ranking = new Ranking(SIZE, 2, tile);
    ranking.sort(rows, keys, new double[SIZE]);
    for (int rank = 0; rank < SIZE; rank++) {
      assertThat(ranking.ordering.order[rank] % 4)
          .isEqualTo(new int[] {2, 0, 3, 1}[4 * rank / SIZE]);
    }
  }
}
