package org.glyap.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.glyap.Estimate;
import org.glyap.Warning;
import org.glyap.cli.output.Row;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A finished point as one line of a journal: a CRC-32 in hexadecimal, a space, and JSON. */
final class PointRecord {
  private static final JsonMapper JSON = JsonMapper.shared();
  private static final int PREFIX = 9;

  private PointRecord() {}

  /** Numbers are strings, so that infinities and every bit survive. */
  static String line(int index, Estimate estimate, String kernel) {
    ObjectNode node =
        JSON.createObjectNode()
            .put("point", index)
            .put("value", Double.toString(estimate.value()))
            .put("low", Double.toString(estimate.low()))
            .put("high", Double.toString(estimate.high()))
            .put("method", estimate.method())
            .put("kernel", kernel)
            .put("build", Build.NAME)
            .put("particleSteps", estimate.particleSteps())
            .put("seconds", estimate.seconds());
    ObjectNode warnings = node.putObject("warnings");
    estimate.warnings().forEach(warning -> warnings.put(warning.code(), warning.message()));
    ObjectNode details = node.putObject("details");
    estimate.details().forEach((name, value) -> details.put(name, value.toString()));
    String json = JSON.writeValueAsString(node);
    return prefix(json) + json;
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

  /** Puts a whole line's row in its place, and returns the build that computed it. */
  static String read(String line, Grid grid, Map<Integer, Row> rows) {
    JsonNode node = JSON.readTree(line.substring(PREFIX));
    int index = node.required("point").intValue();
    Map<String, Double> details = new LinkedHashMap<>();
    node.required("details")
        .properties()
        .forEach(entry -> details.put(entry.getKey(), number(entry.getValue())));
    List<Warning> warnings =
        node.required("warnings").properties().stream()
            .map(entry -> new Warning(entry.getKey(), entry.getValue().stringValue()))
            .toList();
    rows.put(
        index,
        new Row(
            grid.point(index).keys(),
            number(node.required("value")),
            number(node.required("low")),
            number(node.required("high")),
            node.required("method").stringValue(),
            node.required("particleSteps").longValue(),
            node.required("seconds").doubleValue(),
            warnings,
            Map.of(),
            details,
            Map.of()));
    return node.path("build").asString("an earlier version");
  }

  private static double number(JsonNode text) {
    return Double.parseDouble(text.stringValue());
  }
}
