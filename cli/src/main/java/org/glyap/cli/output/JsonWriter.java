package org.glyap.cli.output;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.glyap.Ensemble;
import org.glyap.Glyap;
import org.glyap.Warning;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;

/** A report for programs. */
public final class JsonWriter {
  /** The version of the layout. */
  private static final int FORMAT = 1;

  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private JsonWriter() {}

  /** Writes one object. */
  public static void write(Report report, PrintWriter out) {
    try (JsonGenerator json = begin(out)) {
      json.writeNumberProperty("seed", report.seed());
      json.writeStringProperty("kernel", report.kernel().get());
      json.writeName("model");
      model(
          report.model().name(),
          report.model().ensemble().dimension(),
          report.model().parameters(),
          json);
      if (!report.model().skipped().isEmpty()) {
        sentences("skippedInput", report.model().skipped(), json);
      }
      json.writeArrayPropertyStart("results");
      for (int i = 0; i < report.findings().rows().size(); i++) {
        json.writeStartObject();
        report.findings().labelsOf(i).forEach(json::writeStringProperty);
        row(report.findings().rows().get(i), report.explained(), json);
        json.writeEndObject();
      }
      json.writeEndArray();
      report
          .kaplanYorke()
          .ifPresent(
              dimension -> {
                interval(Row.of(Map.of(), dimension), json.writeObjectPropertyStart("kaplanYorke"));
                json.writeEndObject();
              });
      json.writeEndObject();
    }
    out.println();
  }

  /** Writes the list of models. */
  public static void writeModels(List<Ensemble> models, PrintWriter out) {
    try (JsonGenerator json = begin(out)) {
      json.writeArrayPropertyStart("models");
      for (Ensemble model : models) {
        model(model.name(), model.dimension(), model.parameters(), json);
      }
      json.writeEndArray().writeEndObject();
    }
    out.println();
  }

  private static JsonGenerator begin(Writer out) {
    JsonGenerator json = FACTORY.createGenerator(ObjectWriteContext.empty(), out);
    return json.writeStartObject()
        .writeNumberProperty("format", FORMAT)
        .writeStringProperty("version", Glyap.version());
  }

  private static void model(
      String name, int dimension, Map<String, Double> parameters, JsonGenerator json) {
    json.writeStartObject()
        .writeStringProperty("name", name)
        .writeNumberProperty("dimension", dimension);
    json.writeObjectPropertyStart("parameters");
    numbers(parameters, json);
    json.writeEndObject().writeEndObject();
  }

  private static void row(Row row, boolean explained, JsonGenerator json) {
    numbers(row.keys(), json);
    interval(row, json);
    numbers(row.extras(), json);
    Double lower = row.extras().get("lowerBound");
    Double upper = row.extras().get("upperBound");
    if (lower != null && upper != null) {
      number(lower, json.writeArrayPropertyStart("bounds"));
      number(upper, json);
      json.writeEndArray();
    }
    json.writeStringProperty("method", row.method());
    json.writeStringProperty("precision", row.isSingle() ? "single" : "double");
    json.writeNumberProperty("particleSteps", row.particleSteps());
    json.writeNumberProperty("seconds", row.seconds());
    json.writeArrayPropertyStart("warnings");
    for (Warning warning : row.warnings()) {
      json.writeStartObject()
          .writeStringProperty("code", warning.code())
          .writeStringProperty("message", warning.message())
          .writeEndObject();
    }
    json.writeEndArray().writeObjectPropertyStart("details");
    numbers(row.details(), json);
    json.writeEndObject();
    if (!row.skipped().isEmpty()) {
      sentences("skipped", row.skipped(), json);
    }
    if (explained) {
      json.writeObjectPropertyStart("explanation");
      row.explanation().forEach((stage, lines) -> sentences(stage, lines, json));
      json.writeEndObject();
    }
  }

  private static void interval(Row row, JsonGenerator json) {
    number(row.value(), json.writeName("value"));
    json.writeArrayPropertyStart("ci95");
    number(row.low(), json);
    number(row.high(), json);
    json.writeEndArray();
  }

  private static void sentences(String name, List<String> lines, JsonGenerator json) {
    json.writeArrayPropertyStart(name);
    lines.forEach(json::writeString);
    json.writeEndArray();
  }

  private static void numbers(Map<String, Double> numbers, JsonGenerator json) {
    for (Map.Entry<String, Double> entry : numbers.entrySet()) {
      json.writeName(entry.getKey());
      if (entry.getKey().equals("q")
          || entry.getKey().equals("h")
          || !Double.isFinite(entry.getValue())) {
        number(entry.getValue(), json);
      } else {
        // Counts stay integers.
        json.writeNumber(Digits.exact(entry.getValue()));
      }
    }
  }

  private static void number(double value, JsonGenerator json) {
    String text = Digits.exact(value);
    if (Double.isInfinite(value)) {
      json.writeString(text);
    } else {
      json.writeNumber(text.contains(".") || text.contains("e") ? text : text + ".0");
    }
  }
}
