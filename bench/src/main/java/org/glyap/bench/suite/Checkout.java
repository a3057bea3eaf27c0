package org.glyap.bench.suite;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A tree of glyap's source. */
public record Checkout(Path root) {
  /** The system property in which the launcher names its checkout. */
  public static final String ROOT_PROPERTY = "glyap.root";

  static final String JAR = "glyap-bench.jar";

  /** The one whose launcher started this program. */
  public static Checkout current() {
    return new Checkout(Path.of(System.getProperty(ROOT_PROPERTY, ".")).toAbsolutePath());
  }

  public Path benchJar() {
    return root.resolve("bench/target").resolve(JAR);
  }

  /** The commit, marked if the code has changed since. */
  public String commit() throws InterruptedException {
    try {
      return git("rev-parse", "--short=12", "HEAD").strip()
          + (git("status", "--porcelain", "engine", "bench").isBlank() ? "" : "-dirty");
    } catch (IOException e) {
      return "unknown";
    }
  }

  /** What a git command prints. */
  public String git(String... arguments) throws IOException, InterruptedException {
    return Processes.run(root, Stream.concat(Stream.of("git"), Arrays.stream(arguments)).toList());
  }

  /** The commits after one revision and up to another, by their first parents; oldest first. */
  public List<String> between(String after, String last) throws IOException, InterruptedException {
    return git("rev-list", "--reverse", "--first-parent", resolve(after) + ".." + resolve(last))
        .lines()
        .toList();
  }

  /** The commit that a revision names. */
  public String resolve(String revision) throws InterruptedException {
    try {
      return git("rev-parse", "--verify", "--end-of-options", revision + "^{commit}").strip();
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "'" + revision + "' is neither a record nor a git revision", e);
    }
  }
}
