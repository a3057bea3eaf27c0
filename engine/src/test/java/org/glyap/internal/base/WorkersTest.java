package org.glyap.internal.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.glyap.internal.run.Jobs;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void aFailureStopsItsSiblingsAndNothingElse() {
    CountDownLatch begun = new CountDownLatch(1);
    Clock clock = Jobs.stoppingAfter(Integer.MAX_VALUE);
    try (Workers workers = new Workers(2, null)) {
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
  }

  @Test
  void nestedTasksKeepTheirOrder() {
    try (Workers workers = new Workers(3, null)) {
      assertThat(workers.map(3, i -> workers.map(2, j -> 10 * i + j)))
          .containsExactly(List.of(0, 1), List.of(10, 11), List.of(20, 21));
    }
  }
}
