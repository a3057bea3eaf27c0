package org.glyap.bench.suite;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.glyap.cli.output.OutputFiles;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The JSON in which a record or a history is stored: its format, its provenance, and a list. */
public final class StoredFile {
  private static final int FORMAT = 1;
  private static final JsonMapper JSON = JsonMapper.shared();

  private StoredFile() {}

  /** Writes a line for each entry, so that a file's changes can be read in git. */
  public static void write(Path file, Provenance provenance, String key, Collection<?> entries)
      throws IOException {
    String head =
        JSON.createObjectNode()
            .put("format", FORMAT)
            .setAll((ObjectNode) JSON.valueToTree(provenance))
            .toString();
    String lines =
        entries.stream().map(JSON::writeValueAsString).collect(Collectors.joining(",\n"));
    Path target = file.toAbsolutePath();
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    String text = head.substring(0, head.length() - 1) + ",\"" + key + "\":[\n" + lines + "\n]}\n";
    OutputFiles.replace(target, text.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Parses a file for a reader, and words any failure.
   *
   * @param source names the file in messages
   * @param kind what the file should be
   */
  public static <T> T parse(
      byte[] bytes, String source, String kind, Function<JsonNode, T> reader) {
    try {
      JsonNode root = JSON.readTree(bytes);
      if (!root.isContainer()) {
        throw new IllegalArgumentException(
            source + " is not " + kind + ": it holds no JSON object or list");
      }
      // JMH's JSON is a list, and has no format.
      if (!root.isArray() && root.required("format").intValue() != FORMAT) {
        throw new IllegalArgumentException(
            source
                + " has format "
                + root.get("format")
                + ", and this glyap reads format "
                + FORMAT);
      }
      return reader.apply(root);
    } catch (JacksonException e) {
      throw new IllegalArgumentException(
          source + " is not " + kind + ": " + e.getOriginalMessage(), e);
    }
  }
}
