package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.glyap.ExternalPopulationTest.floats;
import static org.glyap.ExternalPopulationTest.matrices;
import static org.glyap.ExternalPopulationTest.options;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.base.Threads;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.ExternalMatrices;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.rmc.Starts;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TangentsTest {
  /** Each layout, with a last tile that is not full. */
  static Stream<Arguments> shapes() {
    return Stream.of(
        Arguments.of(1, 1, 3, Precision.DOUBLE),
        Arguments.of(2, 1, 1, Precision.DOUBLE),
        Arguments.of(2, 2, 300, Precision.SINGLE),
        Arguments.of(3, 1, 17, Precision.DOUBLE),
        Arguments.of(3, 3, 261, Precision.DOUBLE),
        Arguments.of(3, 3, 40, Precision.SINGLE),
        Arguments.of(5, 3, 33, Precision.DOUBLE),
        Arguments.of(4, 4, 33, Precision.SINGLE),
        Arguments.of(5, 5, 2, Precision.DOUBLE),
        Arguments.of(19, 11, 3, Precision.SINGLE));
  }

  private static Tangents tangents(int d, int count, int size, Precision precision) {
    return Tangents.external(d, count, options(size).precision(precision).build());
  }

  private static double[][] logs(Tangents tangents, int count) {
    double[][] logs = new double[count][tangents.size()];
    tangents.logGrowths(logs);
    return logs;
  }

  private static double[][] constant(int size, double... matrix) {
    return DoubleStream.of(matrix)
        .mapToObj(entry -> Dense.filled(size, entry))
        .toArray(double[][]::new);
  }

  /** Mild steps, which let a frame go long without care, and then harsh ones with no warning. */
  private static double[][] switching(int d, int size, int step) {
    double[][] entries = matrices(d, size, step);
    for (int e = 0; step % 60 < 45 && e < d * d; e++) {
      double[] row = entries[e];
      int diagonal = e % (d + 1) == 0 ? 1 : 0;
      Arrays.setAll(row, k -> (float) (diagonal + row[k] / 64));
    }
    return entries;
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void logGrowthsAreThoseOfAQrStepAtEveryMatrix(int d, int count, int size, Precision precision) {
    Tangents tangents = tangents(d, count, size, precision);
    double[] start =
        Frames.of(new ExternalMatrices(d), count, true, false).vectors(Starts.generic(d, 0, true));
    RealMatrix frame = MatrixUtils.createRealMatrix(d, count);
    for (int place = 0; place < start.length; place++) {
      frame.setEntry(place % d, place / d, start[place]);
    }
    double[] expected = new double[count];
    int path = size - 1;
    assertThat(logs(tangents, count)[0]).containsOnly(0);
    for (int step = 0; step < 130; step++) {
      double[][] entries = switching(d, size, step);
      tangents.step(entries);
      RealMatrix matrix = MatrixUtils.createRealMatrix(d, d);
      IntStream.range(0, d * d).forEach(e -> matrix.setEntry(e / d, e % d, entries[e][path]));
      QRDecomposition qr = new QRDecomposition(matrix.multiply(frame));
      frame = qr.getQ().getSubMatrix(0, d - 1, 0, count - 1);
      double[][] logs = logs(tangents, count);
      for (int j = 0; j < count; j++) {
        expected[j] += Math.log(Math.abs(qr.getR().getEntry(j, j)));
        assertThat(logs[j][path])
            .isCloseTo(expected[j], within(precision == Precision.SINGLE ? 2e-3 : 1e-8));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void readingSavingAndARefusedStepDisturbNothing(int d, int count, int size, Precision precision) {
    Tangents quiet = tangents(d, count, size, precision);
    Tangents busy = tangents(d, count, size, precision);
    busy.step(matrices(d, size, -1));
    busy.restart(7);
    for (int step = 0; step < 280; step++) {
      double[][] entries = switching(d, size, step);
      quiet.step(entries);
      busy.step(floats(entries));
      if (step % 23 == 0) {
        busy.exponents();
        byte[] saved = busy.save();
        entries[d * d - 1][size - 1] = step % 2 == 0 ? Double.NaN : Double.POSITIVE_INFINITY;
        Tangents refusing = busy;
        assertThatIllegalArgumentException()
            .isThrownBy(() -> refusing.step(entries))
            .withMessageContainingAll("particle " + (size - 1), "entries[" + (d * d - 1) + "]");
        assertThat(busy.save()).isEqualTo(saved);
        busy = tangents(d, count, size, precision);
        busy.step(matrices(d, size, -2));
        busy.restore(saved);
      }
    }
    assertThat(busy.save()).isEqualTo(quiet.save());
    assertThat(busy.exponents().toString()).isEqualTo(quiet.exponents().toString());
  }

  /** Newman (1986): λⱼ = (log 2 + ψ((d − j + 1)/2))/2. */
  @ParameterizedTest
  @CsvSource({"3, 3, 200, DOUBLE", "3, 2, 200, SINGLE", "3, 3, 1, DOUBLE", "13, 4, 2, DOUBLE"})
  void gaussianMatricesHaveNewmansExponents(int d, int count, int size, Precision precision) {
    Tangents tangents = tangents(d, count, size, precision);
    SplittableRandom random = new SplittableRandom(2);
    double[][] entries = new double[d * d][size];
    for (int step = 0; step < (size > 2 ? 600 : 20_000); step++) {
      for (double[] entry : entries) {
        Arrays.setAll(entry, k -> random.nextGaussian());
      }
      tangents.step(entries);
    }
    List<Estimate> exponents = tangents.exponents();
    assertThat(exponents).hasSize(count);
    for (int j = 0; j < count; j++) {
      Estimate exponent = exponents.get(j);
      double truth = (Math.log(2) + Gamma.digamma((d - j) / 2.0)) / 2;
      assertThat(exponent.value()).isCloseTo(truth, within(1.5 * exponent.halfWidth()));
      assertThat(exponent.halfWidth()).isLessThan(0.025);
      assertThat(exponent.precision()).isEqualTo(precision);
      assertThat(exponent.warnings()).isEmpty();
    }
  }

  @Test
  void anIntervalIsOpenUntilThereAreEnoughStepsAfterTheBurnIn() {
    Tangents tangents = Tangents.external(2, 2, options(1).burnIn(50).build());
    for (int step = 0; step < 50 + 64; step++) {
      assertThat(tangents.exponents())
          .hasSize(2)
          .allSatisfy(
              exponent -> {
                assertThat(exponent.halfWidth()).isInfinite();
                assertThat(exponent.warnings()).extracting(Warning::code).contains("too-few-steps");
              });
      tangents.step(step < 50 ? constant(1, 9, 0, 0, 1) : constant(1, 2, 0, 0, 0.25));
    }
    Estimate second = tangents.exponents().get(1);
    assertThat(second.value()).isCloseTo(Math.log(0.25), within(1e-12));
    assertThat(second.halfWidth()).isLessThan(1e-9);
    assertThat(second.details()).containsEntry("burnIn", 50.0).containsEntry("steps", 64.0);
  }

  /** The longer of two components wins on each path, which adds c/√n to the first exponent. */
  @ParameterizedTest
  @ValueSource(ints = {1, 16, 128})
  void aTieWithAnExponentThatWasNotAskedForStaysInTheInterval(int size) {
    Tangents tangents = tangents(2, 1, size, Precision.DOUBLE);
    SplittableRandom random = new SplittableRandom(size);
    double[][] entries = new double[4][size];
    for (int step = 0; step < 2000; step++) {
      Arrays.setAll(entries[0], k -> Math.exp(random.nextDouble(-0.1, 0.1)));
      Arrays.setAll(entries[3], k -> Math.exp(random.nextDouble(-0.1, 0.1)));
      tangents.step(entries);
    }
    Estimate top = tangents.exponents().get(0);
    assertThat(0.0).isBetween(top.low(), top.high());
  }

  @ParameterizedTest
  @CsvSource({"3, 40, DOUBLE", "3, 40, SINGLE", "4, 40, SINGLE", "4, 3, DOUBLE"})
  void oneSingularMatrixFlattensItsOwnPathAndTheExponentsBeyondItsRank(
      int d, int size, Precision precision) {
    Tangents tangents = tangents(d, d, size, precision);
    for (int step = 0; step < 200; step++) {
      double[][] entries = matrices(d, size, step);
      for (int j = 0; step == 70 && j < d; j++) {
        entries[j][1] = entries[d + j][1];
      }
      tangents.step(entries);
    }
    double[][] logs = logs(tangents, d);
    assertThat(logs[d - 1][1]).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(new double[] {logs[d - 1][0], logs[d - 1][2], logs[d - 2][1]})
        .satisfies(others -> assertThat(Norms.largest(others)).isFinite());
    List<Estimate> exponents = tangents.exponents();
    assertThat(exponents.get(d - 2).halfWidth()).isFinite();
    assertThat(exponents.get(d - 1).value()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(exponents.get(d - 1).warnings())
        .extracting(Warning::code)
        .containsExactly("rank-lost");
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void theScaleOfAMatrixOnlyShiftsTheGrowths(int d, int count, int size, Precision precision) {
    Tangents plain = tangents(d, count, size, precision);
    Tangents scaled = tangents(d, count, size, precision);
    int[] powers = {0, 900, 3, -900, -60, -60, 100, 100, 100, 0};
    for (int step = 0; step < powers.length; step++) {
      double[][] entries = matrices(d, size, step);
      plain.step(entries);
      double factor = Math.scalb(1.0, powers[step]);
      scaled.step(
          Arrays.stream(entries).map(entry -> Dense.times(factor, entry)).toArray(double[][]::new));
    }
    double shift = IntStream.of(powers).sum() * Math.log(2);
    assertThat(logs(scaled, count)[count - 1][0] - shift)
        .isCloseTo(
            logs(plain, count)[count - 1][0], within(precision == Precision.SINGLE ? 2e-3 : 1e-8));
  }

  @Test
  void vectorsThatAnUnderflowHoldsInTheWrongOrderStillHoldTheTruths() {
    Tangents tangents = tangents(2, 2, 1, Precision.SINGLE);
    for (int step = 0; step < 4000; step++) {
      tangents.step(constant(1, 1, 0, 0, step < 200 ? 0.5 : 2));
    }
    List<Estimate> exponents = tangents.exponents();
    assertThat(Math.log(2)).isBetween(exponents.get(0).low(), exponents.get(0).high());
    assertThat(0.0).isBetween(exponents.get(1).low(), exponents.get(1).high());
  }

  @Test
  void theRoundingOfALongSumIsNoTrend() {
    Tangents tangents = tangents(2, 2, 1, Precision.DOUBLE);
    double[][] cat = constant(1, 2, 1, 1, 1);
    for (int step = 1; step <= 20_000; step++) {
      tangents.step(cat);
      if (step % 250 == 0) {
        assertThat(tangents.exponents().get(0).halfWidth()).isLessThan(1e-10);
      }
    }
  }

  @Test
  void badShapesAndOtherSnapshotsAreRefused() {
    Tangents tangents = tangents(2, 2, 5, Precision.DOUBLE);
    Map.<String, Runnable>of(
            "number of exponents must", () -> tangents(2, 3, 5, Precision.DOUBLE),
            "needs 4 arrays", () -> tangents.step(new double[3][5]),
            "entries[0] has 4 values", () -> tangents.step(new float[4][4]),
            "2 log growths", () -> tangents.logGrowths(new double[1][5]),
            "out[0] has room for 6", () -> tangents.logGrowths(new double[2][6]),
            "another number of exponents",
                () -> tangents.restore(tangents(2, 1, 5, Precision.DOUBLE).save()),
            "did not come from Tangents.save",
                () -> tangents.restore(Population.external(2, 1, options(5).build()).save()),
            "-Xmx", () -> tangents(4096, 4096, 1000, Precision.DOUBLE))
        .forEach(
            (cause, call) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(call::run)
                    .withMessageContaining(cause));
  }

  @Tag("vector")
  @ParameterizedTest
  @CsvSource({
    "2, 2, 300, SINGLE",
    "3, 1, 30, DOUBLE",
    "3, 3, 16000, DOUBLE",
    "13, 13, 200, DOUBLE"
  })
  void kernelsAndThreadsChangeNoBit(int d, int count, int size, Precision precision) {
    Options.Builder options = options(size).precision(precision);
    Tangents alone = Tangents.external(d, count, options.build());
    Tangents shared =
        Tangents.external(
            d, count, options.kernel(KernelMode.SIMD).threads(2).executor(Threads.OWN).build());
    for (int step = 0; step < 5; step++) {
      alone.step(matrices(d, size, step));
      shared.step(matrices(d, size, step));
    }
    assertThat(shared.save()).isEqualTo(alone.save());
  }
}
