package org.glyap.bench.suite;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** A tree of glyap's source. */
public record Checkout(Path root) {
  /** The one whose launcher started this program. */
  public static Checkout current() {
    return new Checkout(Path.of(System.getProperty("glyap.root", ".")).toAbsolutePath());
  }

  public Path benchJar() {
    return root.resolve("bench/target/glyap-bench.jar");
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
}
