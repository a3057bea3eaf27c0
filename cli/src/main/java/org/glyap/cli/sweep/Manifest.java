package org.glyap.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.glyap.Glyap;
import org.glyap.cli.output.Digits;
import org.glyap.cli.output.OutputFiles;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** {@code sweep.json}: what a folder's points are of. */
final class Manifest {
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

  private Manifest() {}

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

  static void write(Path folder, Study study, Grid grid) throws IOException {
    ObjectNode root =
        JSON.createObjectNode()
            .put("format", FORMAT)
            .put("version", Glyap.version())
            .put("seed", study.seed());
    terms(study, grid).forEach(root.putObject("sweep")::put);
    OutputFiles.createOnce(folder.resolve(FILE), (root.toPrettyString() + "\n").getBytes(UTF_8));
  }

  /**
   * Refuses a folder of another sweep, and returns its seed.
   *
   * @param seedGiven whether the user chose the study's seed
   */
  static long check(Path folder, Study study, Grid grid, boolean seedGiven) throws IOException {
    Path file = folder.resolve(FILE);
    Map<String, String> stored = new LinkedHashMap<>();
    long seed;
    try {
      JsonNode root = JSON.readTree(Files.readAllBytes(file));
      if (root.required("format").intValue() != FORMAT) {
        throw new IllegalArgumentException(
            file + " has format " + root.get("format") + ", and this glyap reads format " + FORMAT);
      }
      seed = root.required("seed").longValue();
      root.required("sweep")
          .properties()
          .forEach(entry -> stored.put(entry.getKey(), entry.getValue().stringValue()));
    } catch (JacksonException e) {
      throw new IllegalArgumentException(
          file
              + " is damaged, or is not glyap's ("
              + e.getOriginalMessage()
              + "); restore it, or choose another --out",
          e);
    }
    Map<String, String> asked = terms(study, grid);
    stored.put("--seed", Long.toString(seed));
    asked.put("--seed", Long.toString(seedGiven ? study.seed() : seed));
    for (String term : Stream.concat(asked.keySet().stream(), stored.keySet().stream()).toList()) {
      if (!Objects.equals(asked.get(term), stored.get(term))) {
        throw new IllegalArgumentException(
            folder
                + " holds a different sweep ("
                + term
                + ": "
                + brief(stored.get(term))
                + " there, "
                + brief(asked.get(term))
                + " here); repeat its command, or choose another --out");
      }
    }
    return seed;
  }

  private static String brief(@Nullable String value) {
    return value == null
        ? "none"
        : value.length() > LONGEST_QUOTE ? value.substring(0, LONGEST_QUOTE) + "..." : value;
  }
}
