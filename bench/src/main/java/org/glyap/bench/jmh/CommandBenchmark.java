package org.glyap.bench.jmh;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/**
 * Whole commands on the examples, each in a new JVM. It uses nothing of the engine but the name of
 * the main class, so a comparison can lend it to a build from before it was written.
 */
public class CommandBenchmark extends BenchmarkDefaults {
  /** The arguments, joined by '+'. OUT stands for a new folder. */
  @Param("lyapunov+lorenz.toml")
  public String line = "";

  /** Runs the command from the folder of the examples. */
  @Benchmark
  public int run() throws IOException, InterruptedException {
    Path out = Files.createTempDirectory("glyap-command");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                VECTOR_MODULE,
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                "org.glyap.cli.Main"));
    command.addAll(List.of(line.replace("OUT", out.toString()).split("\\+")));
    try {
      int status =
          new ProcessBuilder(command)
              .directory(new File(System.getProperty("glyap.root", "."), "examples"))
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor();
      // The status 3 is that of a sweep in which some point missed its tolerance.
      if (status != 0 && status != 3) {
        throw new IOException("the command ended with the status " + status);
      }
      return status;
    } finally {
      try (Stream<Path> files = Files.walk(out)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }
}
