package org.glyap.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElementaryTest {
  private static void check(
      DoubleUnaryOperator ours,
      DoubleUnaryOperator exact,
      double from,
      double to,
      double relative,
      double absolute) {
    new SplittableRandom(1)
        .doubles(20_000, from, to)
        .forEach(
            x -> {
              double expected = exact.applyAsDouble(x);
              assertThat(ours.applyAsDouble(x))
                  .as("at %s", x)
                  .isCloseTo(expected, within(absolute + relative * Math.abs(expected)));
            });
  }

  @Test
  void sineAndCosine() {
    check(
        Elementary::sinTurns,
        x -> StrictMath.sin(2 * Math.PI * (x - Math.rint(x))),
        -50,
        50,
        0,
        1e-15);
    check(ElementaryTest::cosTurns, x -> StrictMath.cos(2 * Math.PI * x), 0, 1, 0, 1.5e-15);
  }

  @Test
  void logarithm() {
    check(Elementary::log2, x -> StrictMath.log(x) / StrictMath.log(2), 0.5, 2, 1e-15, 0);
    check(
        e -> Elementary.log2(StrictMath.exp(e)),
        e -> StrictMath.log(StrictMath.exp(e)) / StrictMath.log(2),
        -740,
        709,
        1e-15,
        0);
    assertThat(Elementary.log2(0)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(Elementary.log2(-1)).isNaN();
  }

  @Test
  void exponential() {
    check(Elementary::exp2, x -> StrictMath.pow(2, x), -1080, 1023, 1e-15, Double.MIN_VALUE);
    check(ElementaryTest::tanh, StrictMath::tanh, -25, 25, 1e-14, 0);
    assertThat(Elementary.exp2(1e9)).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(Elementary.exp2(Double.NEGATIVE_INFINITY)).isZero();
  }

  /** The values are SciPy's ndtri. */
  @ParameterizedTest
  @CsvSource({
    "0.5, 0",
    "0.975, 1.959963984540054",
    "0.001, -3.090232306167813",
    "1e-10, -6.361340902404056",
    "0x1p-53, -8.209536151601387"
  })
  void normalQuantile(double u, double expected) {
    assertThat(Elementary.normalQuantile(u)).isCloseTo(expected, within(1e-13));
  }

  @Test
  void floats() {
    Kernel kernel = Kernels.SCALAR;
    checkFloats(
        x -> kernel.sine(1, 1, x, 0, x, 1), x -> StrictMath.sin(2 * Math.PI * x), -50, 50, 0, 2e-7);
    checkFloats(
        x -> kernel.log2(1, x, x, 1), x -> StrictMath.log(x) / StrictMath.log(2), 0.4, 3, 4e-7, 0);
    checkFloats(
        x -> kernel.log2(1, x, x, 1),
        x -> StrictMath.log(x) / StrictMath.log(2),
        1e-44,
        1e-37,
        2e-7,
        0);
    checkFloats(
        x -> kernel.exp2(1, x, 0, x, 1),
        x -> StrictMath.pow(2, x),
        -200,
        127,
        3e-7,
        Float.MIN_VALUE);
    checkFloats(x -> kernel.tanh(x, x, 1), StrictMath::tanh, -25, 25, 2e-6, 0);
    Row depth = Arithmetic.SINGLE.tile(1).row();
    Consumer<Row> quantile =
        x -> {
          kernel.normalDepth(x, depth, 1);
          kernel.normal(0, 1, x, depth, x, 1);
        };
    checkFloats(quantile, Elementary::normalQuantile, 0x1p-24, 1e-5, 6e-7, 0);
    checkFloats(quantile, Elementary::normalQuantile, 1e-5, 1 - 1e-5, 6e-7, 0);
  }

  private static void checkFloats(
      Consumer<Row> ours,
      DoubleUnaryOperator exact,
      double from,
      double to,
      double relative,
      double absolute) {
    check(
        x -> {
          Row row = Rows.of(Arithmetic.SINGLE, x);
          ours.accept(row);
          return row.get(0);
        },
        x -> exact.applyAsDouble((float) x),
        from,
        to,
        relative,
        absolute);
  }

  private static double cosTurns(double turns) {
    double[] sum = {0};
    Kernels.SCALAR.shear(
        1, new Row(new double[] {turns}), new Row(new double[] {1}), new Row(sum), 1);
    return sum[0];
  }

  private static double tanh(double x) {
    double[] values = {x};
    Kernels.SCALAR.tanh(new Row(values), new Row(values), 1);
    return values[0];
  }
}
