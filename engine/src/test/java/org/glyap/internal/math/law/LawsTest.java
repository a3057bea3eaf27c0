package org.glyap.internal.math.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Parser;
import org.glyap.internal.math.linear.Wide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LawsTest {
  private static Law law(String text) {
    return Laws.parse(text, new Graph(), Parser::refuseName);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "uniform(1, 3) | 2 | 13/3 | 2",
        "normal(1, 2) | 1 | 5 | 1",
        "lognormal(0, 0.5) | exp(1/8) | exp(1/2) | 1",
        "exponential(2) | 1/2 | 1/2 | log(2)/2",
        "gamma(2, 3) | 6 | 54 | 5.035040970049982",
        "beta(1, 2) | 1/3 | 1/6 | 1 - sqrt(1/2)",
        "student(5) | 0 | 5/3 | 0",
        "bernoulli(0.2) | 0.2 | 0.2 | 0",
        "choice(1, 2, 6) | 3 | 41/3 | 2"
      })
  void momentsAndMediansAreTheTextbookOnes(String text, String mean, String square, String median) {
    Wide[] moments = law(text).moments(2);
    assertThat(new double[] {moments[1].toDouble(), moments[2].toDouble(), law(text).quantile(0.5)})
        .containsExactly(
            new double[] {Parser.constant(mean), Parser.constant(square), Parser.constant(median)},
            within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uniform(1, 3)",
        "normal(1, 2)",
        "lognormal(0, 1)",
        "gamma(0.3, 2)",
        "beta(2, 5)",
        "cauchy(1, 2)",
        "choice(1, 2, 6)"
      })
  void theVectorLoopGivesTheQuantiles(String text) {
    double[] ranks = {1e-9, 0.01, 0.4, 0.7, 0.999, 1 - 1e-9};
    Row values = new Row(Arrays.copyOf(ranks, Kernel.padded(ranks.length)));
    law(text)
        .transform(
            Kernels.SCALAR, values, Arithmetic.DOUBLE.tile(ranks.length).row(), ranks.length);
    for (int i = 0; i < ranks.length; i++) {
      assertThat(values.get(i)).isCloseTo(law(text).quantile(ranks[i]), withinPercentage(1e-4));
    }
  }

  @Test
  void gaussRulesAreExactToTheirDegree() {
    Rule rule = Rule.legendre(4);
    assertThat(
            IntStream.range(0, 4)
                .mapToDouble(i -> rule.weights()[i] * Math.pow(rule.nodes()[i], 7))
                .sum())
        .isCloseTo(1 / 8.0, within(1e-14));
  }
}
