package org.glyap.internal.model.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.model.Models;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.StateOverflow;
import org.glyap.internal.rmc.Starts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowPathsTest {
  private static final double TOLERANCE = 1e-8;

  private static FlowPaths follow(int steps, double horizon, String... declarations) {
    StateFormulas flow = Models.flow("jacobian", declarations).quiet().orElseThrow();
    FlowPaths paths =
        new FlowPaths(
            flow,
            new FlowField(flow, 2, 1, false, false),
            Starts.generic(declarations.length, 0, true),
            null,
            1,
            0);
    for (int lane = 0; lane < 2; lane++) {
      paths.tolerate(lane, TOLERANCE * (1 + 999 * lane));
      paths.stopAt(lane, horizon);
    }
    IntStream.range(0, steps).forEach(step -> paths.step(Kernels.SCALAR));
    return paths;
  }

  @Test
  void eachPathKeepsItsOwnTime() {
    FlowPaths paths = follow(100, 1e9, "x' = v", "v' = -x - x^3");
    // A thousand times the tolerance allows steps that are 1000^(1/8) times as long, or more.
    assertThat(paths.time(1) / paths.time(0)).isBetween(2.0, 4.0);
  }

  @Test
  void aStepDrainsUnderATwentiethOfItsTolerance() {
    int steps = 2000;
    FlowPaths paths = follow(steps, 1e9, "x' = v", "v' = -x - 20*x^3");
    double x = paths.variable(0, 0);
    double energy = (x * x + Math.pow(paths.variable(0, 1), 2)) / 2 + 5 * Math.pow(x, 4);
    assertThat(energy / 0.1305).isCloseTo(1, within(steps * TOLERANCE / 20));
    assertThat(paths.dissipates(0)).isFalse();
  }

  @Test
  void aPathEndsExactlyAtItsHorizon() {
    FlowPaths paths = follow(40, 2, "x' = -x^2");
    assertThat(paths.time(0)).isEqualTo(2);
    assertThat(paths.variable(0, 0)).isCloseTo(0.3 / 1.6, within(1e-10));
    assertThat(paths.read(0).logs()[0]).isCloseTo(-2 * Math.log(1.6), within(1e-9));
    assertThat(paths.dissipates(0)).isTrue();
  }

  @Test
  void theUnitOfTimeDoesNotMatter() {
    double usual = follow(400, 1e30, "x' = v", "v' = -sin(x)").time(0);
    assertThat(follow(400, 1e30, "x' = 1e-6*v", "v' = -1e-6*sin(x)").time(0) * 1e-6 / usual)
        .isCloseTo(1, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "x^2, true, 3.33",
    "exp(x), true, 0.741",
    "-sqrt(x), false, 1.1",
    "1/(1 - x), false, 0.245"
  })
  void onlyARealBlowUpIsCalledOne(String rate, boolean escapes, String time) {
    assertThatExceptionOfType(StateOverflow.class)
        .isThrownBy(() -> follow(5000, 1e9, "x' = " + rate))
        .withMessageContainingAll("'x'", "t = " + time)
        .matches(fault -> fault.isEscape() == escapes);
  }
}
