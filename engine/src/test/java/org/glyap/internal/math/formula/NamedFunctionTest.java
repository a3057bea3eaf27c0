package org.glyap.internal.math.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamedFunctionTest {
  private final Graph graph = new Graph();

  private int parse(String formula) {
    return Parser.formula(formula, graph, name -> graph.input(0));
  }

  private double at(int node, double x) {
    double[] values = new double[graph.size()];
    graph.evaluate(new double[] {x}, values);
    return values[node];
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.999999, -0.3, 1e-12, 0.7})
  void valuesAndSlopesAreThoseOfTheLibrary(double x) {
    double root = Math.sqrt((1 - x) * (1 + x));
    Map.of(
            "asin(x)", new double[] {Math.asin(x), 1 / root},
            "acos(x)", new double[] {Math.acos(x), -1 / root},
            "atan(x)", new double[] {Math.atan(x), 1 / (1 + x * x)},
            "atan2(2, x)", new double[] {Math.atan2(2, x), -2 / (4 + x * x)},
            "sinh(x)", new double[] {Math.sinh(x), Math.cosh(x)})
        .forEach(
            (formula, truths) -> {
              int node = parse(formula);
              int slope = Derivative.of(graph, new int[] {node}, graph.input(0))[0];
              assertThat(at(node, x) / truths[0]).as(formula).isCloseTo(1, within(1e-14));
              assertThat(at(slope, x) / truths[1]).as(formula).isCloseTo(1, within(1e-9));
            });
  }

  @Test
  void theEndsOfEachDomainAreExact() {
    assertThat(Parser.constant("acos(-1)")).isEqualTo(Math.PI);
    assertThat(Parser.constant("asin(1)")).isEqualTo(Math.PI / 2);
    assertThat(Parser.constant("atan2(0, -1)")).isEqualTo(Math.PI);
    assertThat(Parser.constant("cosh(0)")).isOne();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "atan(x)",
        "asin(x/3)",
        "acos(x/3)",
        "atan2(x, x - 1)",
        "atan2(1, x)",
        "atan2(x - 4, x)"
      })
  void aRangeHoldsEveryValue(String formula) {
    int node = parse(formula);
    Range range = Range.ofNodes(graph, List.of(Range.of(-2, 3))).get(node);
    assertThat(range.isBounded()).isTrue();
    for (double x = -2; x <= 3; x += 0.125) {
      assertThat(at(node, x)).isBetween(range.low().toDouble(), range.high().toDouble());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"asin", "acos", "atan", "atan2", "sinh", "cosh"})
  void eachIsStillFreeAsAName(String name) {
    assertThat(Parser.isFreeName(name)).isTrue();
    assertThat(at(parse("2*" + name), 3)).isEqualTo(6);
  }
}
