package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual shows what glyap really prints. */
@Execution(ExecutionMode.CONCURRENT)
class ManualTest {
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^\\$ \\./glyap (.*)\\n((?:[^$`].*\\n)*)");
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|\\S+");
  private static final Pattern MODEL = Pattern.compile("(?s)```toml\\n(.*?)```");
  private static final Pattern LINK =
      Pattern.compile("(?:]\\(|src=\")([^)\"#:]*)(?:#([^)\"]+))?[)\"]");

  /** The seconds follow the method's name. */
  private static List<String> withoutSeconds(String text) {
    return text.lines()
        .map(
            line ->
                line.strip()
                    .replaceAll(" +", " ")
                    .replaceFirst("(?<=[a-z)]) \\d+\\.\\d\\d(?= |$)", ""))
        .filter(line -> !line.equals("…"))
        .toList();
  }

  @Test
  void theReadmeShowsWhatIsPrinted(@TempDir Path folder) throws IOException {
    commandsPrintWhatIsShown("README", folder);
  }

  @Test
  void thePageOnErrorBarsShowsWhatIsPrinted(@TempDir Path folder) throws IOException {
    commandsPrintWhatIsShown("docs/reference/intervals", folder);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "docs/guides/mixing",
        "docs/guides/populations",
        "docs/guides/garch",
        "docs/guides/stability",
        "docs/guides/chaos",
        "docs/guides/localisation"
      })
  void commandsPrintWhatIsShown(String name, @TempDir Path folder) throws IOException {
    String page = Files.readString(Path.of("..", name + ".md"));
    List<MatchResult> commands = COMMAND.matcher(page).results().toList();
    assertThat(commands).hasSizeGreaterThan(1);
    String scratch = folder + File.separator;
    for (MatchResult command : commands) {
      String line =
          command
              .group(1)
              .replace("examples/", "../examples/")
              .replace("--out ", "--out " + scratch)
              .replace("--plot ", "--plot " + scratch);
      List<String> words =
          WORD.matcher(line).results().map(word -> word.group().replace("\"", "")).toList();
      Run run = Run.of(words.get(0), words.subList(1, words.size()).toArray());
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(withoutSeconds((run.out() + run.err()).replace("../", "").replace(scratch, "")))
          .as(command.group(1))
          .containsSubsequence(withoutSeconds(command.group(2)));
    }
    for (MatchResult model : MODEL.matcher(page).results().toList()) {
      try (Stream<Path> examples = Files.list(Path.of("../examples"))) {
        assertThat(examples.filter(Files::isRegularFile))
            .anySatisfy(file -> assertThat(file).content().endsWith(model.group(1)));
      }
    }
  }

  @Test
  void everyLinkLeadsToItsFileAndHeading() throws IOException {
    try (Stream<Path> pages =
        Stream.concat(
            Stream.of(Path.of("../README.md"), Path.of("../results/README.md")),
            Files.walk(Path.of("../docs")))) {
      for (Path page : pages.filter(file -> file.toString().endsWith(".md")).toList()) {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          assertThat(target).as("in %s", page).exists();
          if (link.group(2) != null) {
            assertThat(anchors(target)).as("in %s", page).contains(link.group(2));
          }
        }
      }
    }
  }

  /** The names that GitHub gives to a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(
            line ->
                line.replaceFirst("#+ ", "")
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N} _-]", "")
                    .replace(' ', '-'))
        .toList();
  }
}
