package org.glyap.formats.toml;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glyap.Ensemble;
import org.glyap.formats.LoadedModel;
import org.glyap.formats.data.Limits;
import org.glyap.formats.data.Sizes;
import org.glyap.service.Text;
import org.tomlj.TomlArray;

/**
 * A model in TOML: a matrix of formulas, a finite set, a Markov chain or an equation. Thread-safe.
 */
public final class ModelFile {
  private static final List<String> KINDS = List.of("matrix", "matrices", "drift");
  private static final List<String> TABLES = List.of("parameters", "random", "derived");

  /** The keys that go with one kind of model only. */
  private static final Map<String, String> OWNERS =
      Map.of(
          "random",
          "matrix",
          "probabilities",
          "matrices",
          "transition",
          "matrices",
          "noise",
          "drift",
          "calculus",
          "drift");

  private static final List<String> KEYS =
      List.of(
          "matrix",
          "matrices",
          "drift",
          "parameters",
          "random",
          "derived",
          "probabilities",
          "transition",
          "noise",
          "calculus",
          "format");
  private static final long FORMAT = 1;
  private static final Pattern ENTRY = Pattern.compile("row (\\d+)(?:, column (\\d+))?: ");

  private final Map<String, TomlNode> keys;
  private final Map<String, TomlNode> names = new HashMap<>();
  private final String kind;

  public ModelFile(String text) {
    keys = TomlNode.parse(text).entries();
    keys.forEach(
        (key, node) -> {
          if (!KEYS.contains(key)) {
            throw node.refusal(Text.unknown("key", key, KEYS));
          }
        });
    TABLES.forEach(table -> names.putAll(table(table)));
    kind = findKind();
    keys.forEach(
        (key, node) -> {
          if (!OWNERS.getOrDefault(key, kind).equals(kind)) {
            throw node.refusal(
                "'"
                    + key
                    + "' goes with '"
                    + OWNERS.get(key)
                    + "', but this model has '"
                    + kind
                    + "'");
          }
          if (key.equals("format") && !node.value().equals(FORMAT)) {
            throw node.refusal("this glyap reads model files of format " + FORMAT + " only");
          }
        });
  }

  private Map<String, TomlNode> table(String key) {
    TomlNode table = keys.get(key);
    Map<String, TomlNode> entries = table == null ? Map.of() : table.entries();
    entries.forEach(
        (name, node) -> {
          if (KEYS.contains(name)
              && (node.value() instanceof TomlArray || name.equals("calculus"))) {
            throw node.refusal(
                "'" + name + "' is inside [" + key + "]; move it above the first [table]");
          }
        });
    return entries;
  }

  private String findKind() {
    List<String> kinds = keys.keySet().stream().filter(KINDS::contains).toList();
    if (kinds.isEmpty()) {
      throw new IllegalArgumentException(
          "a model file needs one of 'matrix', 'matrices' or 'drift'");
    }
    if (kinds.size() > 1) {
      throw node(kinds.get(1))
          .refusal("a model has '" + kinds.get(0) + "' or '" + kinds.get(1) + "', not both");
    }
    return kinds.get(0);
  }

  private TomlNode node(String key) {
    return Objects.requireNonNull(keys.get(key));
  }

  /**
   * The model, with these parameters in place of the file's.
   *
   * @param weights empty unless the user gave probabilities
   */
  public LoadedModel load(String name, Map<String, Double> overrides, double[] weights) {
    if (weights.length > 0 && (!kind.equals("matrices") || keys.containsKey("transition"))) {
      throw new IllegalArgumentException(
          "--probabilities is for independent 'matrices', which this model does not have");
    }
    int d = kind.equals("matrix") ? node(kind).items().size() : 1;
    Limits.requireDimension(d);
    Ensemble.Builder builder = declare(d, overrides);
    Map<String, Double> parameters = new LinkedHashMap<>();
    table("parameters")
        .forEach((key, node) -> parameters.put(key, placed(node, () -> builder.evaluate(key))));
    Ensemble ensemble =
        kind.equals("matrix")
            ? formulas(builder)
            : kind.equals("drift") ? equation(builder) : set(builder, weights);
    String shape = Sizes.shape(ensemble.dimension());
    String contents =
        kind.equals("matrix")
            ? "formulas, " + shape
            : kind.equals("drift")
                ? ensemble.name() + " equation, " + shape
                : Sizes.count(node(kind).items().size(), ensemble.dimension())
                    + (keys.containsKey("transition") ? ", Markov" : "");
    return new LoadedModel(name, ensemble, parameters, contents, List.of());
  }

