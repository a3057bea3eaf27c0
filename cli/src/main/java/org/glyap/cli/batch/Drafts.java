package org.glyap.cli.batch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.glyap.Warning;
import org.glyap.cli.output.Findings;
import org.glyap.cli.output.Row;
import org.glyap.cli.plot.ChartClient.Draft;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JsonNode;

/** Carries a draft to the client and back. It keeps what a chart reads of each row. */
final class Drafts {
  private Drafts() {}

  /** Numbers are strings, so that infinities and every bit survive any client. */
  static void write(Draft draft, JsonGenerator json) {
    json.writeStartObject().writeStringProperty("model", draft.model());
    json.writeStringProperty("seed", Long.toString(draft.seed())).writeArrayPropertyStart("rows");
    for (Row row : draft.findings().rows()) {
      json.writeStartObject();
      write("keys", row.keys(), json);
      write("extras", row.extras(), json);
      write("details", row.details(), json);
      json.writeStringProperty("value", Double.toString(row.value()));
      json.writeStringProperty("low", Double.toString(row.low()));
      json.writeStringProperty("high", Double.toString(row.high()));
      json.writeArrayPropertyStart("codes");
      row.warnings().forEach(warning -> json.writeString(warning.code()));
      json.writeEndArray().writeEndObject();
    }
    json.writeEndArray().writeEndObject();
  }

  private static void write(String name, Map<String, Double> numbers, JsonGenerator json) {
    json.writeObjectPropertyStart(name);
    numbers.forEach((key, number) -> json.writeStringProperty(key, number.toString()));
    json.writeEndObject();
  }

  static Draft read(JsonNode draft) {
    try {
      List<Row> rows = new ArrayList<>();
      draft.required("rows").required(0);
      draft.required("rows").forEach(row -> rows.add(row(row)));
      return new Draft(
          draft.required("model").asString(),
          Long.parseLong(draft.required("seed").asString()),
          new Findings("", rows));
    } catch (JacksonException | NumberFormatException e) {
      throw new IllegalArgumentException("'draft' must be that of a reply, unchanged", e);
    }
  }

  private static Row row(JsonNode row) {
    return new Row(
        numbers(row.required("keys")),
        number(row.required("value")),
        number(row.required("low")),
        number(row.required("high")),
        "",
        0,
        0,
        row.required("codes").valueStream().map(code -> new Warning(code.asString(), "")).toList(),
        numbers(row.required("extras")),
        numbers(row.required("details")),
        Map.of());
  }

  private static Map<String, Double> numbers(JsonNode table) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    table.properties().forEach(entry -> numbers.put(entry.getKey(), number(entry.getValue())));
    return numbers;
  }

  private static double number(JsonNode text) {
    return Double.parseDouble(text.asString());
  }
}
