package org.glyap.internal.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class ClockTest {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  private final FakeTime time = new FakeTime();

  @Test
  void aCallEndsAtItsLimit() {
    Clock clock = time.clock(10);
    time.pass(9.99);
    clock.check();
    assertThat(clock.turnIsOver()).isFalse();
    assertThat(clock.secondsLeft()).isCloseTo(0.01, within(1e-9));
    time.pass(0.01);
    assertThat(clock.turnIsOver()).isTrue();
    assertThatThrownBy(clock::check).isInstanceOf(Stopped.class);
    assertThat(clock.stopped().message()).contains("time limit");
  }

  @Test
  void aTaskWithNoAnswerMayTakeHalfOfWhatFollowsItsTurn() {
    Clock clock = time.clock(12);
    time.pass(2);
    Clock turn = clock.turn(0.2);
    assertThat(turn.secondsLeft()).isCloseTo(2, within(1e-9));
    assertThat(turn.lenient().secondsLeft()).isCloseTo(6, within(1e-9));
    time.pass(2);
    assertThat(List.of(turn.turnIsOver(), turn.mustStop(), turn.strict().mustStop()))
        .containsExactly(true, false, true);
    // A turn within one that is over is over too, and overdraws less.
    assertThat(turn.turn(0.5).turnIsOver()).isTrue();
    assertThat(turn.turn(0.5).lenient().secondsLeft()).isCloseTo(2, within(1e-9));
    assertThat(turn.turn(1).lenient().secondsLeft()).isCloseTo(4, within(1e-9));
    time.pass(4);
    assertThat(List.of(turn.mustStop(), clock.mustStop())).containsExactly(true, false);
  }

  @Test
  void withNoLimitOnlyACancellationStopsAndItCannotBeTakenBack() {
    Clock clock = time.clock(NO_LIMIT).turn(0.01).strict();
    time.pass(1e6);
    assertThat(List.of(clock.hasDeadline(), clock.mustStop(), clock.analyse(Clock::mustStop)))
        .containsOnly(false);
    time.cancelled.set(true);
    assertThat(
            List.of(clock.mustStop(), clock.forChecks().mustStop(), clock.analyse(Clock::mustStop)))
        .containsOnly(true);
    time.cancelled.set(false);
    assertThat(clock.turnIsOver()).isTrue();
    assertThat(clock.stopped().message()).contains("cancelled");
  }

  @Test
  void checksOutlastTheLimitByAQuarterOfASecond() {
    Clock clock = time.clock(10);
    assertThat(clock.forChecks().secondsLeft()).isCloseTo(10.25, within(1e-9));
    Clock turn = clock.turn(0.1);
    assertThat(turn.forChecks().secondsLeft()).isCloseTo(5.75, within(1e-9));
    time.pass(2);
    assertThat(turn.forChecks().secondsLeft()).isCloseTo(0.25, within(1e-9));
    time.pass(8.2);
    assertThat(clock.forChecks().forChecks().secondsLeft()).isCloseTo(0.05, within(1e-9));
  }

  @Test
  void analysisTakesAQuarterOfTheLimitInAll() {
    Clock clock = time.clock(16);
    time.pass(1);
    assertThat(clock.turn(0.01).analyse(Clock::secondsLeft)).isCloseTo(3, within(1e-9));
    for (int search = 0; search < 20; search++) {
      clock.analyse(
          outer ->
              outer.analyse(
                  inner -> {
                    time.pass(inner.secondsLeft());
                    return true;
                  }));
    }
    assertThat(time.now()).isCloseTo(5, within(1e-6));
  }

  @Test
  void aSearchWithinASearchSharesItsAllowance() {
    Clock clock = time.clock(16);
    time.pass(1);
    double inner =
        clock.analyse(
            outer -> {
              time.pass(2);
              return outer.analyse(Clock::secondsLeft);
            });
    assertThat(inner).isCloseTo(1.5, within(1e-9));
    time.pass(13);
    assertThat(clock.analyse(Clock::secondsLeft)).isCloseTo(0.25, within(1e-9));
  }

  @Test
  void abandoningStopsOnlyThatBranch() {
    AtomicBoolean failed = new AtomicBoolean();
    Clock clock = time.clock(NO_LIMIT);
    Clock branch = clock.abandonedWhen(failed::get).part(0.5).abandonedWhen(() -> false);
    assertThat(branch.mustStop()).isFalse();
    failed.set(true);
    assertThat(List.of(branch.mustStop(), clock.mustStop())).containsExactly(true, false);
  }

  @Test
  void progressAddsUpOverParts() {
    Clock clock = time.clock(NO_LIMIT);
    clock.part(0.5).progress().advance(2);
    clock.part(0.5).share(0.5).progress().advance(1);
    clock.progress().advance(0.0009);
    clock.progress().advance(1);
    clock.progress().advance(1);
    assertThat(time.reports).containsExactly(0.5, 0.625, 1.0);
  }

  @Test
  void aTicketLeadsBackToItsClockAndElsewhereToItsDeadline() {
    Clock clock = time.clock(1000);
    ClockTicket ticket = ClockTicket.issue(clock);
    assertThat(ticket.redeem()).isSameAs(clock);
    ticket.close();
    time.cancelled.set(true);
    assertThat(ticket.redeem().secondsLeft()).isBetween(900.0, 1000.1);
    assertThat(ticket.redeem().mustStop()).isFalse();
    assertThat(new ClockTicket(1, 0).redeem().mustStop()).isTrue();
  }
}
