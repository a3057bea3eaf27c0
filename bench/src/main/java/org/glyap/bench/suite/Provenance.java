package org.glyap.bench.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.glyap.KernelMode;

/** What a record was measured on. */
public record Provenance(
    String commit, String date, String cpu, int cores, String jdk, String kernel) {
  /** This machine and JVM, now. */
  public static Provenance here(String commit) throws IOException {
    return new Provenance(
        commit,
        Instant.now().truncatedTo(java.time.temporal.ChronoUnit.SECONDS).toString(),
        processor(),
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("java.version"),
        KernelMode.AUTO.describe());
  }

  private static String processor() throws IOException {
    Path file = Path.of("/proc/cpuinfo");
    if (!Files.isReadable(file)) {
      return System.getProperty("os.name") + " " + System.getProperty("os.arch");
    }
    Map<String, String> fields = new HashMap<>();
    for (String line : Files.readAllLines(file)) {
      String[] sides = line.split(":", 2);
      fields.putIfAbsent(sides[0].strip(), sides[sides.length - 1].strip());
    }
    // A virtual machine may give one name to several generations.
    return fields.getOrDefault("model name", System.getProperty("os.arch"))
        + (fields.containsKey("cpu family")
            ? " (family " + fields.get("cpu family") + ", model " + fields.get("model") + ")"
            : "");
  }

  /** The hardware, JDK and kernel: records that differ in these are not comparable. */
  public String machine() {
    return cpu + ", " + cores + " cores, JDK " + jdk + ", " + kernel;
  }

  /** The name of this machine's record. */
  public String slug() {
    return (cpu + " " + cores + "c jdk" + jdk.replaceAll("\\D.*", ""))
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9]+", "-");
  }

  public String describe() {
    return machine() + "; commit " + commit + "; " + date;
  }
}
