package org.glyap.bench.suite;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Runs other programs. */
final class Processes {
  private Processes() {}

  /** What the program prints; an error with that text if it fails. */
  static String run(Path directory, List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true).start();
    Thread cleaner =
        new Thread(
            () -> {
              process.descendants().forEach(ProcessHandle::destroy);
              process.destroy();
            });
    Runtime.getRuntime().addShutdownHook(cleaner);
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int status = process.waitFor();
    Runtime.getRuntime().removeShutdownHook(cleaner);
    if (status != 0) {
      throw new IOException(command.get(0) + " failed: " + output.strip());
    }
    return output;
  }

  /**
   * Each core of a shared machine has neighbours of its own. Where Linux's taskset is missing, this
   * does nothing.
   */
  static void shareOneCore(Process... processes) throws InterruptedException {
    Path here = Path.of(".");
    try {
      String cores = run(here, List.of("taskset", "-cp", Long.toString(processes[0].pid())));
      String last = cores.strip().replaceFirst("(?s).*\\D", "");
      for (Process process : processes) {
        run(here, List.of("taskset", "-acp", last, Long.toString(process.pid())));
      }
    } catch (IOException e) {
      // The comparison is then only noisier, and takes more pairs.
      return;
    }
  }
}
