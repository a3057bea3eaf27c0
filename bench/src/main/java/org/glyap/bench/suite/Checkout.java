package org.glyap.bench.suite;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A tree of glyap's source. */
public record Checkout(Path root) {
  /** The system property in which the launcher names its checkout. */
  public static final String ROOT_PROPERTY = "glyap.root";

  private static final String JAR = "glyap-bench.jar";
  private static final int KEPT_BUILDS = 4;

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

  /** The commit that a revision names. */
  public String resolve(String revision) throws InterruptedException {
    try {
      return git("rev-parse", "--verify", "--end-of-options", revision + "^{commit}").strip();
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "'" + revision + "' is neither a record nor a git revision", e);
    }
  }

  /**
   * A commit's benchmark jar. It is built in a temporary folder, and the latest few are kept in
   * git's own.
   */
  public Path build(String commit) throws IOException, InterruptedException {
    Path cache =
        Files.createDirectories(
            root.resolve(git("rev-parse", "--git-dir").strip()).resolve("glyap-bench"));
    Path kept = cache.resolve(commit);
    if (!Files.isDirectory(kept)) {
      try (Scratch scratch = Scratch.create();
          Scratch draft = new Scratch(Files.createTempDirectory(cache, "draft"))) {
        Path target = compile(commit, scratch.folder().resolve("tree"));
        Path jars = Files.createDirectories(draft.folder().resolve("jars/lib"));
        try (DirectoryStream<Path> libraries = Files.newDirectoryStream(target.resolve("lib"))) {
          for (Path library : libraries) {
            Files.copy(library, jars.resolve(library.getFileName()));
          }
        }
        Files.copy(target.resolve(JAR), jars.resolveSibling(JAR));
        Files.move(draft.folder().resolve("jars"), kept);
      }
    }
    Files.setLastModifiedTime(kept, FileTime.from(Instant.now()));
    try (Stream<Path> all = Files.list(cache)) {
      for (Path old :
          all.sorted(Comparator.comparingLong(path -> -path.toFile().lastModified()))
              .skip(KEPT_BUILDS)
              .toList()) {
        new Scratch(old).close();
      }
    }
    return kept.resolve(JAR);
  }

  private Path compile(String commit, Path tree) throws IOException, InterruptedException {
    git("clone", "--quiet", "--shared", "--no-checkout", ".", tree.toString());
    new Checkout(tree).git("checkout", "--quiet", "--detach", commit);
    try {
      Processes.run(
          tree,
          List.of(
              "mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "bench", "-am", "package"));
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "commit " + commit + " does not build: " + e.getMessage(), e);
    }
    return tree.resolve("bench/target");
  }
}
