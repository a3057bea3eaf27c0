package org.glyap.internal.sampled.exponents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.base.Concern;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.linear.Complexes;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.Recorded;
import org.glyap.internal.run.BatchMeans;
import org.glyap.internal.run.ErrorBudget;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Synthetic;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FramesTest {
  @Test
  void theVarianceOfBlocksCountsTheirNeighbours() {
    // Each block is z(n) + z(n − 1), whose long-run variance is 4: 2 of its own, and twice 1.
    FrameSums sums = new FrameSums(1, 1, 5, 0);
    SplittableRandom random = new SplittableRandom(1);
    Row[] block = Arithmetic.DOUBLE.tile(1).rows(1);
    double before = 0;
    for (int n = 0; n < 100_000; n++) {
      double z = random.nextGaussian();
      block[0].set(0, (15 + z + before) / Math.log(2));
      sums.add(Kernels.SCALAR, block);
      before = z;
    }
    assertThat(sums.rate(0, 0)).isCloseTo(3, within(0.005));
    assertThat(sums.variance(0, 0, 3)).isCloseTo(4.0 / 5, withinPercentage(2));
  }

  @Test
  void theSlowingOfASquareRootGivesItsBias() {
    FrameSums sums = new FrameSums(1, 1, 1, 0);
    Row[] totals = Arithmetic.DOUBLE.tile(1).rows(1);
    for (long steps = 1; steps <= 4096; steps *= 2) {
      assertThat(sums.slowing(0, 0) == 0).isEqualTo(steps <= 16);
      totals[0].set(0, (5 * steps + 7 * Math.sqrt((double) steps)) / Math.log(2));
      sums.steps = steps;
      sums.remember(totals);
    }
    BatchMeans slowing = new BatchMeans(sums.slowing(0, 0), 100, 0, 99, 0);
    assertThat(PathsInLanes.tie(slowing, false, 0).size(ErrorSource.START))
        .isCloseTo(7 / 64.0, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "1, false, 0, TIE, 2",
    "1, true, 0, TIE, 0",
    "4, true, 0, START, 3",
    "-4, true, 0.125, START, 1",
    "4, false, 0.125, START, 6.5"
  })
  void aSlowingCountsByHowPlainItIs(
      double mean, boolean settled, double commonMode, ErrorSource source, double bias) {
    double deviation = 1 / 1.959964;
    ErrorBudget budget =
        PathsInLanes.tie(
            new BatchMeans(mean, 1, deviation * deviation, 10_000_000, 0), settled, commonMode);
    assertThat(List.of(budget.size(source), budget.above()))
        .allMatch(size -> Math.abs(size - bias) < 1e-5);
  }

  @Test
  void framesGiveTheDiagonalOfTriangularMatrices() {
    List<Result> exponents =
        ExponentEstimator.estimates(
            Jobs.of(Models.set(2, 4, 1, 0, 0.5, 16, 1, 0, 1)).sizes(300, 256, -1, 1).job(), 2, 0);
    Jobs.assertHolds(exponents.get(0), Math.log(8), 0.01);
    Jobs.assertHolds(exponents.get(1), Math.log(0.5) / 2, 0.01);
    assertThat(Math.pow(Math.log(2), 2))
        .isCloseTo(
            exponents.get(0).variance().orElseThrow().value(),
            within(2 * exponents.get(0).variance().orElseThrow().halfWidth()));
    assertThat(exponents.get(0).particleSteps())
        .isEqualTo(300L * (256 + exponents.get(0).details().get("burnIn").longValue()));
  }

  private static Result recorded(int length, IntToDoubleFunction log) {
    Matrices record =
        new Matrices(1, IntStream.range(0, length).mapToDouble(log).map(Math::exp).toArray());
    return ExponentEstimator.estimates(Jobs.of(new Recorded(record)).tolerance(1e-9).job(), 1, 0)
        .get(0);
  }

  @Test
  void aRecordHasAnIntervalUnlessItIsShortOrHasATrend() {
    Result noise = recorded(4000, Synthetic.autoregression(1, 0, 1));
    Jobs.assertHolds(noise, 0, 0.05);
    assertThat(1.0)
        .isBetween(noise.variance().orElseThrow().low(), noise.variance().orElseThrow().high());
    assertThat(recorded(16, step -> 1).halfWidth()).isCloseTo(1 / 16.0, within(1e-9));
    assertThat(List.of(recorded(15, step -> 1), recorded(4000, step -> step / 4000.0)))
        .allMatch(result -> result.isUnknown() && result.has(Concern.SHORT_RECORD));
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 1000, 20_000})
  void aConstantRecordHasNoTrend(int length) {
    Result result = recorded(length, step -> Math.log(3));
    assertThat(result.value()).isCloseTo(Math.log(3), within(1e-11));
    assertThat(result.halfWidth()).isCloseTo(1.0 / length, within(1e-9));
    assertThat(result.variance().orElseThrow().low()).isZero();
  }

  @Test
  void theExponentsOfASmallComplexRecordSumToTheGrowthOfItsDeterminant() {
    int steps = 200;
    double[] real = new SplittableRandom(1).doubles(4 * steps, -1, 1).toArray();
    double[] imaginary = new SplittableRandom(2).doubles(4 * steps, -1, 1).toArray();
    double logDeterminant = 0;
    for (int at = 0; at < real.length; at += 4) {
      IntFunction<Complex> entry = i -> new Complex(real[i], imaginary[i]);
      Complex diagonal = entry.apply(at).multiply(entry.apply(at + 3));
      Complex across = entry.apply(at + 1).multiply(entry.apply(at + 2));
      logDeterminant += Math.log(diagonal.subtract(across).norm());
    }
    Model record = new Recorded(new Matrices(4, Complexes.matrices(2, real, imaginary)));
    List<Result> exponents =
        ExponentEstimator.estimates(Jobs.of(record).sizes(-1, steps, 0, -1).job(), 4, 0);
    // The real form has each exponent twice.
    assertThat(exponents.get(0).value() + exponents.get(2).value())
        .isCloseTo(logDeterminant / steps, within(1e-9));
  }

  /** Forty matrices, all but the fourth being a multiple of diag(3, 1/2), or i times that. */
  private static List<Result> ofDiagonal(
      double[] fourth, double scale, boolean complex, int burnIn) {
    double[] entries = new double[4 * 40];
    for (int step = 0; step < 40; step++) {
      double[] matrix = step == 3 ? fourth : new double[] {3 * scale, 0, 0, scale / 2};
      System.arraycopy(matrix, 0, entries, 4 * step, 4);
    }
    Matrices record =
        complex
            ? new Matrices(4, Complexes.matrices(2, new double[entries.length], entries))
            : new Matrices(2, entries);
    Job job = Jobs.of(new Recorded(record)).sizes(-1, -1, burnIn, -1).job();
    List<Result> all = ExponentEstimator.estimates(job, record.d(), 0);
    return List.of(all.get(0), all.get(all.size() - 1));
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0, true", "1, false", "1, true"})
  void aVectorFlattenedInTheBurnInFindsItsExponent(double corner, boolean complex) {
    List<Result> exponents = ofDiagonal(new double[] {corner, 0, 0, 0}, 1, complex, 5);
    assertThat(exponents.get(0).value()).isCloseTo(Math.log(3), within(0.05));
    assertThat(exponents.get(1).value()).isCloseTo(Math.log(0.5), within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"1e-310, false", "1e-310, true", "5.9e307, false", "5.9e307, true"})
  void aRecordMayLieAtEitherEndOfTheDoubles(double scale, boolean complex) {
    double[] fourth = {3 * scale, 3 * scale, -3 * scale, 3 * scale};
    List<Result> exponents = ofDiagonal(fourth, scale, complex, 0);
    double logDeterminant = 2 * Math.log(scale) + (39 * Math.log(1.5) + Math.log(18)) / 40;
    assertThat(exponents.get(0).value() + exponents.get(1).value())
        .isCloseTo(logDeterminant, within(1e-9));
  }

  @Test
  void aRecordsFirstExponentsDoNotDependOnHowManyAreAsked() {
    Matrices record = new Matrices(9, new SplittableRandom(1).doubles(1000 * 81, -1, 1).toArray());
    Job job = Jobs.of(new Recorded(record)).sizes(-1, 901, 37, -1).job();
    List<Result> small = ExponentEstimator.estimates(job, 3, 0);
    List<Result> large = ExponentEstimator.estimates(job, 9, 0);
    for (int rank = 0; rank < 3; rank++) {
      assertThat(large.get(rank).value()).isCloseTo(small.get(rank).value(), within(1e-9));
      assertThat(large.get(rank).halfWidth())
          .isCloseTo(small.get(rank).halfWidth(), withinPercentage(30));
    }
  }
}
