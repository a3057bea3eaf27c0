package org.glyap.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TeamTest {
  @ParameterizedTest
  @CsvSource({"1, 5", "2, 17", "3, 1000", "5, 3", "7, 451"})
  void everyStageDoesEachBlockOnce(int members, int blocks) {
    int[] visits = new int[blocks];
    try (Team team = new Team(members, blocks)) {
      for (int stage = 1; stage <= 300; stage++) {
        team.run((member, block) -> visits[block]++);
        assertThat(visits).containsOnly(stage);
      }
    }
  }

  @Test
  void aFailureOnAnyThreadReachesTheCaller() {
    try (Team team = new Team(3, 30)) {
      Team.Stage failing =
          (member, block) -> {
            if (block == 29) {
              throw new IllegalStateException("block 29");
            }
          };
      assertThatThrownBy(() -> team.run(failing)).hasMessage("block 29");
    }
  }
}
