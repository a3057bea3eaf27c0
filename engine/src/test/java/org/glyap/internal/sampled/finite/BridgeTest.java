package org.glyap.internal.sampled.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.VectorNoise;
import org.glyap.internal.model.recipe.Calculus;
import org.glyap.internal.model.recipe.Recipe;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.run.VectorLength;
import org.junit.jupiter.api.Test;

class BridgeTest {
  private static Particles at(double... unit) {
    Particles particles = new Particles(unit.length, 16, Arithmetic.DOUBLE, null);
    Row.fill(unit, particles.rows);
    return particles;
  }

  private static Bridge begun(Particles particles, VectorNoise noise, double... weights) {
    Bridge bridge =
        new Bridge(
            new Bridge.Roughness(noise, 0.25), new VectorLength(weights, false), particles, 2);
    bridge.begin();
    return bridge;
  }

  @Test
  void theChanceOfACrossingFallsWithTheTwoDistances() {
    // Only the first component's noise moves the sum: its logarithm has the deviation 3·0.6/1.4.
    Bridge bridge = begun(at(0.6, 0.8), new VectorNoise(List.of(new double[] {3, 0, 0, 0})), 1, 1);
    double variance = 0.25 * Math.pow(1.8 / 1.4, 2);
    assertThat(Math.pow(2, bridge.logCrossing(0, 0.5, -1)))
        .isCloseTo(Math.exp(-2 * Math.log(2) * 1.5 * Math.log(2) / variance), within(1e-14));
  }

  @Test
  void aJacobiansNoiseIsTheSlopeOfItsVariables() {
    Recipe recipe = new Recipe();
    recipe.flow("x", "1", "-x", "x^3");
    Equation tangent = (Equation) recipe.jacobian(1, Calculus.STRATONOVICH);
    // At x = 2 the slope of x³ is 12.
    assertThat(tangent.vectorNoise().variance(new double[] {1, 2}, new double[] {1}))
        .isCloseTo(144, within(1e-12));
  }

  @Test
  void noiseThatOnlyTurnsAVectorCrossesNothing() {
    Bridge bridge = begun(at(0.6, 0.8), new VectorNoise(List.of(new double[] {0, -1, 1, 0})));
    assertThat(bridge.logCrossing(0, -0.99, -1)).isLessThan(-1e20);
  }

  @Test
  void aSingleComponentThatChangesItsSignHasPassedEveryLowerLevel() {
    Particles particles = at(0.6, 0.8);
    Bridge bridge = begun(particles, VectorNoise.NONE, 1, 0);
    particles.rows[0].set(0, -0.6);
    assertThat(bridge.logCrossing(0, 0, -30)).isZero();
    assertThat(bridge.logCrossing(1, 0, -30)).isEqualTo(Logs.ZERO);
  }
}
