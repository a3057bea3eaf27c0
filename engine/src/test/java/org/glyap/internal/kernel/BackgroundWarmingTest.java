package org.glyap.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BackgroundWarmingTest {
  private final Handover handover = new Handover();
  private final List<Runnable> tasks = new ArrayList<>();
  private final Executor queue = tasks::add;
  private long now;
  private final BackgroundWarming warming = new BackgroundWarming(handover, () -> now);

  private HostedKernel on(Executor executor) {
    return new HostedKernel(handover, warming, KernelChoice.AUTO, executor);
  }

  private static void call(HostedKernel hosted) {
    Row row = Arithmetic.DOUBLE.tile(16).row();
    hosted.kernel().affine(2, row, 3, row, 16);
    assertThat(row.get(15)).isEqualTo(3);
  }

  private long settled() {
    return IntStream.range(0, Handover.LOOPS)
        .filter(loop -> handover.contest(loop).winner != null)
        .count();
  }

  @Test
  void manyPopulationsShareOneTaskAndItWarmsOnlyWhatWasCalled() {
    call(on(queue));
    assertThat(tasks).isEmpty();
    handover.expectLongRun();
    IntStream.range(0, 700).forEach(population -> call(on(tasks::add)));
    assertThat(tasks).hasSize(1);
    assertThat(settled()).isZero();
    tasks.get(0).run();
    assertThat(settled()).isOne();
    call(on(queue));
    assertThat(tasks).hasSize(1);
  }

  @Test
  void anExecutorThatNeverBeginsKeepsNoOtherFromWarming() {
    handover.expectLongRun();
    call(on(queue));
    now = BackgroundWarming.PATIENCE_NANOS + 1;
    assertThat(warming.startOn(queue)).isFalse();
    assertThat(tasks).hasSize(1);
    call(on(tasks::add));
    assertThat(tasks).hasSize(2);
  }

  @Test
  void anExecutorWithNoThreadOfItsOwnWarmsALittleAtEachCall() {
    handover.expectLongRun();
    HostedKernel hosted = on(Runnable::run);
    call(hosted);
    call(hosted);
    assertThat(settled()).isZero();
    while (settled() == 0) {
      call(hosted);
    }
    assertThat(settled()).isOne();
  }

  @Test
  void aWarmUpThatFailsLeavesTheWarmingToTheExecutor() {
    handover.expectLongRun();
    HostedKernel hosted = on(queue);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                hosted.warmUp(
                    kernel -> {
                      throw new IllegalArgumentException("no room");
                    }));
    call(hosted);
    assertThat(tasks).hasSize(1);
  }

  @Test
  void afterAWarmUpNoTaskIsStarted() {
    handover.expectLongRun();
    HostedKernel hosted = on(queue);
    hosted.warmUp(kernel -> () -> {});
    call(hosted);
    assertThat(tasks).isEmpty();
  }
}
