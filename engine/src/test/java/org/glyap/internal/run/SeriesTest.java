package org.glyap.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeriesTest {
  private static Series counting(int capacity, int length) {
    Series series = new Series(capacity);
    IntStream.range(0, length).forEach(series::add);
    return series;
  }

  @Test
  void cellsMergeAndLoseNothing() {
    Series series = counting(4, 13);
    assertThat(series.batches(0, 9))
        .containsExactly(
            new Series.Batch(4, 1.5), new Series.Batch(4, 5.5), new Series.Batch(5, 10));
    assertThat(series.batches(0, 2))
        .containsExactly(new Series.Batch(4, 1.5), new Series.Batch(9, 8));
    assertThat(List.of(series.length(), series.room())).containsExactly(13L, 3L);
  }

  @Test
  void aLongSteadySeriesLosesNoDigits() {
    assertThat(Synthetic.of(1_000_000, step -> 0.1).batches(0, 1).get(0).mean()).isEqualTo(0.1);
  }

  @Test
  void theStartCanBeLeftOutButNeverAll() {
    assertThat(counting(16, 8).withoutFirst(0.25).batches(0, 1))
        .containsExactly(new Series.Batch(6, 4.5));
    assertThat(counting(4, 13).withoutFirst(0.3).batches(0, 1))
        .containsExactly(new Series.Batch(9, 8));
    assertThat(counting(4, 2).withoutFirst(1).batches(0, 1))
        .containsExactly(new Series.Batch(1, 1));
  }

  @Test
  void columnsAdvanceTogetherAndCombine() {
    Series series = new Series(4, 2, 10);
    for (int cell = 1; series.length() < 80; cell++) {
      long steps = series.room();
      series.add(new double[] {cell * steps, 7.0 * steps}, steps);
    }
    assertThat(series.column(0).batches(0, 2))
        .containsExactly(new Series.Batch(40, 2.5), new Series.Batch(40, 5.5));
    assertThat(series.combined(1, 0, -2).batches(0, 2))
        .containsExactly(new Series.Batch(40, 2), new Series.Batch(40, -4));
    assertThat(series.withoutFirst(0.5).column(1).batches(0, 2))
        .containsExactly(new Series.Batch(40, 7));
  }

  @Test
  void eachColumnKeepsItsOwnOrigin() {
    Series series = new Series(8, 2, 4);
    for (int cell = 0; cell < 4; cell++) {
      series.add(new double[] {4 * 0.1, 4 * (100.0 + cell)}, 4);
    }
    assertThat(series.column(0).batches(0, 1)).containsExactly(new Series.Batch(16, 0.1));
    assertThat(series.withoutFirst(0.5).column(1).batches(0, 2))
        .containsExactly(new Series.Batch(4, 102), new Series.Batch(4, 103));
  }
}
