package org.glyap.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.FakeTime;
import org.glyap.internal.base.RemoteRunner;
import org.glyap.internal.base.Workers;
import org.glyap.internal.model.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplicatesTest {
  private final FakeTime time = new FakeTime();

  /** The replicate that took each step. */
  private final List<Integer> steps = Collections.synchronizedList(new ArrayList<>());

  private final List<String> events = Collections.synchronizedList(new ArrayList<>());
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private long firstEndsAt = -1;

  /** Each step takes a second. */
  private final class Counter implements Replicate<Long> {
    private final int index;
    private long length;

    Counter(int index) {
      this.index = index;
    }

    @Override
    public void advance(Clock clock) {
      steps.add(index);
      threads.add(Thread.currentThread());
      time.pass(1);
      length++;
    }

    @Override
    public long length() {
      return length;
    }

    @Override
    public Long record() {
      return length;
    }

    @Override
    public boolean hasEnded() {
      return index == 0 && length == firstEndsAt;
    }

    @Override
    public void useThreads(int count, Executor executor) {
      events.add("threads " + count);
    }

    @Override
    public void pause() {
      events.add("pause");
    }
  }

  private Replicates<Long> replicates(Jobs jobs, Plan plan) {
    Estimator<Long> estimator =
        new Estimator<>() {
          @Override
          public Plan plan() {
            return plan;
          }

          @Override
          public Replicate.Factory<Long> factory() {
            return index -> new Counter(index);
          }

          @Override
          public List<Result> assess(List<Long> records, boolean complete) {
            throw new AssertionError("only the driver assesses");
          }
        };
    return new Replicates<>(jobs.job(), estimator, true);
  }

  private static Plan plan(int replicates, double work, double bytes) {
    return new Plan(replicates, 6, 1, 4, new Plan.Cost(work, bytes, false));
  }

  private static Jobs jobs() {
    return Jobs.of(Models.SINE);
  }

  /** The lengths that the first replicate had when it let the next go on. */
  private List<Integer> meetings() {
    return IntStream.range(1, steps.size())
        .filter(at -> steps.get(at - 1) == 0 && steps.get(at) == 1)
        .mapToObj(at -> Collections.frequency(steps.subList(0, at), 0))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"2e7, '[10, 15, 23, 35, 60]'", "1e6, '[20, 30, 60]'"})
  void theyMeetAtARoughAnswerOrAfterSomeWorkAndThenEachTimeHalfAsFarAgain(
      double work, String meetings) {
    assertThat(replicates(jobs(), plan(2, work, 1)).extend(54, time.clock(1e6))).isTrue();
    assertThat(meetings()).hasToString(meetings);
    // Every step is the same share of the progress.
    assertThat(time.reports.stream().mapToDouble(done -> done * 120).toArray())
        .containsExactly(IntStream.rangeClosed(1, 120).asDoubleStream().toArray(), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"2.5e4, false, 20", "2.5e4, true, 13", "2.5e5, false, 13"})
  void theClockIsReadAfterAFixedAmountOfWorkOrAfterEachStepOfUnknownCost(
      double work, boolean costUnknown, long length) {
    ReplicateTask<Long> order =
        new ReplicateTask<>(index -> new Counter(index), plan(1, work, 1), 0, 100, costUnknown);
    assertThat(order.carryOut(new Counter(0), time.clock(12.5), new Workers(3, null)))
        .isEqualTo(new ReplicateOutcome<>(length, false, false));
    assertThat(events).startsWith("threads 3").endsWith("threads 3", "pause");
  }

  @Test
  void largeOnesTakeTurnsWithAllTheThreads() {
    Replicates<Long> large = replicates(jobs().threads(3), plan(4, 1, 2e7));
    assertThat(large.extend(4, Clock.UNLIMITED)).isTrue();
    assertThat(threads).containsExactly(Thread.currentThread());
    assertThat(events).containsOnly("threads 3", "pause");
    assertThat(large.extend(100, time.clock(0))).isFalse();
    assertThat(replicates(jobs(), plan(1, 1, 2e8)).extend(4, time.clock(0.5))).isFalse();
    assertThat(replicates(jobs(), plan(1, 2.5e5, 2e7)).extend(4, time.clock(5))).isFalse();
  }

  @Test
  void aRunHasEndedOnlyWhenEveryReplicateHas() {
    firstEndsAt = 3;
    Replicates<Long> two = replicates(jobs(), plan(2, 1, 1));
    Replicates<Long> one = replicates(jobs(), plan(1, 1, 1));
    assertThat(List.of(two.extend(4, Clock.UNLIMITED), one.extend(4, Clock.UNLIMITED)))
        .containsOnly(true);
    assertThat(List.of(two.haveEnded(), one.haveEnded())).containsExactly(false, true);
    assertThat(two.records()).containsExactly(3L, 10L);
  }

  @Test
  void aRunnersRecordsAreOnlyThoseOfItsLastAnswer() {
    AtomicInteger most = new AtomicInteger(2);
    RemoteRunner runner =
        new RemoteRunner() {
          @Override
          public <T extends Serializable & Supplier<Serializable>> List<Serializable> run(
              List<T> orders) {
            return orders.stream().limit(most.getAndDecrement()).map(order -> order.get()).toList();
          }
        };
    Replicates<Long> remote = replicates(jobs().remote(runner), plan(2, 1, 1));
    assertThat(remote.extend(4, time.clock(1e6).part(0.5))).isTrue();
    assertThat(remote.extend(14, time.clock(1e6))).isFalse();
    assertThat(remote.records()).containsExactly(20L);
    assertThat(time.reports).containsExactly(0.5);
    assertThat(events).containsOnly("threads 1", "pause");
  }
}