  private Ensemble.Builder declare(int d, Map<String, Double> overrides) {
    Map<String, TomlNode> parameters = table("parameters");
    for (String key : overrides.keySet()) {
      if (!parameters.containsKey(key)) {
        throw new IllegalArgumentException(Text.unknown("parameter", key, parameters.keySet()));
      }
    }
    Ensemble.Builder builder = Ensemble.builder(d);
    parameters.forEach(
        (key, node) -> {
          String formula =
              overrides.containsKey(key) ? String.valueOf(overrides.get(key)) : node.formula();
          node.run(() -> builder.parameter(key, formula));
        });
    table("random")
        .forEach(
            (key, node) -> {
              String law = node.formula();
              node.run(() -> builder.random(key, law));
            });
    table("derived")
        .forEach(
            (key, node) -> {
              String formula = node.formula();
              node.run(() -> builder.derived(key, formula));
            });
    return builder;
  }

  /** The engine begins a refusal with the name at fault, if there is one; that has its own line. */
  private <T> T placed(TomlNode node, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      Matcher entry = ENTRY.matcher(message);
      TomlNode place = node;
      if (entry.lookingAt() && node.value() instanceof TomlArray) {
        place = node.items().get(Integer.parseInt(entry.group(1)) - 1);
        place =
            entry.group(2) == null
                ? place
                : place.items().get(Integer.parseInt(entry.group(2)) - 1);
      } else if (message.startsWith("'") && message.contains("': ")) {
        place = names.getOrDefault(message.substring(1, message.indexOf("': ")), node);
      }
      throw place.refusal(message);
    }
  }

  private Ensemble formulas(Ensemble.Builder builder) {
    String[][] rows =
        node("matrix").items().stream()
            .map(row -> row.items().stream().map(TomlNode::formula).toArray(String[]::new))
            .toArray(String[][]::new);
    return placed(node("matrix"), () -> builder.formulas(rows));
  }

  private Ensemble set(Ensemble.Builder builder, double[] weights) {
    double[][][] matrices = stack(node("matrices"), 0, builder);
    if (keys.containsKey("transition")) {
      if (keys.containsKey("probabilities")) {
        throw node("probabilities")
            .refusal("a model has 'probabilities' or 'transition', not both");
      }
      double[][] transition = matrix(node("transition"), matrices.length, builder);
      return node("transition").run(() -> Ensemble.markov(matrices, transition));
    }
    if (weights.length > 0 || !keys.containsKey("probabilities")) {
      return weights.length > 0 ? Ensemble.finite(matrices, weights) : Ensemble.finite(matrices);
    }
    double[] probabilities = vector(node("probabilities"), builder);
    return node("probabilities").run(() -> Ensemble.finite(matrices, probabilities));
  }

  private Ensemble equation(Ensemble.Builder builder) {
    TomlNode calculus = keys.get("calculus");
    if (calculus == null || !List.of("ito", "stratonovich").contains(calculus.value())) {
      throw (calculus == null ? node("drift") : calculus)
          .refusal("an equation needs calculus = \"ito\" or calculus = \"stratonovich\"");
    }
    double[][] drift = matrix(node("drift"), 0, builder);
    double[][][] noise =
        keys.containsKey("noise") ? stack(node("noise"), drift.length, builder) : new double[0][][];
    return calculus.value().equals("ito")
        ? Ensemble.ito(drift, noise)
        : Ensemble.stratonovich(drift, noise);
  }

  /** Matrices of d rows, or for 0 of as many as the first has. */
  private double[][][] stack(TomlNode node, int d, Ensemble.Builder builder) {
    List<TomlNode> matrices = node.items();
    int size = d > 0 ? d : matrices.get(0).items().size();
    return matrices.stream()
        .map(matrix -> matrix(matrix, size, builder))
        .toArray(double[][][]::new);
  }

  private double[][] matrix(TomlNode node, int d, Ensemble.Builder builder) {
    List<TomlNode> rows = node.items();
    if (d > 0 && rows.size() != d) {
      throw node.refusal("this matrix has " + rows.size() + " rows, but must have " + d);
    }
    for (TomlNode row : rows) {
      if (row.items().size() != rows.size()) {
        throw row.refusal(
            "the matrix is not square: it has "
                + rows.size()
                + " rows, but this one has "
                + row.items().size()
                + " entries");
      }
    }
    return rows.stream().map(row -> vector(row, builder)).toArray(double[][]::new);
  }

  private double[] vector(TomlNode node, Ensemble.Builder builder) {
    return node.items().stream()
        .mapToDouble(
            item -> {
              String formula = item.formula();
              return item.value() instanceof Number number
                  ? number.doubleValue()
                  : placed(item, () -> builder.evaluate(formula));
            })
        .toArray();
  }
}
