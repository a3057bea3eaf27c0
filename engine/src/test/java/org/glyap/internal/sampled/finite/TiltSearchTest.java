package org.glyap.internal.sampled.finite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.glyap.internal.model.Models;
import org.glyap.internal.run.Jobs;
import org.glyap.internal.run.VectorLength;
import org.junit.jupiter.api.Test;

class TiltSearchTest {

  /** It doubles four times in five, and otherwise halves. So ℓ(−2) = 0. */
  private final FiniteProduct walk =
      new FiniteProduct(Jobs.of(Models.set(1, 2, 2, 2, 2, 0.5)).job(), VectorLength.EUCLIDEAN);

  private double tilt(long steps, boolean everyStep, Event event) {
    PilotRun plain = PilotRun.at(walk, 0, steps, everyStep).orElseThrow();
    return new TiltSearch(walk, plain, everyStep, -1).assign(List.of(event)).get(0).tilt();
  }

  @Test
  void aRareEndIsSampledAtTheOrderWhoseSlopeReachesIt() {
    // Halving and doubling are equally likely at q = −1.
    assertThat(tilt(400, false, new Event(0, 1))).isCloseTo(-1, within(0.15));
  }

  @Test
  void aLateHorizonIsSampledAtTheRootOfTheExponent() {
    assertThat(tilt(1000, true, new Event(-40, 1000))).isCloseTo(-2, within(0.1));
  }

  @Test
  void aCommonEventNeedsNoTilt() {
    assertThat(tilt(100, false, new Event(58, 1))).isZero();
  }

  @Test
  void aPilotSeesTheMomentAndItsSlope() {
    PilotRun pilot = PilotRun.at(walk, -2, 50, false).orElseThrow();
    assertThat(pilot.logBound(new Event(-30, 1))).isCloseTo(-60, within(0.5));
    assertThat(pilot.mean()).isCloseTo(-30, within(0.5));
    assertThat(pilot.deviation()).isCloseTo(0.8 * Math.sqrt(50), withinPercentage(10));
  }
}
