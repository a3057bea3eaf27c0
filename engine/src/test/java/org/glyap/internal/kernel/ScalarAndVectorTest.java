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
import org.glyap.internal.math.linear.DenseMatrix;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.math.linear.SparseMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The build runs this at each vector width. */
@Tag("vector")
@ParameterizedClass
@EnumSource(Arithmetic.class)
class ScalarAndVectorTest {
  private static final int[] SIZES = {1, 2, 3, 7, 8, 9, 63, 255, 1023, 1024};
  private static final Kernel SIMD = Kernels.simd();

  @Parameter Arithmetic arithmetic;

  /** What rounding may do to a number near 1. */
  private double slack() {
    return arithmetic == Arithmetic.SINGLE ? 4e-6 : 1e-14;
  }

  private Row[] rows(int count, int n, long seed, double low, double high) {
    SplittableRandom random = new SplittableRandom(seed);
    Row[] rows = new Row[count];
    Arrays.setAll(
        rows, row -> Rows.of(arithmetic, random.doubles(Kernel.padded(n), low, high).toArray()));
    return rows;
  }

  private static void assertSameBits(BiFunction<Kernel, Integer, Row[]> loop) {
    for (int n : SIZES) {
      Row[] scalar = loop.apply(Kernels.SCALAR, n);
      Row[] vector = loop.apply(SIMD, n);
      for (int row = 0; row < scalar.length; row++) {
        assertThat(Rows.values(vector[row], n))
            .as("n = %d", n)
            .isEqualTo(Rows.values(scalar[row], n));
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
                    .allMatch(type -> type == double.class || type == Row.class))
        .filter(loop -> !loop.getName().matches("widen|addWidened"));
  }

  private static Row[] apply(Kernel kernel, Method loop, Row[] rows, int n, double... numbers) {
    Iterator<Row> row = List.of(rows).iterator();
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
    assertSameBits((kernel, n) -> apply(kernel, loop, rows(4, n, n, 1e-9, 1), n, 3.7, -1.2, 0.4));
  }

  @ParameterizedTest
  @MethodSource("maps")
  void specialValues(Method loop) {
    double[] special = {
      0,
      -0.0,
      -3,
      Double.MIN_VALUE,
      Float.MIN_VALUE,
      1e38,
      1e308,
      Double.NaN,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY
    };
    assertSameBits(
        (kernel, n) -> {
          Row[] rows = rows(4, n, n, -1, 1);
          Rows.of(arithmetic, special).copyTo(rows[0], special.length);
          return apply(kernel, loop, rows, n, 1, 0, 0);
        });
  }

  @Test
  void products() {
    assertSameBits(
        (kernel, n) -> {
          Row[] vectors = rows(5, n, 1, -1, 1);
          kernel.multiply2(rows(4, n + 16, 2, -3, 3), 5, vectors[0], vectors[1], n);
          kernel.multiplyFrom(rows(1, n + 16, 4, -3, 3)[0], 7, vectors[1], vectors[2], n);
          kernel.addProductFrom(rows(1, n + 16, 5, -3, 3)[0], 3, vectors[0], vectors[3], n);
          kernel.multiply3(rows(9, n, 3, -3, 3), 0, vectors[2], vectors[3], vectors[4], n);
          return vectors;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 9})
  void normalisation(int d) {
    assertSameBits(
        (kernel, n) -> {
          Row[] out = arithmetic.tile(n).rows(d + 1);
          assertThat(kernel.normalise(rows(d, n, d, -5, 5), d, out, 0, out[d], n)).isTrue();
          return out;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 7})
  void selection(int cuts) {
    double[] table = Rows.values(rows(1, 16, 5, -1, 1)[0], 16);
    double[] edges = IntStream.rangeClosed(1, cuts).mapToDouble(i -> i / (cuts + 1.0)).toArray();
    assertSameBits(
        (kernel, n) -> {
          Row[] rows = rows(2, n, n, 0, 1);
          kernel.select(rows[0], edges, table, 3, rows[1], n);
          assertThat(rows[1].get(0)).isEqualTo(table[3 + (int) (rows[0].get(0) * (cuts + 1))]);
          return rows;
        });
  }

  @Test
  void selectedProducts() {
    double[] entries = {1, 2, 3, 4, 5, 6, 7, 8};
    assertSameBits(
        (kernel, n) -> {
          Row[] rows = rows(4, n, n, 0, 1);
          int index = (int) (4 * rows[0].get(0));
          double expected =
              rows[3].get(0)
                  + entries[index] * rows[1].get(0)
                  + entries[4 + index] * rows[2].get(0);
          kernel.addSelected(
              rows[0], new double[] {0.25, 0.5, 0.75}, entries, rows[1], rows[2], rows[3], n);
          assertThat(rows[3].get(0)).isCloseTo(expected, within(slack()));
          return rows;
        });
  }

  @ParameterizedTest
  @CsvSource({"-9, -1", "-1, 1", "1, 9"})
  void maximumOfAnySigns(double low, double high) {
    for (int n : SIZES) {
      Row x = rows(1, n, n, low, high)[0];
      x.set(n / 2, Double.NEGATIVE_INFINITY);
      assertThat(SIMD.largest(x, x.length()))
          .isEqualTo(Arrays.stream(Rows.values(x, x.length())).max().orElseThrow());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NEGATIVE_INFINITY, -0.0, 0, Double.POSITIVE_INFINITY})
  void maximumOfSpecialValues(double largest) {
    Row x = arithmetic.tile(48).row();
    x.fill(Double.NEGATIVE_INFINITY);
    x.set(13, largest);
    for (Kernel kernel : List.of(Kernels.SCALAR, SIMD)) {
      assertThat(new double[] {kernel.largest(x, x.length())})
          .isEqualTo(new double[] {largest + 0.0});
    }
  }

  @Test
  void weights() {
    double[] special = {0, -0.0, -1, -0.5, -1e300, Double.NEGATIVE_INFINITY};
    assertSameBits(
        (kernel, n) -> {
          Row[] rows = rows(2, n, n, -70, 0);
          Rows.of(arithmetic, special).copyTo(rows[0], special.length);
          long[] sums = new long[2];
          kernel.weigh(rows[0], 0, rows[1], 0, sums, Kernel.padded(n));
          double[] powers =
              Arrays.stream(Rows.values(rows[0], Kernel.padded(n)))
                  .map(log -> Math.pow(2, log))
                  .toArray();
          double[] weights = Rows.values(rows[1], powers.length);
          assertThat(weights).containsExactly(powers, within(slack()));
          assertThat(sums[0] * arithmetic.weightUnit())
              .isCloseTo(Arrays.stream(weights).sum(), within(1e-11));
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
  void aliasDraws() {
    for (int n : SIZES) {
      Row weights = rows(1, n + 16, n, 0, 1)[0];
      int[][] draws = new int[2][2 * n + 1];
      for (int form = 0; form < 2; form++) {
        Kernel kernel = form == 0 ? Kernels.SCALAR : SIMD;
        AliasTable table = new AliasTable();
        table.build(
            kernel, weights, 16, n, Arrays.stream(Rows.values(weights, n + 16), 16, n + 16).sum());
        table.sample(kernel, n, new long[AliasTable.CAPACITY], 7, draws[form], 0, 2 * n + 1);
      }
      assertThat(draws[1]).as("n = %d", n).isEqualTo(draws[0]);
    }
  }

  @Test
  void latticePoints() {
    assertSameBits(
        (kernel, n) -> {
          Row[] rows = arithmetic.tile(n).rows(1);
          kernel.lattice(1L << 62, 3L << 61, rows[0], n);
          assertThat(rows[0].get(n - 1)).isCloseTo((0.25 + 0.375 * (n - 1)) % 1, within(slack()));
          return rows;
        });
  }

  @Test
  void aWholeTileOfLargestWeightsAddsUp() {
    long[] sums = new long[2];
    Row[] rows = arithmetic.tile(1024).rows(2);
    SIMD.weigh(rows[0], 0, rows[1], 0, sums, 1024);
    assertThat(sums).containsOnly((long) (1024 / arithmetic.weightUnit()));
  }

  @Test
  void uniformNumbers() {
    assertSameBits(
        (kernel, n) -> {
          Row[] rows = arithmetic.tile(n).rows(1);
          kernel.uniform(n, rows[0], n);
          return rows;
        });
  }

  @Test
  void widening() {
    assertSameBits(
        (kernel, n) -> {
          Row x = rows(1, n, n, 0, 1)[0];
          Row[] out = Arithmetic.DOUBLE.tile(n).rows(2);
          long[] integers = new long[x.length()];
          kernel.widen(x, out[0], n);
          kernel.addWidened(x, out[0], out[1], n);
          kernel.quantise(x, 0, 0x1p40, integers, n);
          assertThat(out[1].get(n - 1)).isEqualTo(2 * x.get(n - 1));
          assertThat(integers[n - 1]).isEqualTo((long) Math.rint(0x1p40 * x.get(n - 1)));
          return out;
        });
  }

  @Test
  void aCopiedMatrixGivesTheBitsOfAView() {
    for (int d = 1; d <= 20; d++) {
      SplittableRandom random = new SplittableRandom(d);
      double[] panel = random.doubles(8L * d).toArray();
      double[] entries = random.doubles(2L * d * d).toArray();
      double[] expected = new double[8 * d];
      for (int e = 0; e < expected.length; e++) {
        for (int j = 0; j < d; j++) {
          expected[e] = Math.fma(entries[(d + e / 8) * d + j], panel[8 * j + e % 8], expected[e]);
        }
      }
      for (PanelMatrix matrix :
          List.of(
              PanelMatrix.of(new Matrices(d, entries), 1), new DenseMatrix(d, entries, d * d))) {
        for (Kernel kernel : List.of(Kernels.SCALAR, SIMD)) {
          double[] image = new double[PanelMatrix.stride(d)];
          matrix.multiply(kernel, panel, 0, image, 0);
          assertThat(image).startsWith(expected);
        }
      }
    }
  }

  @Test
  void panels() {
    for (int d : new int[] {1, 5, 8, 19}) {
      SplittableRandom random = new SplittableRandom(d);
      double[] panel = random.doubles(8L * d).toArray();
      for (double filled : new double[] {0.2, 1}) {
        double[] entries =
            random.doubles((long) d * d).map(entry -> entry < filled ? entry : 0).toArray();
        double[][] images = new double[2][PanelMatrix.stride(d)];
        for (int form = 0; form < 2; form++) {
          Kernel kernel = form == 0 ? Kernels.SCALAR : SIMD;
          PanelMatrix.of(new Matrices(d, entries), 0).multiply(kernel, panel, 0, images[form], 0);
          int last = d - 1;
          assertThat(images[form][8 * last + 5])
              .isCloseTo(
                  IntStream.range(0, d)
                      .mapToDouble(j -> entries[last * d + j] * panel[8 * j + 5])
                      .sum(),
                  within(1e-13));
          kernel.eliminatePanel(panel, 3, IntStream.range(0, d).toArray(), 0, images[form], 0, d);
        }
        assertThat(images[1]).isEqualTo(images[0]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5})
  void joinedPanelsGiveTheBitsOfSinglePanels(int panels) {
    int d = 19;
    SplittableRandom random = new SplittableRandom(panels);
    double[] entries = random.doubles(d * d).map(entry -> entry < 0.1 ? entry : 0).toArray();
    SparseMatrix matrix = (SparseMatrix) PanelMatrix.of(new Matrices(d, entries), 0);
    int stride = PanelMatrix.stride(d);
    double[] frame = random.doubles((long) panels * stride).toArray();
    for (Kernel kernel : List.of(Kernels.SCALAR, SIMD)) {
      double[] joined = new double[2 * frame.length];
      for (int panel = 0; panel < panels; panel++) {
        kernel.copyPanel(frame, panel * stride, 8, joined, 8 * panel, 8 * panels, d);
      }
      matrix.multiplyJoined(kernel, panels, joined, 0, frame.length);
      for (int panel = 0; panel < panels; panel++) {
        double[] alone = new double[stride];
        double[] together = new double[stride];
        matrix.multiply(Kernels.SCALAR, frame, panel * stride, alone, 0);
        kernel.copyPanel(joined, frame.length + 8 * panel, 8 * panels, together, 0, 8, d);
        assertThat(together).isEqualTo(alone);
      }
    }
  }

  @Test
  void aPanelIsSolvedByAUnitTriangle() {
    SplittableRandom random = new SplittableRandom(1);
    double[] triangle = random.doubles(64).toArray();
    double[] sides = random.doubles(64).toArray();
    double[][] negated = new double[2][64];
    for (int form = 0; form < 2; form++) {
      double[] out = sides.clone();
      (form == 0 ? Kernels.SCALAR : SIMD)
          .solvePanel(
              triangle,
              8,
              IntStream.range(0, 8).toArray(),
              0,
              negated[form],
              0,
              new double[8],
              0,
              out,
              0,
              8);
      assertThat(out).containsOnly(0);
    }
    assertThat(negated[1]).isEqualTo(negated[0]);
    double lastRow =
        negated[0][8 * 7 + 5]
            + IntStream.range(0, 7)
                .mapToDouble(j -> triangle[8 * 7 + j] * negated[0][8 * j + 5])
                .sum();
    assertThat(-lastRow).isCloseTo(sides[8 * 7 + 5], within(1e-13));
  }

  @Test
  void projections() {
    assertSameBits(
        (kernel, n) -> {
          Row[] vectors = rows(4, n, 1, -5, 5);
          kernel.project2(1, rows(3, n, 2, -1, 1), vectors, vectors[3], n);
          kernel.project3(1, rows(4, n, 3, -1, 1), vectors, vectors[3], n);
          return vectors;
        });
  }

  @Test
  void frameLosses() {
    assertSameBits(
        (kernel, n) -> {
          Row[] frame = rows(9, n, 1, -5, 5);
          // The first lane's vectors are (3, 0, 0), (1024, 1, 0) and (0, 8, 1), or (3, 0) and (0,
          // 1024).
          Row.place(new double[] {3, 0, 0, 1024, 1, 0, 0, 8, 1}, frame, 0);
          Row[] out = arithmetic.tile(n).rows(3);
          kernel.frameLoss2x2(frame, out[0], n);
          kernel.frameLoss3x2(frame, out[1], n);
          kernel.frameLoss3x3(frame, out[2], n);
          assertThat(new double[] {out[0].get(0), out[1].get(0), out[2].get(0)})
              .containsExactly(new double[] {0, 10, 13}, within(0.1));
          return out;
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300, 1e300, Double.NaN, Double.NEGATIVE_INFINITY})
  void anExtremeFrameHasALargeLoss(double entry) {
    Row[] frame = arithmetic.tile(1).rows(4);
    Row.fill(new double[] {entry, 0, 0, 1}, frame);
    for (Kernel kernel : List.of(Kernels.SCALAR, SIMD)) {
      Row loss = arithmetic.tile(1).row();
      kernel.frameLoss2x2(frame, loss, 1);
      assertThat(loss.get(0)).isBetween(60.0, 2000.0);
    }
  }

  @Test
  void coarseLengths() {
    assertSameBits(
        (kernel, n) -> {
          Row[] out = arithmetic.tile(n).rows(4);
          kernel.coarseLog2(rows(2, n, 1, -5, 5), out[3], n);
          assertThat(kernel.rebase3(rows(3, n, 2, -900, 900), out, 0, 0.3, out[3], out[3], n))
              .isTrue();
          assertThat(IntStream.range(0, 3).mapToDouble(i -> Math.pow(out[i].get(0), 2)).sum())
              .isBetween(0.5, 4.0);
          return out;
        });
  }

  @Test
  void combs() {
    assertSameBits(
        (kernel, n) -> {
          Row weights = rows(1, Comb.padded(n), n, 0, 1)[0];
          Row[] out = arithmetic.tile(1024).rows(3);
          kernel.columnSums(weights, 0, out[0], Comb.padded(n));
          kernel.comb(
              weights, 0, 3.3, rows(1, 32, 2, -0.5, 0.5)[0], out[1], out[2], Comb.padded(n));
          Row[] numbers = Arithmetic.DOUBLE.tile(1024).rows(2);
          for (int lane = 0; lane < 1024; lane++) {
            numbers[0].set(lane, out[1].bits(lane));
            numbers[1].set(lane, out[2].bits(lane));
          }
          return new Row[] {out[0], numbers[0], numbers[1]};
        });
  }
}
