package org.glyap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.glyap.cli.output.Console;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The outcome of one command line, run in this JVM. */
public record Run(int status, String out, String err) {
  /** Runs the words of a line, then any further arguments as they are. */
  public static Run of(String line, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Stream.concat(Arrays.stream(line.split(" ")), Arrays.stream(more).map(Object::toString))
            .toArray(String[]::new);
    return new Run(Main.run(new Console(out, err), args), out.toString(), err.toString());
  }

  /** The JSON of a run that succeeded. */
  public JsonNode json() {
    assertThat(status).as(err).isZero();
    return JsonMapper.shared().readTree(out);
  }

  /** Checks one result against the truth, allowing twice its half-width. */
  public void assertResult(int index, double truth, double widest) {
    JsonNode result = json().get("results").get(index);
    double halfWidth = (result.at("/ci95/1").asDouble() - result.at("/ci95/0").asDouble()) / 2;
    assertThat(halfWidth).as("%s", result).isLessThanOrEqualTo(widest);
    assertThat(result.get("value").asDouble())
        .as("%s", result)
        .isCloseTo(truth, within(2 * halfWidth + Math.min(1e-6, widest)));
  }

  /** Checks for exit status 2, with these words and no stack trace. */
  public void assertRefused(String... words) {
    assertThat(status).as(out + err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("Exception", "\tat ");
    assertThat(out).isEmpty();
  }

  /** A file of the shared data, or the test is skipped. */
  public static Path sharedData(String name) {
    Path file = Path.of("../../shared/data", name);
    assumeTrue(Files.exists(file), "the shared data is absent");
    return file;
  }
}
