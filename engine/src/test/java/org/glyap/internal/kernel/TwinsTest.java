package org.glyap.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The build runs this at each vector width. */
class TwinsTest {
  private static final int[] SIZES = {1, 2, 3, 7, 8, 9, 63, 255, 1023, 1024};
  private static final Kernel SIMD = Kernels.simd();

  private static double[][] rows(int count, int n, long seed, double low, double high) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row -> random.doubles(Kernel.padded(n), low, high).toArray());
    return rows;
  }

  private static void assertTwins(BiFunction<Kernel, Integer, double[][]> loop) {
    for (int n : SIZES) {
      double[][] scalar = loop.apply(Kernels.SCALAR, n);
      double[][] vector = loop.apply(SIMD, n);
      for (int row = 0; row < scalar.length; row++) {
        assertThat(Arrays.copyOf(vector[row], n))
            .as("n = %d", n)
            .isEqualTo(Arrays.copyOf(scalar[row], n));
      }
    }
  }

  @Test
  void theVectorKernelRunsAtTheWidthAskedFor() {
    assertThat(SIMD.name())
        .matches("simd-" + System.getProperty("glyap.vectorBits", "(128|256|512)"));
  }

  /** Every generated loop that takes only numbers and rows. */
  static Stream<Method> maps() {
    return Stream.of(Loops.class.getMethods())
        .filter(loop -> loop.getReturnType() == void.class)
        .filter(
            loop ->
                Stream.of(loop.getParameterTypes())
                    .limit(loop.getParameterCount() - 1)
                    .allMatch(type -> type == double.class || type == double[].class))
        .filter(loop -> !loop.getName().equals("addSelected"));
  }

  private static double[][] apply(
      Kernel kernel, Method loop, double[][] rows, int n, double... numbers) {
    Iterator<double[]> row = List.of(rows).iterator();
    Iterator<Double> number = Arrays.stream(numbers).iterator();
    try {
      loop.invoke(
          kernel,
          Stream.of(loop.getParameterTypes())
              .map(
                  type ->
                      type == int.class
                          ? (Object) n
                          : type == double.class ? number.next() : row.next())
              .toArray());
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
    return rows;
  }

  @ParameterizedTest
  @MethodSource("maps")
  void everyOperation(Method loop) {
    assertTwins((kernel, n) -> apply(kernel, loop, rows(3, n, n, 1e-9, 1), n, 3.7, -1.2, 0.4));
  }

  @ParameterizedTest
  @MethodSource("maps")
  void specialValues(Method loop) {
    double[] special = {
      0,
      -0.0,
      -3,
      Double.MIN_VALUE,
      1e308,
      Double.NaN,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY
    };
    assertTwins(
        (kernel, n) -> {
          double[][] rows = rows(3, n, n, -1, 1);
          System.arraycopy(special, 0, rows[0], 0, special.length);
          return apply(kernel, loop, rows, n, 1, 0, 0);
        });
  }

  @Test
  void products() {
    assertTwins(
        (kernel, n) -> {
          double[][] vectors = rows(5, n, 1, -1, 1);
          kernel.multiply2(rows(4, n, 2, -3, 3), vectors[0], vectors[1], n);
          kernel.multiply3(rows(9, n, 3, -3, 3), vectors[2], vectors[3], vectors[4], n);
          return vectors;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 9})
  void normalisation(int d) {
    assertTwins(
        (kernel, n) -> {
          double[][] out = new double[d + 1][Kernel.padded(n)];
          assertThat(kernel.normalise(rows(d, n, d, -5, 5), d, out, 0, out[d], n)).isTrue();
          return out;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 7})
  void selection(int cuts) {
    double[] table = rows(1, 16, 5, -1, 1)[0];
    double[] edges = IntStream.rangeClosed(1, cuts).mapToDouble(i -> i / (cuts + 1.0)).toArray();
    assertTwins(
        (kernel, n) -> {
          double[][] rows = rows(2, n, n, 0, 1);
          kernel.select(rows[0], edges, table, 3, rows[1], n);
          assertThat(rows[1][0]).isEqualTo(table[3 + (int) (rows[0][0] * (cuts + 1))]);
          return rows;
        });
  }

  @Test
  void selectedProducts() {
    double[] entries = {1, 2, 3, 4, 5, 6, 7, 8};
    assertTwins(
        (kernel, n) -> {
          double[][] rows = rows(4, n, n, 0, 1);
          int index = (int) (4 * rows[0][0]);
          double expected =
              rows[3][0] + entries[index] * rows[1][0] + entries[4 + index] * rows[2][0];
          kernel.addSelected(
              rows[0], new double[] {0.25, 0.5, 0.75}, entries, rows[1], rows[2], rows[3], n);
          assertThat(rows[3][0]).isCloseTo(expected, within(1e-14));
          return rows;
        });
  }

  @ParameterizedTest
  @CsvSource({"-9, -1", "-1, 1", "1, 9"})
  void maximumOfAnySigns(double low, double high) {
    for (int n : SIZES) {
      double[] x = rows(1, n, n, low, high)[0];
      x[n / 2] = Double.NEGATIVE_INFINITY;
      assertThat(SIMD.largest(x, x.length)).isEqualTo(Arrays.stream(x).max().orElseThrow());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NEGATIVE_INFINITY, -0.0, 0, Double.POSITIVE_INFINITY})
  void maximumOfSpecialValues(double largest) {
    double[] x = new double[24];
    Arrays.fill(x, Double.NEGATIVE_INFINITY);
    x[13] = largest;
    for (Kernel kernel : List.of(Kernels.SCALAR, SIMD)) {
      assertThat(new double[] {kernel.largest(x, x.length)})
          .isEqualTo(new double[] {largest + 0.0});
    }
  }

  @Test
  void weights() {
    double[] special = {0, -0.0, -1, -0.5, -1e300, Double.NEGATIVE_INFINITY};
    assertTwins(
        (kernel, n) -> {
          double[][] rows = rows(2, n, n, -70, 0);
          System.arraycopy(special, 0, rows[0], 0, special.length);
          long[] sums = new long[2];
          kernel.weigh(rows[0], 0, rows[1], 0, sums, rows[0].length);
          double[] powers = Arrays.stream(rows[0]).map(log -> Math.pow(2, log)).toArray();
          assertThat(rows[1]).containsExactly(powers, within(1e-14));
          assertThat(sums[0] * 0x1p-50).isCloseTo(Arrays.stream(powers).sum(), within(1e-11));
          return rows;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 40})
  void runningMaximum(int meanGap) {
    for (int n : IntStream.concat(IntStream.of(SIZES), IntStream.range(14, 35)).toArray()) {
      SplittableRandom random = new SplittableRandom(n);
      int[] marks = new int[Kernel.LEADING_ZEROS + n];
      int[] expected = new int[n + 4];
      for (int k = 0, latest = 0; k < n; k++) {
        if (random.nextInt(meanGap) == 0) {
          latest = k;
          marks[Kernel.LEADING_ZEROS + k] = k;
        }
        expected[3 + k] = 100 + latest;
      }
      int[] out = new int[expected.length];
      SIMD.spread(marks, 100, out, 3, n);
      assertThat(out).as("n = %d", n).isEqualTo(expected);
    }
  }

  @Test
  void latticePoints() {
    assertTwins(
        (kernel, n) -> {
          double[][] rows = new double[1][Kernel.padded(n)];
          kernel.lattice(1L << 62, 3L << 61, rows[0], n);
          assertThat(rows[0][n - 1]).isCloseTo((0.25 + 0.375 * (n - 1)) % 1, within(1e-15));
          return rows;
        });
  }
}
