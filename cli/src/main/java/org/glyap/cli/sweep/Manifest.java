package org.glyap.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.glyap.Glyap;
import org.glyap.cli.output.Digits;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** {@code sweep.json}: what a folder's points are of. */
record Manifest(long seed, Map<String, String> terms) {
  static final String FILE = "sweep.json";

  private static final int FORMAT = 1;
  private static final int LONGEST_QUOTE = 80;
  private static final JsonMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .build())
          .build();

  /** What must be equal for two commands to be the same sweep. */
  private static Map<String, String> terms(Study study, Grid grid) {
    Map<String, String> terms = new LinkedHashMap<>();
    terms.put("model", study.identity());
    terms.put("columns", String.join(",", grid.axes().keySet()));
    grid.axes().forEach((name, values) -> terms.put("values of " + name, Digits.list(values)));
    grid.followers().forEach((name, formula) -> terms.put("formula of " + name, formula));
    terms.putAll(study.question().terms());
    study.settings().values().forEach((name, value) -> terms.put("--" + name, value));
    return terms;
  }

  static byte[] bytes(Study study, Grid grid) {
    ObjectNode root =
        JSON.createObjectNode()
            .put("format", FORMAT)
            .put("version", Glyap.version())
            .put("seed", study.seed());
    terms(study, grid).forEach(root.putObject("sweep")::put);
    return (root.toPrettyString() + "\n").getBytes(UTF_8);
  }

  /** Refuses a file that is damaged, or of another format. */
  static Manifest read(Path file) throws IOException {
    Map<String, String> stored = new LinkedHashMap<>();
    try {
      JsonNode root = JSON.readTree(Files.readAllBytes(file));
      if (root.required("format").intValue() != FORMAT) {
        throw new IllegalArgumentException(
            file + " has format " + root.get("format") + ", and this glyap reads format " + FORMAT);
      }
      root.required("sweep")
          .properties()
          .forEach(entry -> stored.put(entry.getKey(), entry.getValue().stringValue()));
      return new Manifest(root.required("seed").longValue(), stored);
    } catch (JacksonException e) {
      throw new IllegalArgumentException(
          file
              + " is damaged, or is not glyap's ("
              + e.getOriginalMessage()
              + "); restore it, or choose another --out",
          e);
    }
  }

  /**
   * The first term in which another sweep differs, if any does.
   *
   * @param seedGiven whether the user chose the study's seed
   */
  Optional<String> difference(Study study, Grid grid, boolean seedGiven) {
    Map<String, String> stored = new LinkedHashMap<>(terms);
    Map<String, String> asked = terms(study, grid);
    stored.put("--seed", Long.toString(seed));
    asked.put("--seed", Long.toString(seedGiven ? study.seed() : seed));
    for (String term : Stream.concat(asked.keySet().stream(), stored.keySet().stream()).toList()) {
      if (!Objects.equals(asked.get(term), stored.get(term))) {
        return Optional.of(
            term + ": " + brief(stored.get(term)) + " there, " + brief(asked.get(term)) + " here");
      }
    }
    return Optional.empty();
  }

  private static String brief(@Nullable String value) {
    return value == null
        ? "none"
        : value.length() > LONGEST_QUOTE ? value.substring(0, LONGEST_QUOTE) + "..." : value;
  }
}
