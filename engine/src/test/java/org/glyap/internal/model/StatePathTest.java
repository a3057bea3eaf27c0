package org.glyap.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Stopped;
import org.junit.jupiter.api.Test;

class StatePathTest {
  private final Model model = Models.formulas("x", "u ~ uniform(0, 1)", "x = x/2 + u");

  private StatePath path(long seed, Clock clock) {
    return Capability.STATE.of(model).orElseThrow().dynamics().path(seed, clock);
  }

  @Test
  void pathsWithOneSeedGetTheSameDraws() {
    StatePath first = path(1, Clock.UNLIMITED);
    StatePath second = first.fork(1).at(new double[] {8.3});
    assertThat(second.advance(3).get(0) - first.advance(3).get(0)).isCloseTo(1, within(1e-14));
    assertThat(first.fork(2).advance(1).get(0)).isNotEqualTo(first.fork(3).advance(1).get(0));
  }

  @Test
  void aKickDrawsAtItsQuantile() {
    assertThat(path(1, Clock.UNLIMITED).kick(0, 0.125).get(0)).isIn(0.275, 1.025);
  }

  @Test
  void aProbeThatTheClockEndsLeavesTheModelToALaterCall() {
    Clock cancelled = Clock.start(1, () -> true, done -> {});
    Model chaotic = Models.formulas("x", "x = 4*x*(1 - x)");
    assertThat(
            Capability.STATE
                .of(Driven.probed(chaotic, cancelled))
                .orElseThrow()
                .findings()
                .chaotic()
                .isEmpty())
        .isTrue();
    assertThat(
            Capability.STATE
                .of(Driven.probed(chaotic, Clock.UNLIMITED))
                .orElseThrow()
                .findings()
                .chaotic()
                .get(0))
        .isTrue();
    assertThatExceptionOfType(Stopped.class).isThrownBy(() -> path(1, cancelled).advance(1));
  }
}
