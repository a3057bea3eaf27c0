package org.glyap.internal.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.glyap.internal.run.Jobs;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void aFailureStopsItsSiblingsAndNothingElse() {
    CountDownLatch begun = new CountDownLatch(1);
    Clock clock = Jobs.stoppingAfter(Integer.MAX_VALUE);
    Workers workers = new Workers(2, null);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                workers.map(
                    clock,
                    2,
                    (task, shared) -> {
                      if (task == 0) {
                        begun.countDown();
                        while (!shared.mustStop()) {
                          Thread.onSpinWait();
                        }
                        return 0;
                      }
                      while (begun.getCount() > 0) {
                        Thread.onSpinWait();
                      }
                      throw new IllegalArgumentException("refused");
                    }));
    assertThat(workers.map(clock, 4, (task, shared) -> shared.mustStop())).containsOnly(false);
  }

  @Test
  void nestedTasksKeepTheirOrder() {
    Workers workers = new Workers(3, null);
    assertThat(workers.map(3, i -> workers.map(2, j -> 10 * i + j)))
        .containsExactly(List.of(0, 1), List.of(10, 11), List.of(20, 21));
  }

  /** Blocks until both tasks have begun, and so are on two threads. */
  private static void meet(CountDownLatch begun) {
    begun.countDown();
    while (begun.getCount() > 0) {
      Thread.onSpinWait();
    }
  }

  @Test
  void aWaitingCallerHearsAnInterruptAndKeepsItsFlag() {
    Thread caller = Thread.currentThread();
    Clock clock = Clock.start(Double.POSITIVE_INFINITY, caller::isInterrupted, done -> {});
    CountDownLatch begun = new CountDownLatch(2);
    List<Boolean> stopped =
        new Workers(2, null, Threads.OWN, clock)
            .map(
                2,
                task -> {
                  meet(begun);
                  if (Thread.currentThread() == caller) {
                    return true;
                  }
                  while (caller.getState() != Thread.State.WAITING) {
                    Thread.onSpinWait();
                  }
                  caller.interrupt();
                  // Look only after the caller has woken, cleared its flag, and gone back to
                  // waiting.
                  do {
                    LockSupport.parkNanos(20_000_000);
                  } while (caller.getState() != Thread.State.WAITING);
                  return clock.mustStop();
                });
    assertThat(Thread.interrupted()).isTrue();
    assertThat(stopped).containsOnly(true);
  }

  @Test
  void aWaitingCallerHelpsWithTheTasksOfAnotherTask() {
    Thread caller = Thread.currentThread();
    Workers workers = new Workers(2, null);
    CountDownLatch outer = new CountDownLatch(2);
    CountDownLatch inner = new CountDownLatch(2);
    Set<Thread> used = ConcurrentHashMap.newKeySet();
    workers.map(
        2,
        task -> {
          meet(outer);
          return Thread.currentThread() == caller
              ? List.of()
              : workers.map(
                  2,
                  part -> {
                    meet(inner);
                    return used.add(Thread.currentThread());
                  });
        });
    assertThat(used).hasSize(2).contains(caller);
  }

  @Test
  void aCheckedExceptionOnAHelperReachesTheCaller() {
    Thread caller = Thread.currentThread();
    CountDownLatch begun = new CountDownLatch(2);
    IOException failure = new IOException("disk");
    assertThatThrownBy(
            () ->
                new Workers(2, null)
                    .map(
                        2,
                        task -> {
                          meet(begun);
                          Threads.rethrow(Thread.currentThread() == caller ? null : failure);
                          return task;
                        }))
        .isSameAs(failure);
  }
}
