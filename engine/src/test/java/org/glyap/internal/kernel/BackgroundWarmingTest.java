package org.glyap.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BackgroundWarmingTest {
  private final Handover handover = new Handover();
  private final List<Runnable> tasks = new ArrayList<>();
  private final BackgroundWarming warming = new BackgroundWarming(handover, tasks::add);

  private void call() {
    Row row = Arithmetic.DOUBLE.tile(16).row();
    warming.kernel().affine(2, row, 3, row, 16);
    assertThat(row.get(15)).isEqualTo(3);
  }

  private long settled() {
    return IntStream.range(0, Handover.LOOPS)
        .filter(loop -> handover.kernelFor(loop) != null)
        .count();
  }

  @Test
  void aLongRunHandsOneTaskToTheExecutorAndItWarmsOnlyWhatWasCalled() {
    call();
    assertThat(tasks).isEmpty();
    handover.expectLongRun();
    call();
    call();
    assertThat(tasks).hasSize(1);
    assertThat(settled()).isZero();
    tasks.get(0).run();
    assertThat(settled()).isOne();
    call();
    assertThat(tasks).hasSize(1);
  }

  @Test
  void afterAWarmUpNoTaskIsStarted() {
    handover.expectLongRun();
    warming.stayOnCaller();
    call();
    assertThat(tasks).isEmpty();
  }
}
