package org.glyap.internal.model.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.glyap.internal.kernel.Kernels;
import org.junit.jupiter.api.Test;

class StagesTest {
  /** One step of x′ = x² from 1, whose solution is 1/(1 − t). */
  private static Stages step(double dt) {
    Stages stages = new Stages(1);
    stages.start.set(0, 1);
    for (int stage = 0; stage < Stages.COUNT; stage++) {
      stages.slope(stage).set(0, dt * Math.pow(stages.point(Kernels.SCALAR, stage).get(0), 2));
    }
    stages.finish(Kernels.SCALAR);
    return stages;
  }

  private static double order(ToDoubleFunction<Double> error) {
    return Math.log(error.applyAsDouble(0.08) / error.applyAsDouble(0.04)) / Math.log(2) - 1;
  }

  @Test
  void theStepAndItsEstimatesHaveTheirOrders() {
    assertThat(order(dt -> step(2 * dt).end.get(0) - 1 / (1 - 2 * dt))).isGreaterThan(7.5);
    assertThat(order(dt -> step(dt).fifthOrderError.get(0))).isCloseTo(5, within(0.6));
    assertThat(order(dt -> step(dt).thirdOrderError.get(0))).isCloseTo(3, within(0.4));
  }
}
