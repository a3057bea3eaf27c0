package org.glyap.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchMeansTest {
  @ParameterizedTest
  @CsvSource({"0, 1", "0.9, 1", "0.98, 1", "0.9, 4"})
  void intervalsHoldTheMeanOfAnAutoregression(double rho, int replicates) {
    List<BatchMeans> all =
        IntStream.range(0, 400)
            .mapToObj(
                seed ->
                    BatchMeans.of(
                        IntStream.range(0, replicates)
                            .mapToObj(
                                i ->
                                    Synthetic.of(
                                        4096,
                                        Synthetic.autoregression(10L * seed + i, rho, 1 - rho)))
                            .toList(),
                        0))
            .toList();
    assertThat(all.stream().filter(means -> Math.abs(means.mean()) <= means.halfWidth()).count())
        .isBetween(370L, 394L);
    assertThat(all.stream().mapToDouble(BatchMeans::variance).average().orElseThrow())
        .isBetween(0.65, 1.05);
  }

  @Test
  void independentValuesGiveStudentsInterval() {
    BatchMeans means = BatchMeans.independent(new double[] {1, 2, 3, 4, 5});
    assertThat(means.halfWidth()).isCloseTo(2.776445 * Math.sqrt(2.5 / 5), within(1e-6));
    assertThat(means.budget(-6).size(ErrorSource.ROUNDING)).isCloseTo(1e-13, withinPercentage(1));
    assertThat(BatchMeans.independent(new double[] {1, 3}).halfWidth())
        .isCloseTo(12.7062, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"0, 31", "32, 31", "33, 15", "65, 7", "1000, 7"})
  void batchesAreAsLongAsTheMemoryButNeverFewerThanEight(double memory, int freedom) {
    assertThat(BatchMeans.of(List.of(Synthetic.of(1024, step -> 1)), memory).freedom())
        .isEqualTo(freedom);
  }

  @ParameterizedTest
  @CsvSource({"0.24, 31", "0.36, 15"})
  void correlatedBatchesAreLengthened(double correlation, int freedom) {
    // Neighbours of a cosine have the correlation cos ω.
    Series series = Synthetic.of(32, step -> Math.cos(Math.acos(correlation) * step + 0.7));
    BatchMeans fine = BatchMeans.split(List.of(series), 32);
    assertThat(fine.correlation()).isCloseTo(correlation, within(0.04));
    assertThat(fine.squaredError())
        .isCloseTo(fine.variance() / 32 * (1 + 2 * fine.correlation()), within(1e-15));
    assertThat(BatchMeans.of(List.of(series), 0).freedom()).isEqualTo(freedom);
  }

  @Test
  void replicatesShareTheBatches() {
    Series steady = Synthetic.of(1024, step -> 1);
    assertThat(BatchMeans.of(List.of(steady, steady), 1e6).freedom()).isEqualTo(7);
    assertThat(BatchMeans.of(Collections.nCopies(20, steady), 1e6).freedom()).isEqualTo(19);
    assertThat(BatchMeans.of(List.of(Synthetic.of(2, step -> 2 * step)), 0).variance())
        .isEqualTo(2);
    assertThat(BatchMeans.independent(new double[] {11, 13, 18}).variance()).isEqualTo(13);
  }

  @Test
  void oneValueHasNoErrorBar() {
    assertThat(BatchMeans.of(List.of(Synthetic.of(1, step -> 2)), 0).budget(0).above())
        .isInfinite();
  }
}
