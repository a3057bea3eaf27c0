package org.glyap.cli.batch;

import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.glyap.cli.output.Digits;
import org.glyap.cli.plot.ChartClient.Draft;
import org.glyap.formats.ModelSource;
import org.glyap.service.Text;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * One line of input, which is a JSON object. A fault in a field is found when that is asked for.
 */
public final class Request {
  /** The version of the requests and the replies. */
  static final int PROTOCOL = 1;

  private static final List<String> FIELDS =
      List.of(
          "protocol",
          "id",
          "command",
          "model",
          "files",
          "parameters",
          "options",
          "progress",
          "charts",
          "draft",
          "cancel");
  private static final JsonMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .build())
          .build();

  private final JsonNode fields;

  private Request(JsonNode fields) {
    this.fields = fields;
  }

  /** Empty for a blank line. */
  static Optional<Request> parse(byte[] line) {
    JsonNode fields;
    try {
      fields = JSON.readTree(line);
    } catch (JacksonException e) {
      throw new IllegalArgumentException(
          "this is not JSON"
              + (e.getLocation() == null ? "" : ", at column " + e.getLocation().getColumnNr())
              + ": "
              + e.getOriginalMessage(),
          e);
    }
    if (fields.isMissingNode()) {
      return Optional.empty();
    }
    if (!fields.isObject()) {
      throw new IllegalArgumentException(
          "a request is a JSON object, such as {\"command\": \"lyapunov\", \"model\": \"sine2d\"}");
    }
    return Optional.of(new Request(fields));
  }

  /** As JSON. */
  String id() {
    return fields.has("id") ? fields.get("id").toString() : "null";
  }

  /** Refuses a request that would be misunderstood. */
  void check() {
    if (fields.has("protocol") && fields.get("protocol").asDouble(0) != PROTOCOL) {
      throw new IllegalArgumentException("this glyap speaks protocol " + PROTOCOL + " only");
    }
    for (String name : fields.propertyNames()) {
      if (!FIELDS.contains(name)) {
        throw new IllegalArgumentException(
            Text.unknown("field", name, FIELDS) + " (a command's options go inside 'options')");
      }
    }
    if (fields.hasNonNull("cancel") == fields.hasNonNull("command")) {
      throw new IllegalArgumentException("a request has either 'command' or 'cancel'");
    }
    for (String flag : List.of("progress", "charts")) {
      if (fields.hasNonNull(flag) && !fields.get(flag).isBoolean()) {
        throw new IllegalArgumentException("'" + flag + "' is true or false");
      }
    }
  }

  /** The id of the request to cancel, as JSON. */
  Optional<String> cancelled() {
    return fields.hasNonNull("cancel")
        ? Optional.of(fields.get("cancel").toString())
        : Optional.empty();
  }

  boolean wantsProgress() {
    return fields.path("progress").asBoolean(false);
  }

  boolean wantsCharts() {
    return fields.path("charts").asBoolean(false) || fields.hasNonNull("draft");
  }

  Optional<Draft> draft() {
    return fields.hasNonNull("draft")
        ? Optional.of(Drafts.read(fields.get("draft")))
        : Optional.empty();
  }

  public String command() {
    return text("command", fields.path("command"));
  }

  /** Each option's value, as the command line has it. */
  public Map<String, String> options() {
    return table("options");
  }

  /** The same for each parameter. */
  public Map<String, String> parameters() {
    return table("parameters");
  }

  private Map<String, String> table(String field) {
    JsonNode table = fields.path(field);
    // R writes an empty list as [].
    if (!table.isObject() && fields.hasNonNull(field) && !(table.isArray() && table.isEmpty())) {
      throw new IllegalArgumentException("'" + field + "' is an object of names and values");
    }
    Map<String, String> texts = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : table.properties()) {
      JsonNode value = entry.getValue();
      if (!value.isNull()) {
        texts.put(
            entry.getKey(),
            String.join(",", texts(entry.getKey(), value.isArray() ? value : List.of(value))));
      }
    }
    return texts;
  }

  private static List<String> texts(String name, Iterable<JsonNode> values) {
    List<String> texts = new ArrayList<>();
    values.forEach(value -> texts.add(text(name, value)));
    if (texts.isEmpty()) {
      throw new IllegalArgumentException(Text.quote(name) + " is an empty list");
    }
    return texts;
  }

  private static String text(String name, JsonNode value) {
    if (value.isContainer() || value.isNull() || value.isMissingNode()) {
      throw new IllegalArgumentException(
          Text.quote(name) + " takes numbers or text, not " + Text.quote(value.toString()));
    }
    return value.isFloatingPointNumber() ? Digits.exact(value.doubleValue()) : value.asString();
  }

  public boolean hasModel() {
    return fields.hasNonNull("model") || fields.hasNonNull("files");
  }

  /** Opens the model, whichever way it is given. */
  public ModelSource open(ModelSource.Reader reader) {
    JsonNode model = fields.path("model");
    if (fields.hasNonNull("files")) {
      if (fields.hasNonNull("model")) {
        throw new IllegalArgumentException("a request has 'model' or 'files', not both");
      }
      return reader.read(files());
    }
    if (model.isObject()) {
      return reader.define(
          "model", JSON.convertValue(model, new TypeReference<Map<String, Object>>() {}));
    }
    if (model.path(0).isArray()) {
      // A lone matrix gets the outer brackets, so that it cannot be taken for a table.
      String text = model.path(0).path(0).isArray() ? model.toString() : "[" + model + "]";
      // JSON can hold a complex entry only in quotes.
      return reader.readNested("model", text.replace('"', ' '));
    }
    List<String> names = texts("model", model.isArray() ? model : List.of(model));
    if (!(model.isArray() ? model.path(0) : model).isString()) {
      throw new IllegalArgumentException(
          "'model' is a name, a list of files, a list of matrices that are lists of rows, or an"
              + " object with the keys of a model file");
    }
    names.forEach(Request::refuseOwnInput);
    return reader.open(names.toArray(String[]::new));
  }

  private Map<String, byte[]> files() {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> file : fields.get("files").properties()) {
      try {
        files.put(file.getKey(), Base64.getDecoder().decode(base64(file.getValue())));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "'files': " + Text.quote(file.getKey()) + " is not Base64: " + e.getMessage(), e);
      }
    }
    if (files.isEmpty()) {
      throw new IllegalArgumentException("'files' is an object of names and Base64 contents");
    }
    return files;
  }

  /** R breaks Base64 into lines. */
  private static String base64(JsonNode contents) {
    if (!contents.isString()) {
      throw new IllegalArgumentException("it is no text");
    }
    return contents.asString().replace("\n", "");
  }

  private static void refuseOwnInput(String name) {
    if (name.matches("/dev/(std(in|out)|fd/[01])|/proc/self/fd/[01]")) {
      throw new IllegalArgumentException(name + " carries the requests, so it cannot hold a model");
    }
  }
}
