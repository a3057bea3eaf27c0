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

/**
 * One benchmark in two builds, whose JVMs take turns every few milliseconds. Whatever else the
 * machine does then falls on both alike.
 *
 * @param jars of the old build and of the new one
 */
public record Duel(Case benchmark, List<Path> jars) {
  private static final long SLICE_NANOS = 5_000_000;
  private static final double WINDOW_SECONDS = 0.8;
  private static final int MOST_WINDOWS = 25;

  /** The JVMs are warm once their compilers work for less than this in a window. */
  private static final double QUIET_MILLIS = 25;

  /** What a build did in some slices. */
  public record Work(double nanos, double calls, double bytes) {

    public Work plus(Work more) {
      return new Work(nanos + more.nanos, calls + more.calls, bytes + more.bytes);
    }
  }

  /** A slice of each build, one straight after the other. */
  public record Turn(Work before, Work after) {}

  /** Whether the case is a timed method, and long enough for a clock to be read after each call. */
  public static boolean suits(Case benchmark) {
    return benchmark.unit() == Case.Unit.NANOSECONDS
        && !benchmark.has(CPeer.MARK)
        && !benchmark.name().matches("(stage|alias)/.*");
  }

  /**
   * Starts two JVMs, warms them, and measures for so long. Empty if a build lacks the benchmark.
   */
  public List<Turn> run(double seconds) throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      copyStopwatch(scratch.folder());
      try (Side before = new Side(scratch.folder(), 0);
          Side after = new Side(scratch.folder(), 1)) {
        if (before.answer().equals(Stopwatch.ABSENT) || after.answer().equals(Stopwatch.ABSENT)) {
          return List.of();
        }
        double compiled = Double.NEGATIVE_INFINITY;
        for (int window = 0;
            window < MOST_WINDOWS && before.compiled + after.compiled > compiled + QUIET_MILLIS;
            window++) {
          compiled = window == 0 ? compiled : before.compiled + after.compiled;
          alternate(before, after, WINDOW_SECONDS);
        }
        if (!benchmark.name().matches(".*(2-threads|replicates/2|cold-start)")) {
          Processes.shareOneCore(before.process, after.process);
        }
        return alternate(before, after, seconds);
      }
    }
  }

  private static List<Turn> alternate(Side before, Side after, double seconds) throws IOException {
    List<Turn> turns = new ArrayList<>();
    for (long began = System.nanoTime(); System.nanoTime() - began < 1e9 * seconds; ) {
      turns.add(new Turn(before.slice(), after.slice()));
    }
    return turns;
  }

  private static void copyStopwatch(Path folder) throws IOException {
    String name = Stopwatch.class.getName().replace('.', '/') + ".class";
    Path file = folder.resolve(name);
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    try (InputStream bytes =
        Objects.requireNonNull(Stopwatch.class.getResourceAsStream("/" + name))) {
      Files.copy(bytes, file);
    }
  }

  /** One JVM. It ends by itself when its input closes. */
  private final class Side implements Closeable {
    private final Path errors;
    private final Process process;
    private final BufferedReader answers;
    private double compiled;

    Side(Path folder, int build) throws IOException {
      List<String> command = new ArrayList<>(List.of(Processes.java()));
      command.addAll(Forks.JVM);
      command.addAll(benchmark.values("-jvmArgsAppend"));
      command.addAll(
          List.of(
              "-cp",
              folder + File.pathSeparator + jars.get(build),
              Stopwatch.class.getName(),
              benchmark.method()));
      command.addAll(benchmark.values("-p"));
      errors = folder.resolve("errors-" + build);
      process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
      answers = process.inputReader(StandardCharsets.UTF_8);
    }

    String answer() throws IOException {
      String line = answers.readLine();
      if (line == null) {
        throw new IOException(benchmark.name() + " failed: " + Files.readString(errors).strip());
      }
      return line;
    }

    Work slice() throws IOException {
      process.getOutputStream().write((SLICE_NANOS + "\n").getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
      double[] numbers = Stream.of(answer().split(" ")).mapToDouble(Double::parseDouble).toArray();
      compiled = numbers[3];
      return new Work(numbers[0], numbers[1], numbers[2]);
    }

    @Override
    public void close() {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }
}
