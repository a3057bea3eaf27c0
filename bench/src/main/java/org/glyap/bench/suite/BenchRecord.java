package org.glyap.bench.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The results of one run, as they are stored. */
public record BenchRecord(Provenance provenance, Map<String, Measurement> measurements) {
  /** Where a checkout keeps the current record of each machine. */
  public static final String FOLDER = "results/bench";

  private static final int FORMAT = 1;
  private static final JsonMapper JSON = JsonMapper.shared();

  /** Writes a line for each case, so that a record's changes can be read in git. */
  public void write(Path file) throws IOException {
    String head =
        JSON.createObjectNode()
            .put("format", FORMAT)
            .setAll((ObjectNode) JSON.valueToTree(provenance))
            .toString();
    String lines =
        measurements.values().stream()
            .map(JSON::writeValueAsString)
            .collect(Collectors.joining(",\n"));
    Path target = file.toAbsolutePath();
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    Files.writeString(
        target, head.substring(0, head.length() - 1) + ",\"benchmarks\":[\n" + lines + "\n]}\n");
  }

  /** Reads a file. */
  public static BenchRecord read(Path file) throws IOException {
    return parse(Files.readAllBytes(file), file.toString());
  }

  /**
   * Reads a record's bytes.
   *
   * @param source names it in messages
   */
  public static BenchRecord parse(byte[] bytes, String source) {
    try {
      JsonNode root = JSON.readTree(bytes);
      if (root.required("format").intValue() != FORMAT) {
        throw new IllegalArgumentException(
            source
                + " has format "
                + root.get("format")
                + ", and this glyap reads format "
                + FORMAT);
      }
      Map<String, Measurement> measurements = new LinkedHashMap<>();
      for (JsonNode entry : root.required("benchmarks")) {
        List<Double> forks =
            entry.required("forks").valueStream().map(JsonNode::doubleValue).toList();
        String name = entry.required("name").stringValue();
        String unit = entry.required("unit").stringValue();
        if (forks.isEmpty()
            || forks.stream()
                .anyMatch(
                    score ->
                        !Double.isFinite(score)
                            || score < 0
                            || (score == 0 && !unit.equals("B")))) {
          throw new IllegalArgumentException(
              source + ": the scores of " + name + " must be positive numbers");
        }
        measurements.put(
            name, new Measurement(name, unit, forks, entry.path("jmh").valueStream().toList()));
      }
      return new BenchRecord(
          new Provenance(
              root.required("commit").stringValue(),
              root.required("date").stringValue(),
              root.required("cpu").stringValue(),
              root.required("cores").intValue(),
              root.required("jdk").stringValue(),
              root.required("kernel").stringValue()),
          measurements);
    } catch (JacksonException e) {
      throw new IllegalArgumentException(
          source + " is not a benchmark record: " + e.getOriginalMessage(), e);
    }
  }
}
