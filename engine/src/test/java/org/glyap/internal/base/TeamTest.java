package org.glyap.internal.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TeamTest {
  @ParameterizedTest
  @CsvSource({"1, 5", "2, 17", "3, 1000", "5, 3", "7, 451"})
  void everyStageDoesEachBlockOnce(int members, int blocks) {
    int[] visits = new int[blocks];
    try (Team team = new Team(members, blocks, Threads.OWN)) {
      for (int stage = 1; stage <= 300; stage++) {
        team.run((member, block) -> visits[block]++);
        assertThat(visits).containsOnly(stage);
      }
    }
  }

  @Test
  void rangesBeginAtMultiplesOfTheGrainAndCoverEveryItemOnce() {
    for (int count : new int[] {1, 8, 37}) {
      int[] visits = new int[count];
      try (Team team = new Team(3, 3, Threads.OWN)) {
        team.runRanges(
            count,
            8,
            (member, from, to) -> {
              assertThat(from % 8).isZero();
              IntStream.range(from, to).forEach(item -> visits[item]++);
            });
      }
      assertThat(visits).containsOnly(1);
    }
  }

  @Test
  void aFailureOnAnyThreadReachesTheCaller() {
    try (Team team = new Team(3, 30, Threads.OWN)) {
      Team.Stage failing =
          (member, block) -> {
            if (block == 29) {
              throw new IllegalStateException("block 29");
            }
          };
      assertThatThrownBy(() -> team.run(failing)).hasMessage("block 29");
    }
  }

  @Test
  void aCheckedExceptionOnAHelperReachesTheCallerAndTheTeamGoesOn() {
    IOException failure = new IOException("disk");
    CountDownLatch helped = new CountDownLatch(1);
    try (Team team = new Team(2, 2, Threads.OWN)) {
      Team.Stage failing =
          (member, block) -> {
            if (member == 1) {
              helped.countDown();
              Threads.rethrow(failure);
            }
            while (helped.getCount() > 0) {
              Thread.onSpinWait();
            }
          };
      assertThatThrownBy(() -> team.run(failing)).isSameAs(failure);
      int[] visits = new int[2];
      team.run((member, block) -> visits[block]++);
      assertThat(visits).containsOnly(1);
    }
  }

  @Test
  void aHelperGivesItsThreadBackWithoutBeingTold() throws InterruptedException {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    new Team(2, 16, pool).run((member, block) -> {});
    pool.shutdown();
    assertThat(pool.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
  }
}
