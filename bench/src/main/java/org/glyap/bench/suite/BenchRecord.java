package org.glyap.bench.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The results of one run, as they are stored. */
public record BenchRecord(Provenance provenance, Map<String, Measurement> measurements) {
  /** Where a checkout keeps the current record of each machine. */
  public static final String FOLDER = "results/bench";

  public void write(Path file) throws IOException {
    StoredFile.write(file, provenance, "benchmarks", measurements.values());
  }

  /** Reads a record, or JMH's JSON. */
  public static BenchRecord read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException("'" + file + "' is a folder, and not a record");
    }
    return parse(Files.readAllBytes(file), file.toString());
  }

  /**
   * Reads the bytes of a record, or of JMH's JSON.
   *
   * @param source names it in messages
   */
  public static BenchRecord parse(byte[] bytes, String source) {
    BenchRecord record =
        StoredFile.parse(
            bytes,
            source,
            "a benchmark record or JMH's JSON",
            root -> root.isArray() ? JmhResults.read(root, source) : of(root));
    record.measurements.values().forEach(each -> each.requirePositive(source));
    return record;
  }

  private static BenchRecord of(JsonNode root) {
    Map<String, Measurement> measurements = new LinkedHashMap<>();
    for (JsonNode entry : root.required("benchmarks")) {
      String name = entry.required("name").stringValue();
      measurements.put(
          name,
          new Measurement(
              name,
              entry.required("unit").stringValue(),
              entry.required("forks").valueStream().map(JsonNode::doubleValue).toList(),
              entry.path("jmh").valueStream().toList()));
    }
    return new BenchRecord(Provenance.of(root), measurements);
  }
}
