package org.glyap.bench.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.glyap.bench.suite.Checkout;
import org.glyap.bench.suite.Provenance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryTest {
  private static final Provenance MACHINE =
      new Provenance("abc", "2027-01-01T00:00:00Z", "cpu", 2, "17", "scalar");

  @TempDir Path folder;

  private static History.Entry entry(int number, double ratio) {
    return new History.Entry(
        "step",
        new Commit("hash" + number, number, "2027-01-01", "Subject"),
        List.of(0.99 * ratio, ratio, ratio, 1.01 * ratio));
  }

  @Test
  void aChangePointNamesTheCommitsOnEachSide() {
    Timeline timeline =
        new History(MACHINE, List.of(entry(30, 1), entry(10, 2), entry(40, 1), entry(20, 2)))
            .timeline();
    assertThat(timeline.changePoints())
        .singleElement()
        .satisfies(
            changePoint -> {
              assertThat(List.of(changePoint.lastOld().number(), changePoint.firstNew().number()))
                  .containsExactly(20, 30);
              assertThat(changePoint.change().ratio()).isCloseTo(0.5, within(1e-9));
            });
  }

  @Test
  void aSecondRunReplacesItsOwnCommitsAndKeepsTheOthers() throws IOException {
    Path file = folder.resolve("history.json");
    new History(MACHINE, List.of(entry(1, 3), entry(2, 3))).write(file);
    assertThat(History.read(file).plus(List.of(entry(2, 2), entry(3, 1))).entries())
        .containsExactly(entry(1, 3), entry(2, 2), entry(3, 1));
  }

  @Test
  void theFirstFormatOpens() throws IOException {
    Timeline timeline = History.read(Path.of("src/test/resources/history-1.json")).timeline();
    assertThat(timeline.commits()).extracting(Commit::label).containsExactly("1111111", "2222222");
    assertThat(timeline.at("step/sine2d/simd/alias/2^14", 0).score()).isEqualTo(1.25);
  }

  @Test
  void aRangeIsThinnedFromItsEndAndKeepsItsFirstCommit() throws Exception {
    Checkout checkout = new Checkout(folder);
    checkout.git("init", "--quiet");
    for (int number = 1; number <= 9; number++) {
      checkout.git(
          "-c",
          "user.name=test",
          "-c",
          "user.email=test@example.org",
          "commit",
          "--quiet",
          "--allow-empty",
          "-m",
          "Number " + number);
    }
    List<String> subjects = new ArrayList<>();
    for (String hash : HistoryRun.commits(checkout, "HEAD~8..", 3)) {
      subjects.add(Commit.of(checkout, hash).subject());
    }
    assertThat(subjects).containsExactly("Number 2", "Number 3", "Number 6", "Number 9");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HistoryRun.commits(checkout, "HEAD", 1))
        .withMessageContaining("FIRST..LAST");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HistoryRun.commits(checkout, "HEAD~1..HEAD", 1))
        .withMessageContaining("fewer than two");
  }
}
