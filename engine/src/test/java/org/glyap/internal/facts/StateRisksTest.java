package org.glyap.internal.facts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Parser;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Jobs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateRisksTest {
  private static String doubt(Model model, double q) {
    Job job = Jobs.of(model).job();
    return StateRisks.of(
            Capability.STATE.of(model).orElseThrow(), job.timeScales().season(), q, job.facts())
        .doubt();
  }

  private static void assertDoubt(String doubt, String expected) {
    if (expected == null) {
      assertThat(doubt).isNull();
    } else {
      assertThat(doubt).contains(expected);
    }
  }

  /** For s′ = s/2 + z, a streak of z holds s at 2z, so exp(s²) has moments up to q = 1/(8·0.1²). */
  @Tag("long")
  @Tag("long")
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "exp(s); normal(0, 0.1); s/2 + z; 9;",
        "exp(s^2); normal(0, 0.1); s/2 + z; 12;",
        "exp(s^2); normal(0, 0.1); s/2 + z; 13; streak",
        "1 + s; normal(0, 0.1); s/2 + z; -0.5;",
        "1 + s; normal(0, 0.1); s/2 + z; -1; zero",
        "1 + s; uniform(-0.2, 0.2); s/2 + z; -3;",
        "exp(s); normal(0, 0.1); s + z; 1; unbounded in 's'",
        "2 + sin(s); cauchy(0, 1); s + z; 5;"
      })
  void aMap(String matrix, String law, String next, double q, String expected) {
    assertDoubt(doubt(Models.formulas(matrix, "z ~ " + law, "s = " + next), q), expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 - 3*x^2; x - x^3; -0.3;",
        "x^2; -x^3; 2;",
        "x^8; -x^3; 1; unbounded in 'x'",
        "exp(x); -x; 1; no such moment"
      })
  void aFlow(String drift, String rate, double q, String expected) {
    assertDoubt(doubt(Models.flow(drift, "x' = " + rate + " & 1").steps(0.01), q), expected);
  }

  @Test
  void anImpulseResponseSumsAGeometricSeries() {
    ImpulseResponse response = ImpulseResponse.of(new double[] {-0.5, 0, 1, 1}, 2);
    assertThat(response.gains()[0]).isCloseTo(2, within(1e-5));
    assertThat(response.squares()[0]).isCloseTo(4.0 / 3, within(1e-9));
    // The second variable is a random walk.
    assertThat(response.decays().stream().toArray()).containsExactly(0);
  }

  @Test
  void anInvariantRangeHoldsEveryOrbit() {
    Graph graph = new Graph();
    int[] nexts =
        Stream.of("x/2 + z", "y + z^2")
            .mapToInt(
                next -> Parser.formula(next, graph, name -> graph.input(name.charAt(0) - 'x')))
            .toArray();
    List<Range> box =
        InvariantRanges.of(
            graph,
            nexts,
            new int[] {0, 1},
            List.of(Range.of(0, 0), Range.of(0, 0), Range.of(-1, 1)));
    assertThat(box.get(0).high().toDouble()).isCloseTo(2, within(1e-9));
    assertThat(box.get(0).low().toDouble()).isCloseTo(-2, within(1e-9));
    assertThat(box.get(1).low().toDouble()).isZero();
    assertThat(box.get(1).isBounded()).isFalse();
  }

  @Test
  void boostsKeepAnIndefiniteFormAndTurnsDoNot() {
    assertThat(
            ConservedForm.isIndefinite(
                List.of(new double[] {1.25, 0.75, 0.75, 1.25}, new double[] {2.6, -2.4, -2.4, 2.6}),
                2))
        .isTrue();
    assertThat(
            ConservedForm.isIndefinite(
                List.of(new double[] {0.6, 0.8, -0.8, 0.6}, new double[] {0, 1, -1, 0}), 2))
        .isFalse();
  }
}
