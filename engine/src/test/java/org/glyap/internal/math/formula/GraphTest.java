package org.glyap.internal.math.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphTest {
  private final Graph graph = new Graph();

  private int node(String text) {
    return Parser.formula(text, graph, name -> graph.input(name.equals("x") ? 0 : 1));
  }

  @Test
  void equalFormulasShareANodeAndConstantsFold() {
    assertThat(node("sin(x*y) + 2*3")).isEqualTo(node("sin(x * y) + 6"));
    assertThat(Parser.constant("-2^2 + 2^3^2")).isEqualTo(508);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x*y - x",
        "sin(3*x)/(2 + y^2)",
        "exp(-x^2)*abs(y)",
        "max(x, y)^2",
        "tanh(x) + sqrt(y + 1)"
      })
  void aRangeHoldsEveryValue(String formula) {
    int root = node(formula);
    Range range = Range.ofNodes(graph, List.of(Range.of(-2, 1), Range.of(-0.5, 3))).get(root);
    assertThat(range.isBounded()).isTrue();
    double[] values = new double[graph.size()];
    for (int point = 0; point < 31 * 36; point++) {
      graph.evaluate(new double[] {-2 + point % 31 / 10.0, -0.5 + point / 31 / 10.0}, values);
      assertThat(values[root])
          .isBetween(range.low().toDouble() - 1e-12, range.high().toDouble() + 1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({"x^3*y + x, 4", "(x + y)^2/7, 2", "sin(x), Infinity", "1/x, Infinity"})
  void degreesAreThoseOfPolynomials(String formula, double degree) {
    int root = node(formula);
    assertThat(
            Algebra.degrees(
                graph, number -> graph.node(number).operator() == Operator.INPUT ? 1 : Double.NaN)[
                root])
        .isEqualTo(degree);
  }

  @Test
  void wideNumbersOutlastAnOverflow() {
    int root = node("exp(x)/exp(x - 1)");
    assertThat(graph.evaluateWide(new double[] {5000, 0})[root].toDouble())
        .isCloseTo(Math.E, within(1e-10));
  }

  @Test
  void theDegreeInAllInputsTellsWhatIsAffine() {
    Graph graph = new Graph();
    int[] nodes =
        Stream.of("2*x - y/3 + 1", "x*y", "x^3", "1/x")
            .mapToInt(
                text -> Parser.formula(text, graph, name -> graph.input(name.equals("x") ? 0 : 1)))
            .toArray();
    double[] degrees = Algebra.degrees(graph);
    assertThat(Arrays.stream(nodes).mapToDouble(node -> degrees[node]))
        .containsExactly(1.0, 2.0, 3.0, Algebra.NO_DEGREE);
  }
}
