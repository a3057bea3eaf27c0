package org.glyap.bench.suite;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/**
 * The benchmark jars of commits. Each is built in a temporary folder, and the latest are kept in
 * git's own.
 */
public final class Builds {
  /** The builds that are kept, of about 25 MB each. No caller may use more at a time. */
  public static final int KEPT = 16;

  /** A build keeps about one core busy. */
  private static final int AT_ONCE = Math.min(4, Runtime.getRuntime().availableProcessors());

  private final Checkout checkout;
  private final PrintWriter log;
  private final Path cache;

  /** Why each commit that was tried does not build. */
  private final Map<String, String> failures = new ConcurrentHashMap<>();

  public Builds(Checkout checkout, PrintWriter log) throws IOException, InterruptedException {
    this.checkout = checkout;
    this.log = log;
    Path git = checkout.root().resolve(checkout.git("rev-parse", "--git-dir").strip());
    cache = Files.createDirectories(git.resolve("glyap-bench"));
  }

  /** Builds those of the commits that are not kept, several at a time. */
  public void prepare(List<String> commits) throws IOException, InterruptedException {
    List<Callable<Boolean>> tasks =
        commits.stream().distinct().<Callable<Boolean>>map(commit -> () -> keep(commit)).toList();
    ExecutorService builders = Executors.newFixedThreadPool(AT_ONCE);
    try {
      for (Future<Boolean> task : builders.invokeAll(tasks)) {
        task.get();
      }
    } catch (ExecutionException e) {
      throw new IOException("a build could not be kept in " + cache + ": " + e.getCause(), e);
    } finally {
      builders.shutdown();
    }
    try (Stream<Path> all = Files.list(cache)) {
      for (Path old :
          all.sorted(Comparator.comparingLong(path -> -path.toFile().lastModified()))
              .skip(KEPT)
              .toList()) {
        new Scratch(old).close();
      }
    }
  }

  /**
   * The jar of a commit that was prepared.
   *
   * @throws IllegalArgumentException if the commit does not build
   */
  public Path jar(String commit) {
    if (failures.containsKey(commit)) {
      throw new IllegalArgumentException(
          "commit " + commit + " does not build: " + failures.get(commit));
    }
    return cache.resolve(commit).resolve(Checkout.JAR);
  }

  /** Returns whether the commit builds. */
  private boolean keep(String commit) throws IOException, InterruptedException {
    Path kept = cache.resolve(commit);
    if (!Files.isDirectory(kept)) {
      log.println("building " + commit);
      try (Scratch scratch = Scratch.create()) {
        Path tree = scratch.folder().resolve("tree");
        if (!compile(commit, tree)) {
          return false;
        }
        store(tree.resolve("bench/target"), kept);
      }
    }
    Files.setLastModifiedTime(kept, FileTime.from(Instant.now()));
    return true;
  }

  private boolean compile(String commit, Path tree) throws IOException, InterruptedException {
    checkout.git("clone", "--quiet", "--shared", "--no-checkout", ".", tree.toString());
    new Checkout(tree).git("checkout", "--quiet", "--detach", commit);
    try {
      Processes.run(
          tree,
          List.of(
              "mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "bench", "-am", "package"));
      return true;
    } catch (IOException e) {
      failures.put(commit, String.valueOf(e.getMessage()));
      return false;
    }
  }

  /** The folder gets its name last, so that a build that was cut short is never used. */
  private void store(Path target, Path kept) throws IOException {
    try (Scratch draft = new Scratch(Files.createTempDirectory(cache, "draft"));
        DirectoryStream<Path> libraries = Files.newDirectoryStream(target.resolve("lib"))) {
      Path jars = Files.createDirectories(draft.folder().resolve("jars/lib"));
      for (Path library : libraries) {
        Files.copy(library, jars.resolve(library.getFileName()));
      }
      Files.copy(target.resolve(Checkout.JAR), jars.resolveSibling(Checkout.JAR));
      Files.move(draft.folder().resolve("jars"), kept);
    }
  }
}
