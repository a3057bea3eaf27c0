package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Writer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.glyap.cli.command.Commands;
import org.glyap.cli.output.Console;
import org.glyap.cli.question.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class HelpTest {
  static Stream<String> commands() {
    return Stream.concat(Kind.all().stream().map(Kind::name), Stream.of("sweep"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void commonOptionsComeFirstAndThoseOfExpertsApart(String command) {
    assertThat(Run.of(command + " --help").out())
        .containsSubsequence(
            "Common options:",
            "-p=",
            "--tol=",
            "--seed=",
            "Plots:",
            "--title=",
            "Files of matrices:",
            "--layout=",
            "Expert options:",
            "--method=",
            "--ess=",
            "--spark=");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyOptionIsListedOnce(String command) {
    String help = Run.of(command + " --help").out();
    Console quiet = new Console(Writer.nullWriter(), Writer.nullWriter());
    CommandLine parser = Commands.parser(quiet, command).getSubcommands().get(command);
    for (OptionSpec option : Objects.requireNonNull(parser).getCommandSpec().options()) {
      String entry = " {2,6}(-\\w, )?" + option.longestName() + "[= ].*";
      assertThat(help.lines().filter(line -> line.matches(entry))).as(entry).hasSize(1);
    }
  }

  @Test
  void theUsageNamesWhatIsRequired() {
    assertThat(Run.of("passage --help").out())
        .startsWith("Usage: glyap passage MODEL... --horizon=LIST --level=F [OPTIONS]")
        .containsSubsequence("Common options:", "--horizon=", "--level=", "--start=", "-p=");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theExampleIsAccepted(String command, @TempDir Path folder) {
    String example =
        Run.of(command + " --help").out().replaceFirst("(?s).*Example: glyap ", "").strip();
    Run run =
        Run.of(
            example
                .replace("examples/", "../examples/")
                .replaceFirst("(--plot|--out) .*", "$1")
                .replaceFirst(" ", " --max-seconds 0.05 "),
            example.matches(".*(--plot|--out) .*")
                ? new Object[] {folder.resolve("made.svg")}
                : new Object[0]);
    assertThat(run.status()).as(run.err()).isIn(0, 3);
  }
}
