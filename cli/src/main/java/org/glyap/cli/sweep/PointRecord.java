package org.glyap.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.glyap.Warning;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Row;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A finished point as one line of a journal: a CRC-32 in hexadecimal, a space, and JSON. That holds
 * its first row, and under {@code more} any others.
 */
final class PointRecord {
  private static final JsonMapper JSON = JsonMapper.shared();
  private static final int PREFIX = 9;

  private PointRecord() {}

  /** Takes rows with only the keys that the grid lacks, and with no extra columns. */
  static String line(int index, Findings findings, String kernel) {
    ObjectNode node =
        JSON.createObjectNode().put("point", index).put("kernel", kernel).put("build", Build.NAME);
    for (int row = 0; row < findings.rows().size(); row++) {
      write(
          findings.rows().get(row),
          findings.labelsOf(row),
          row == 0 ? node : node.withArrayProperty("more").addObject());
    }
    String json = JSON.writeValueAsString(node);
    return prefix(json) + json;
  }

  /** Numbers are strings, so that infinities and every bit survive. */
  private static void write(Row row, Map<String, String> labels, ObjectNode node) {
    node.put("value", Double.toString(row.value()))
        .put("low", Double.toString(row.low()))
        .put("high", Double.toString(row.high()))
        .put("method", row.method())
        .put("particleSteps", row.particleSteps())
        .put("seconds", row.seconds());
    ObjectNode warnings = node.putObject("warnings");
    row.warnings().forEach(warning -> warnings.put(warning.code(), warning.message()));
    ObjectNode details = node.putObject("details");
    row.details().forEach((name, value) -> details.put(name, value.toString()));
    row.keys()
        .forEach((name, value) -> node.withObjectProperty("keys").put(name, value.toString()));
    labels.forEach((name, text) -> node.withObjectProperty("labels").put(name, text));
  }

  private static String prefix(String json) {
    CRC32 sum = new CRC32();
    sum.update(json.getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) sum.getValue()) + " ";
  }

  /** Whether the line is as it was written. */
  static boolean isWhole(String line) {
    return line.length() > PREFIX && line.startsWith(prefix(line.substring(PREFIX)));
  }

  /** Puts a whole line's rows in their place, and returns the build that computed them. */
  static String read(String line, Grid grid, Map<Integer, Findings> points) {
    JsonNode node = JSON.readTree(line.substring(PREFIX));
    int index = node.required("point").intValue();
    List<Row> rows = new ArrayList<>();
    Map<String, List<String>> labels = new LinkedHashMap<>();
    for (JsonNode row : Stream.concat(Stream.of(node), node.path("more").valueStream()).toList()) {
      rows.add(row(row, grid.point(index)));
      row.path("labels")
          .properties()
          .forEach(
              label ->
                  labels
                      .computeIfAbsent(label.getKey(), name -> new ArrayList<>())
                      .add(label.getValue().stringValue()));
    }
    points.put(index, new Findings("", rows, labels));
    return node.path("build").asString("an earlier version");
  }

  private static Row row(JsonNode node, Grid.Point point) {
    Map<String, Double> keys = new LinkedHashMap<>(point.keys());
    keys.putAll(numbers(node.path("keys")));
    List<Warning> warnings =
        node.required("warnings").properties().stream()
            .map(entry -> new Warning(entry.getKey(), entry.getValue().stringValue()))
            .toList();
    return new Row(
        keys,
        number(node.required("value")),
        number(node.required("low")),
        number(node.required("high")),
        node.required("method").stringValue(),
        node.required("particleSteps").longValue(),
        node.required("seconds").doubleValue(),
        warnings,
        Map.of(),
        numbers(node.required("details")),
        Map.of());
  }

  private static Map<String, Double> numbers(JsonNode table) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    table.properties().forEach(entry -> numbers.put(entry.getKey(), number(entry.getValue())));
    return numbers;
  }

  private static double number(JsonNode text) {
    return Double.parseDouble(text.stringValue());
  }
}
