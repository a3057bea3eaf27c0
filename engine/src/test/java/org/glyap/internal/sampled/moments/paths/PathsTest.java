package org.glyap.internal.sampled.moments.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glyap.internal.base.Concern;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Sizes;
import org.glyap.internal.run.burnin.BurnIn;
import org.glyap.internal.run.burnin.Mixing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathsTest {
  private static final Mixing INSTANT = BurnIn.probe(Jobs.of(Models.set(1, 1, 2)).job(), 16);

  /** Paths with these base-2 log weights at the end, and the weight 1 before. */
  private static PathSums sums(double... logs) {
    PathSums sums = new PathSums();
    sums.add(
        Kernels.SCALAR,
        new Row(new double[Kernel.padded(logs.length)]),
        new Row(Arrays.copyOf(logs, Kernel.padded(logs.length))),
        logs.length);
    return sums;
  }

  private static Result growth(PathSums sums, double least) {
    return sums.growth("brute", 1, new Sizes(1, 2, 0, 1), INSTANT, least);
  }

  @Test
  void sumsOnDifferentScalesMergeWithNoOverflow() {
    PathSums sums = sums(DoubleStream.generate(() -> 5000).limit(100).toArray());
    sums.add(sums(DoubleStream.generate(() -> 5002).limit(100).toArray()));
    Result result = growth(sums, 10);
    assertThat(result.value()).isCloseTo((5000 * Math.log(2) + Math.log(2.5)) / 2, within(1e-10));
    // The weights are 1 and 4: their variance over the squared mean is 0.36.
    double variance = 0.36 / 200;
    assertThat(result.details().get("effectiveSize")).isCloseTo(200 / 1.36, within(1e-9));
    assertThat(result.budget().size(ErrorSource.NOISE))
        .isCloseTo(
            (2 * Math.sqrt(variance) * (1 + 2 / Math.sqrt(200 / 1.36)) + variance / 2) / 2,
            within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "29, 29, 300, true",
    "31, 31, 300, false",
    "100, 202, 300, true",
    "100, 198, 300, false",
    "100, 1000, 99, false"
  })
  void tooFewPathsThatCountLeaveNoErrorBar(int carrying, int paths, double least, boolean open) {
    Result result =
        growth(
            sums(
                IntStream.range(0, paths)
                    .mapToDouble(path -> path < carrying ? 0 : -100)
                    .toArray()),
            least);
    assertThat(List.of(result.isUnknown(), result.has(Concern.FEW_SAMPLES))).containsOnly(open);
  }

  @ParameterizedTest
  @ValueSource(ints = {700, 1024, 3000, 70_000})
  void bruteForceFollowsJustThePathsThatWereAskedFor(int paths) {
    List<Result> results =
        BruteForce.estimates(
            Jobs.of(Models.set(1, 1, 2)).sizes(paths, 3, 1, 2).job(), new double[] {1, -1});
    Jobs.assertHolds(results.get(0), Math.log(1.5), 0.02);
    Jobs.assertHolds(results.get(1), Math.log(0.75), 0.02);
    assertThat(results.get(1).particleSteps()).isEqualTo(2L * paths * 4);
  }

  @Test
  void pruningAndCloningKeepTheMoment() {
    // Plain paths of this length would have an effective number of about 20.
    Jobs.assertHolds(
        DepthFirst.estimate(Jobs.of(Models.set(1, 1, 3)).sizes(20_000, 30, 0, 1).job(), 1),
        Math.log(2),
        0.005);
  }

  @Test
  void pathsThatAllDiedSaySo() {
    assertThat(Jobs.concerns(growth(sums(Double.NEGATIVE_INFINITY), 1)))
        .containsExactly(Concern.DIED_OUT);
    assertThat(Jobs.concerns(growth(sums(Double.POSITIVE_INFINITY), 1)))
        .containsExactly(Concern.ZERO_STRETCH);
  }
}
