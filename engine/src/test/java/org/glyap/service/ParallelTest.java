package org.glyap.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void everyTaskRunsOnceAndAFailureIsThrown() {
    AtomicLong sum = new AtomicLong();
    Parallel.forEach(3, 100, sum::addAndGet);
    assertThat(sum).hasValue(4950);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Parallel.forEach(3, 100, task -> Text.constant("1 + " + (task == 50 ? "" : task))));
  }
}
