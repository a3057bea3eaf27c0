package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** λ from several steps at a time. The matrices are multiples of one projection, so λ is a mean. */
class RenormalisationTest {
  private static void check(int d, double[] factors, double[] chances, double widest) {
    double[] entries = new double[factors.length * d * d];
    Arrays.setAll(entries, e -> factors[e / (d * d)] / d);
    double truth =
        IntStream.range(0, factors.length)
            .mapToDouble(m -> chances[m] * Math.log(factors[m]))
            .sum();
    Options options =
        Options.builder().method(Method.BRUTE).particles(512).steps(2048).seed(1).build();
    Estimate estimate = Glyap.lyapunov(Ensemble.finite(d, entries, chances), 1, options).get(0);
    assertThat(estimate.halfWidth()).isLessThan(widest);
    assertThat(estimate.value()).isCloseTo(truth, within(2 * estimate.halfWidth()));
  }

  @ParameterizedTest
  @CsvSource({"2, 2", "3, 3", "7, 4", "2, 6", "4, 20", "2, 300"})
  void aTableOfProductsKeepsTheChances(int d, int count) {
    double[] factors = IntStream.rangeClosed(1, count).mapToDouble(m -> 3.0 * m / count).toArray();
    double[] chances =
        IntStream.rangeClosed(1, count).mapToDouble(m -> 2.0 * m / count / (count + 1)).toArray();
    check(d, factors, chances, 0.003);
  }

  @ParameterizedTest
  @CsvSource({"8, 1e300", "0.001, 1e-300"})
  void aRareMatrixThatOverflowsBetweenRenormalisationsDoesNoHarm(double usual, double rare) {
    check(2, new double[] {usual, rare}, new double[] {1 - 5e-5, 5e-5}, 0.05);
  }
}
