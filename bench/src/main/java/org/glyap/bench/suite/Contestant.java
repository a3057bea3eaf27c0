package org.glyap.bench.suite;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.glyap.bench.jmh.BenchmarkDefaults;
import org.glyap.bench.jmh.CommandBenchmark;
import org.glyap.bench.jmh.Workloads;

/** A process that runs one benchmark a slice at a time. It ends by itself when its input closes. */
final class Contestant implements Closeable {
  private static final long SLICE_NANOS = 5_000_000;
  private static final double WINDOW_SECONDS = 0.4;
  private static final int MOST_WINDOWS = 25;

  /** JVMs are warm once their compilers work for less than this in a window. */
  private static final double QUIET_MILLIS = 25;

  private final String name;
  private final Path errors;
  private final Process process;
  private final BufferedReader answers;
  private double compiled;

  /** Starts a command that answers as {@link Stopwatch} does. */
  Contestant(String name, List<String> command, Path folder) throws IOException {
    this.name = name;
    errors = Files.createTempFile(folder, "errors", "");
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    process = builder.start();
    answers = process.inputReader(StandardCharsets.UTF_8);
  }

  /** Starts a JVM on one build's jar. */
  static Contestant of(Case benchmark, Path jar, Path folder) throws IOException {
    lend(Stopwatch.class, folder);
    if (benchmark.isCommand()) {
      lend(CommandBenchmark.class, folder);
      lend(BenchmarkDefaults.class, folder);
    }
    List<String> command = new ArrayList<>(List.of(Workloads.java()));
    command.addAll(Forks.JVM);
    command.add("-D" + Checkout.ROOT_PROPERTY + "=" + Checkout.current().root());
    command.addAll(benchmark.values("-jvmArgsAppend"));
    command.addAll(
        List.of(
            "-cp",
            folder + File.pathSeparator + jar,
            Stopwatch.class.getName(),
            benchmark.method()));
    command.addAll(benchmark.values("-p"));
    return new Contestant(benchmark.name(), command, folder);
  }

  /** Puts one of this build's classes before those of the jar. */
  private static void lend(Class<?> type, Path folder) throws IOException {
    String name = type.getName().replace('.', '/') + ".class";
    Path file = folder.resolve(name);
    if (Files.exists(file)) {
      return;
    }
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    try (InputStream bytes =
        Objects.requireNonNull(Stopwatch.class.getResourceAsStream("/" + name))) {
      Files.copy(bytes, file);
    }
  }

  void awaitStart() throws IOException {
    answer();
  }

  /** Lets them take turns until their compilers are quiet. */
  static void warm(List<Contestant> all) throws IOException {
    double before = Double.NEGATIVE_INFINITY;
    double now = 0;
    for (int window = 0; window < MOST_WINDOWS && now > before + QUIET_MILLIS; window++) {
      before = window == 0 ? before : now;
      for (long began = System.nanoTime();
          System.nanoTime() - began < 1e9 * WINDOW_SECONDS * all.size(); ) {
        for (Contestant each : all) {
          each.slice();
        }
      }
      now = all.stream().mapToDouble(each -> each.compiled).sum();
    }
  }

  static void shareOneCore(List<Contestant> all) throws InterruptedException {
    if (!all.isEmpty()) {
      Processes.shareOneCore(all.stream().map(each -> each.process).toArray(Process[]::new));
    }
  }

  private String answer() throws IOException {
    String line = answers.readLine();
    if (line == null) {
      throw new IOException(name + " failed: " + Files.readString(errors).strip());
    }
    return line;
  }

  Duel.Work slice() throws IOException {
    return slice(SLICE_NANOS);
  }

  /** Runs for at least so long. */
  Duel.Work slice(long nanos) throws IOException {
    process.getOutputStream().write((nanos + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
    double[] numbers = Stream.of(answer().split(" ")).mapToDouble(Double::parseDouble).toArray();
    compiled = numbers[3];
    return new Duel.Work(numbers[0], numbers[1], numbers[2]);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
