package org.glyap.internal.model.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.StateFormulas;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardsTest {
  /** A step takes x from 1 to 2. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x^2; 0",
        "abs(x - 4); 0.6667",
        "abs(x); 0",
        "tanh(x - 6); 0.2",
        "floor(x/3); 1.3333",
        "abs(2 + sin(3*x)); 3"
      })
  void aStepShortensOnlyAsItClosesInOnAZero(String drift, double closing) {
    StateFormulas flow = Models.flow(drift, "x' = 1 + x^2").quiet().orElseThrow().copy();
    Graph graph = flow.graph();
    int input = flow.moving().get(0).input();
    int node =
        new Guards(graph, flow.matrix().entries(), StateFormulas.dependents(graph, flow.moving()))
            .closing(
                nodes -> graph.substitute(nodes, Map.of(input, graph.constant(2))), nodes -> nodes);
    int value = graph.substitute(new int[] {node}, Map.of(input, graph.constant(1)))[0];
    assertThat(graph.node(value).value()).isCloseTo(closing, within(1e-4));
  }
}
