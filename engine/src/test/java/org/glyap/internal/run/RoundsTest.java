package org.glyap.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.FakeTime;
import org.glyap.internal.model.Models;
import org.junit.jupiter.api.Test;

class RoundsTest {
  private static final double ROUGH = 0.01;
  private final FakeTime time = new FakeTime();
  private final List<Integer> visits = new ArrayList<>();

  /** Rows that each need so many seconds, and narrow as they go. A rough answer takes 10 ms. */
  private Rounds.Task needing(double... seconds) {
    return (row, job) -> {
      visits.add(row);
      if (job.clock().mustStop()) {
        return List.of(Result.unknown("rmc").stoppedBy(job.clock()));
      }
      double spent = Math.min(seconds[row], Math.max(ROUGH, job.clock().secondsLeft() + 1e-9));
      time.pass(spent);
      Result result = Jobs.sampled(row, Math.sqrt(seconds[row] / spent));
      return List.of(spent < seconds[row] ? result.stoppedBy(job.clock()) : result);
    };
  }

  private Job job(double limit) {
    return Jobs.of(Models.SINE).clock(time.clock(limit)).job();
  }

  @Test
  void withNoLimitEachRowRunsOnceInOrder() {
    assertThat(Rounds.firsts(Rounds.inTurn(job(Double.POSITIVE_INFINITY), 3, needing(5, 50, 500))))
        .noneMatch(Result::isStopped);
    assertThat(visits).containsExactly(0, 1, 2);
    assertThat(time.reports).isSorted();
  }

  @Test
  void aFewSlowRowsGetTheTimeThatTheQuickOnesLeave() {
    double[] seconds = IntStream.range(0, 100).mapToDouble(row -> row < 7 ? 0.6 : 0.01).toArray();
    assertThat(Rounds.firsts(Rounds.inTurn(job(10), 100, needing(seconds))))
        .noneMatch(Result::isStopped);
    assertThat(time.now()).isLessThan(5.4);
  }

  @Test
  void theFirstRoundIsRoughAndTakesAnEighthOfTheTime() {
    List<Double> turns = new ArrayList<>();
    Rounds.inTurn(
        job(32),
        4,
        (row, job) -> {
          turns.add(job.clock().secondsLeft());
          job.clock().progress().advance(1);
          return List.of(Jobs.sampled(0, 1));
        });
    assertThat(turns).containsExactly(1.0, 1.0, 1.0, 1.0);
    assertThat(time.reports).containsExactly(1 / 32.0, 2 / 32.0, 3 / 32.0, 4 / 32.0);
  }

  @Test
  void noRowIsStoppedUntilTheLimitIsUsedUp() {
    List<Result> results =
        Rounds.firsts(Rounds.inTurn(job(10), 5, needing(1e3, 1e3, 0.1, 1e3, 1e3)));
    assertThat(results)
        .extracting(Result::isStopped)
        .containsExactly(true, true, false, true, true);
    assertThat(time.now()).isBetween(10.0, 10.05);
    // Each kept the answer of its long turn, of about a quarter of nine seconds.
    assertThat(results).allMatch(result -> result.halfWidth() < Math.sqrt(1e3 / 2.2));
  }

  @Test
  void scarceTimeGoesToTheRowsThatAreFurthestFromTheirGoal() {
    Rounds.inTurn(job(0.105), 6, needing(1, 2, 60, 4, 50, 3));
    assertThat(visits).startsWith(0, 5, 4, 2, 1, 3, 4, 2).hasSize(8);
  }

  @Test
  void aStopLeavesNoLongGapInACurve() {
    assertThat(Rounds.spread(10)).containsExactly(0, 9, 8, 4, 2, 6, 1, 3, 5, 7);
    List<Result> results =
        Rounds.firsts(
            Rounds.inTurn(
                job(0.045), 17, needing(DoubleStream.generate(() -> 1).limit(17).toArray())));
    assertThat(IntStream.range(0, 17).filter(row -> !results.get(row).isUnknown()))
        .containsExactly(0, 4, 8, 12, 16);
  }

  @Test
  void partsHaveNoRoughRoundAndOneThatWasCutIsTriedAgain() {
    assertThat(Rounds.firsts(Rounds.ofParts(job(12), 4, needing(4, 1, 1, 1))))
        .hasSize(4)
        .noneMatch(Result::isStopped);
    assertThat(visits).containsExactly(0, 1, 2, 3, 0);
  }

  @Test
  void rowsThatFitOnTheThreadsAllHaveTheWholeTime() {
    Job job = Jobs.of(Models.SINE).clock(time.clock(8)).threads(2).job();
    Rounds.Task turn =
        (row, during) -> List.of(Result.exactly("rmc", during.clock().secondsLeft()));
    assertThat(Rounds.firsts(Rounds.inParallel(job, 2, turn)))
        .extracting(Result::value)
        .containsExactly(8.0, 8.0);
    assertThat(Rounds.firsts(Rounds.inParallel(job, 4, turn)))
        .extracting(Result::value)
        .containsOnly(0.5);
  }

  @Test
  void rowsInParallelRunAtOnce() {
    CountDownLatch arrived = new CountDownLatch(2);
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Rounds.inParallel(
        Jobs.of(Models.SINE).threads(2).job(),
        2,
        (row, job) -> {
          threads.add(Thread.currentThread());
          arrived.countDown();
          while (arrived.getCount() > 0 && !Thread.currentThread().isInterrupted()) {
            Thread.yield();
          }
          return List.of(Jobs.sampled(row, 1));
        });
    assertThat(threads).hasSize(2);
  }

  @Test
  void aFinishedAnswerBeatsANarrowerOneThatWasStopped() {
    Result finished = Jobs.sampled(1, 2);
    Result stopped = Jobs.sampled(1, 1).stoppedBy(Clock.UNLIMITED);
    Result open = Jobs.sampled(1, Double.POSITIVE_INFINITY);
    Result halfOpen = Result.between("rmc", 1, 0, Double.POSITIVE_INFINITY);
    assertThat(
            List.of(
                Rounds.better(finished, stopped),
                Rounds.better(stopped, finished),
                Rounds.better(finished, open)))
        .containsOnly(finished);
    assertThat(
            List.of(
                Rounds.better(open, Result.unknown("rmc")),
                Rounds.better(Result.unknown("rmc"), open)))
        .containsOnly(open);
    assertThat(
            List.of(
                Rounds.better(halfOpen, Result.unknown("rmc")),
                Rounds.better(Result.unknown("rmc"), halfOpen)))
        .containsOnly(halfOpen);
  }
}
