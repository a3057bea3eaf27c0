package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.nio.file.Path;
import org.glyap.cli.output.Console;
import org.glyap.cli.output.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FurtherRunsTest {
  private static final String DISTRIBUTION = "distribution sine2d --horizon 3 --h 0,0.5,1";
  private static final String THRESHOLD = "threshold ../examples/garch.toml --vary alpha=0.1:3";

  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(strings = {DISTRIBUTION, THRESHOLD})
  void aLimitThatIsSpentLeavesAPictureAndANote(String command) {
    Run run = Run.of(command + " --max-seconds 1e-9 --plot", root.resolve("plot.svg"));
    assertThat(run.err()).contains("--plot: --max-seconds cut short");
    assertThat(root.resolve("plot.svg")).isNotEmptyFile();
  }

  @ParameterizedTest
  @ValueSource(strings = {DISTRIBUTION, THRESHOLD})
  void aCancellationAfterTheAnswerReachesThePicture(String command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console cancelledOncePrinted =
        new Console(out, err) {
          @Override
          public boolean wasInterrupted() {
            return !out.getBuffer().isEmpty();
          }
        };
    String[] words = (command + " --plot plot.svg").split(" ", -1);
    words[words.length - 1] = root.resolve("plot.svg").toString();
    assertThat(Main.run(cancelledOncePrinted, words)).isEqualTo(Status.INCOMPLETE);
    assertThat(err.toString()).contains("--plot: the cancellation cut short");
    assertThat(root.resolve("plot.svg")).isNotEmptyFile();
  }

  @Test
  void aStoppedResultWithNoEigenfunctionIsNoMistake() {
    Run run =
        Run.of(
            "estimate sine3d --q 1 --method operator --dual off --max-seconds 1e-9 --eigenfunction",
            root.resolve("v.csv"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("lacks 1 of 1 results");
  }
}
