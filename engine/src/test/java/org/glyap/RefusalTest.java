package org.glyap;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RefusalTest {
  private static void assertRefused(Runnable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContainingAll(words);
  }

  @Test
  void badMatrices() {
    assertRefused(
        () -> Ensemble.finite(new double[][][] {{{1, 2}, {3, Double.NaN}}}),
        "row 2, column 2 of matrix 1",
        "NaN");
    assertRefused(() -> Ensemble.finite(new double[][][] {{{1, 2}, {3}}}), "not square");
    assertRefused(() -> Ensemble.finite(new double[][][] {{{1}}, {{1, 2}, {3, 4}}}), "matrix 2");
    assertRefused(
        () -> Ensemble.finite(Examples.POLLICOTT, new double[] {1.5, -0.5}),
        "probability 2",
        "-0.5");
  }

  @ParameterizedTest
  @EnumSource(names = {"RMC", "NAIVE"})
  void anEnsembleThatGivesNaN(Method method) {
    Ensemble bad =
        Ensemble.builder(1)
            .random("z", "normal(0, 1)")
            .matrix((random, matrix) -> matrix[0] = Math.log(random[0]));
    assertRefused(
        () -> Glyap.estimate(bad, 1, Examples.rmc(100, 10).method(method).build()),
        "NaN",
        "row 1, column 1");
  }

  @Test
  void unknownNamesGetTheNearest() {
    assertRefused(() -> Ensemble.builtIn("sin2d", Map.of()), "did you mean 'sine2d'");
    assertRefused(() -> Ensemble.builtIn("gaussian", Map.of("sgima", 2.0)), "did you mean 'sigma'");
  }

  @Test
  void aPopulationThatCannotFit() {
    assertRefused(
        () -> Glyap.estimate(Examples.SINE2D, 1, Examples.rmc(2_000_000_000, 1).build()),
        "MB of memory",
        "lower K");
  }

  @Test
  void badOptions() {
    assertRefused(() -> Options.builder().particles(0), "K");
    assertRefused(() -> Options.builder().start(0, 0), "must not be zero");
    assertRefused(
        () -> Glyap.estimate(Examples.SINE2D, Double.NaN, Options.defaults()), "q must be");
    assertRefused(
        () -> Glyap.estimate(Examples.SINE3D, 1, Examples.rmc(10, 10).start(1, 0).build()),
        "dimension is 3");
  }
}
