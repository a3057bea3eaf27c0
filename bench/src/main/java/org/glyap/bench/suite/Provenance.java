package org.glyap.bench.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.glyap.KernelMode;
import tools.jackson.databind.JsonNode;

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

  /**
   * All that JMH's JSON says of a run. It has no commit and no date, and counts as having no cores.
   */
  static Provenance ofJmh(String jdk) {
    return new Provenance("unknown", "", "a processor that JMH does not name", 0, jdk, "");
  }

  /** Whether the record says which processor ran it. */
  public boolean namesProcessor() {
    return cores > 0;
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
    return namesProcessor()
        ? cpu + ", " + cores + " cores, JDK " + jdk + ", " + kernel
        : "JDK " + jdk + ", on " + cpu;
  }

  /** The name of this machine's record. */
  public String slug() {
    return (cpu + " " + cores + "c jdk" + jdk.replaceAll("\\D.*", ""))
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9]+", "-");
  }

  /** Reads the fields that a record and a history begin with. */
  public static Provenance of(JsonNode root) {
    return new Provenance(
        root.required("commit").stringValue(),
        root.required("date").stringValue(),
        root.required("cpu").stringValue(),
        root.required("cores").intValue(),
        root.required("jdk").stringValue(),
        root.required("kernel").stringValue());
  }

  public String describe() {
    return machine() + "; commit " + commit + "; " + date;
  }
}
