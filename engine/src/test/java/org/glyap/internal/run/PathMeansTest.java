package org.glyap.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.glyap.internal.math.linear.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathMeansTest {
  private static final int BATCHES = PathMeans.BATCHES;
  private final SplittableRandom random = new SplittableRandom(1);

  /** Paths whose batches take a unit of time, from each one's sum in each batch. */
  private static PathMeans of(int paths, ToDoubleBiFunction<Integer, Integer> sum) {
    double[][] sums = new double[paths][];
    Arrays.setAll(sums, path -> Dense.tabulate(BATCHES, batch -> sum.applyAsDouble(path, batch)));
    return new PathMeans(
        sums, Collections.nCopies(paths, Dense.filled(BATCHES, 1)).toArray(double[][]::new), 1e-14);
  }

  private static boolean holdsZero(PathMeans means) {
    int from = means.burnIn(PathMeans.LEAST_DROPPED);
    return Math.abs(means.rate(from, BATCHES))
        <= means.noiseBudget(from).above() + means.commonMode(from) + means.drift();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 16, 64})
  void noiseIsCoveredAndSeldomTakenForATransient(int paths) {
    List<PathMeans> runs =
        Stream.generate(() -> of(paths, (path, batch) -> random.nextGaussian()))
            .limit(400)
            .toList();
    assertThat(runs.stream().filter(PathMeansTest::holdsZero).count()).isBetween(370L, 397L);
    assertThat(runs.stream().filter(means -> means.burnIn(0) > 0).count()).isLessThan(12);
    assertThat(
            runs.stream()
                .map(means -> means.growthVariance(0))
                .filter(v -> v.low() <= 1 && v.high() >= 1)
                .count())
        .isGreaterThan(360);
  }

  @Test
  void anOscillationThatAllPathsShareIsNoNoiseThatAveragesOut() {
    for (double turn = 0.05; turn < 6; turn += 0.05) {
      double angle = turn;
      assertThat(
              holdsZero(
                  of(16, (path, batch) -> Math.sin(angle * (batch + 1)) - Math.sin(angle * batch))))
          .isTrue();
    }
  }

  @Test
  void aFewLatePathsLengthenTheBurnIn() {
    PathMeans means =
        of(16, (path, batch) -> 0.01 * random.nextGaussian() + (batch < path ? 1 : 0));
    assertThat(means.burnIn(PathMeans.LEAST_DROPPED)).isEqualTo(BATCHES / 2);
    assertThat(means.drift()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2})
  void aPowerOfTheTimeIsBoundedClosely(double power) {
    PathMeans means = of(1, (path, batch) -> Math.pow(batch + 0.5, -power));
    assertThat(means.drift() / means.rate(BATCHES / 2, BATCHES)).isBetween(1.0, 5.0);
  }

  @Test
  void aDriftThatDoesNotSlowHasNoBound() {
    assertThat(of(16, (path, batch) -> 1e-6 * batch).drift()).isInfinite();
  }

  @Test
  void pathsOnTwoAttractorsSpanBoth() {
    assertThat(of(16, (path, batch) -> path % 2 + 0.01 * random.nextGaussian()).spread(0))
        .isBetween(0.5, 1.1);
    assertThat(of(16, (path, batch) -> random.nextGaussian()).spread(0)).isZero();
  }
}
