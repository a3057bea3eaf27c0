package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles and runs the examples that open the Javadoc, the README and the page on embedding. */
class ExamplesInTextTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)(?:<pre>\\{@code|```java)\\R(.*?)(?:}</pre>|```)");
  private static final Pattern INTERVAL = Pattern.compile("in \\[(\\S+), (\\S+)] by");

  @TempDir Path folder;

  /** The truths are log of the golden ratio; Hénon's, by Sprott (2003); and Newman's (1986). */
  @ParameterizedTest
  @CsvSource({
    "src/main/java/org/glyap/Population.java, 0.481212",
    "src/main/java/org/glyap/Tangents.java, 0.41922 -1.62319",
    "../README.md, 0.693147",
    "../docs/reference/embedding.md, 0.693147 0.057966 -0.635181"
  })
  void theFirstExamplePrintsIntervalsThatHoldItsTruths(Path file, String truths) throws Exception {
    Matcher example = EXAMPLE.matcher(Files.readString(file));
    assertThat(example.find()).isTrue();
    List<MatchResult> intervals =
        INTERVAL.matcher(run(example.group(1).replaceAll("(?m)^ \\*", ""))).results().toList();
    String[] each = truths.split(" ");
    assertThat(intervals).hasSameSizeAs(each);
    for (int i = 0; i < each.length; i++) {
      double low = Double.parseDouble(intervals.get(i).group(1));
      double high = Double.parseDouble(intervals.get(i).group(2));
      assertThat(Double.parseDouble(each[i])).isBetween(low, high);
      assertThat(high - low).isLessThan(0.01);
    }
  }

  /** Returns what some statements print. */
  private String run(String statements) throws Exception {
    Path source = folder.resolve("Example.java");
    Files.writeString(
        source,
        "import java.util.*; import org.glyap.*; public class Example { public static void run(java.io.PrintWriter out) {%s} }"
            .formatted(statements.replace("System.out.", "out.")));
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-proc:none",
                    "-encoding",
                    "UTF-8",
                    "-cp",
                    classPath,
                    source.toString()))
        .isZero();
    StringWriter printed = new StringWriter();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      loader
          .loadClass("Example")
          .getMethod("run", PrintWriter.class)
          .invoke(null, new PrintWriter(printed));
    }
    return printed.toString();
  }
}
