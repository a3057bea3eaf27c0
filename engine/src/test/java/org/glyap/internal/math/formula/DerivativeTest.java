package org.glyap.internal.math.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativeTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x*y - x/y",
        "sin(x*y) + cos(x)^2",
        "tan(x) * tanh(x + y)",
        "exp(x^2)/sqrt(x + 1)",
        "log(x)^y + y^x + x^x",
        "abs(y - 3*x)",
        "min(x, y) + 2*max(x^2, y/9)",
        "mod(5*x, y) + mod(y, x) + floor(x)",
        "if(x < y, x^3, log(-x))",
        "y"
      })
  void agreesWithACentralDifference(String formula) {
    Graph graph = new Graph();
    int root = Parser.formula(formula, graph, name -> graph.input(name.equals("x") ? 0 : 1));
    int slope = Derivative.of(graph, new int[] {root}, graph.input(0))[0];
    double difference = (value(graph, root, 0.7 + 1e-6) - value(graph, root, 0.7 - 1e-6)) / 2e-6;
    assertThat(value(graph, slope, 0.7)).isCloseTo(difference, within(1e-7));
  }

  @Test
  void aJacobianHasARowForEachFormula() {
    Graph graph = new Graph();
    int[] inputs = {graph.input(0), graph.input(1)};
    int[] roots = {graph.product(inputs[0], inputs[1]), graph.times(3, inputs[0])};
    assertThat(
            Arrays.stream(Derivative.jacobian(graph, roots, inputs, node -> false))
                .mapToDouble(entry -> value(graph, entry, 0.7))
                .toArray())
        .containsExactly(1.9, 0.7, 3, 0);
  }

  private static double value(Graph graph, int node, double x) {
    double[] values = new double[graph.size()];
    graph.evaluate(new double[] {x, 1.9}, values);
    return values[node];
  }
}
