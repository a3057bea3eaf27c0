package org.glyap.formats.toml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.Ensemble;
import org.glyap.formats.LoadedModel;
import org.glyap.formats.data.Limits;
import org.glyap.formats.data.Sizes;
import org.glyap.formats.interpret.MatrixSet;
import org.glyap.service.Text;
import org.tomlj.TomlArray;

/**
 * A model in TOML: a matrix of formulas, a finite set, a Markov chain, an equation or a wire.
 * Thread-safe.
 */
public final class ModelFile {
  private static final List<String> KINDS = List.of("matrix", "matrices", "drift", "slice");
  private static final List<String> TABLES = List.of("parameters", "random", "derived");

  /** The keys that go with some kinds of model only. */
  private static final Map<String, List<String>> OWNERS =
      Map.of(
          "random",
          List.of("matrix", "slice"),
          "probabilities",
          List.of("matrices"),
          "transition",
          List.of("matrices"),
          "noise",
          List.of("drift"),
          "calculus",
          List.of("drift"),
          "onsite",
          List.of("slice"),
          "energy",
          List.of("slice"),
          "coupling",
          List.of("slice"));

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
          "slice",
          "onsite",
          "energy",
          "coupling",
          "format");
  private static final long FORMAT = 1;
  private static final Pattern ENTRY = Pattern.compile("row (\\d+)(?:, column (\\d+))?: ");

  private final Map<String, TomlNode> keys;
  private final Map<String, TomlNode> names = new HashMap<>();
  private final String kind;

  private final Map<String, MatrixSet> files;

  /** Hands over each key whose matrix is in another file, with that file's name. */
  public static void readFiles(String text, BiConsumer<String, String> reader) {
    Map<String, TomlNode> keys = text.contains("slice") ? TomlNode.parse(text).entries() : Map.of();
    for (String key : List.of("slice", "coupling")) {
      TomlNode node = keys.get(key);
      if (node != null && node.value() instanceof String path) {
        node.run(
            () -> {
              reader.accept(key, path);
              return path;
            });
      }
    }
  }

  /** Takes the text, and the matrices of the files that it names. */
  public ModelFile(String text, Map<String, MatrixSet> files) {
    this.files = files;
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
          if (!OWNERS.getOrDefault(key, KINDS).contains(kind)) {
            throw node.refusal(
                "'"
                    + key
                    + "' goes with '"
                    + String.join("' or '", OWNERS.getOrDefault(key, KINDS))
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
          "a model file needs one of 'matrix', 'matrices', 'drift' or 'slice'");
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
    int d =
        files.containsKey(kind)
            ? files.get(kind).d()
            : List.of("matrix", "slice").contains(kind) ? node(kind).items().size() : 1;
    Limits.requireDimension(d);
    Ensemble.Builder builder = declare(d, overrides);
    Map<String, Double> parameters = new LinkedHashMap<>();
    table("parameters")
        .forEach((key, node) -> parameters.put(key, placed(node, () -> builder.evaluate(key))));
    Constants constants =
        new Constants(
            item -> {
              String formula = item.formula();
              return placed(item, () -> builder.evaluateComplex(formula));
            });
    Ensemble ensemble =
        switch (kind) {
          case "matrix" -> formulas(builder);
          case "drift" -> equation(constants);
          case "slice" -> wire(builder, constants, d);
          default -> set(constants, weights);
        };
    String contents =
        switch (kind) {
          case "matrix" -> "formulas, " + Sizes.shape(ensemble);
          case "drift" -> ensemble.name() + " equation, " + Sizes.shape(ensemble);
          case "slice" -> "wire, " + Sizes.shape(ensemble);
          default ->
              Sizes.count(node(kind).items().size(), ensemble)
                  + (keys.containsKey("transition") ? ", Markov" : "");
        };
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
        String name = message.substring(1, message.indexOf("': "));
        place = names.getOrDefault(name, keys.getOrDefault(name, node));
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

  private Ensemble set(Constants constants, double[] weights) {
    List<Constants.Parts> parts = constants.stack(node("matrices"), 0);
    return inForm(
        parts,
        matrices -> {
          if (keys.containsKey("transition")) {
            if (keys.containsKey("probabilities")) {
              throw node("probabilities")
                  .refusal("a model has 'probabilities' or 'transition', not both");
            }
            double[][] transition = constants.realMatrix(node("transition"), matrices.length);
            return node("transition").run(() -> Ensemble.markov(matrices, transition));
          }
          if (weights.length > 0 || !keys.containsKey("probabilities")) {
            return weights.length > 0
                ? Ensemble.finite(matrices, weights)
                : Ensemble.finite(matrices);
          }
          double[] probabilities = constants.realVector(node("probabilities"));
          return node("probabilities").run(() -> Ensemble.finite(matrices, probabilities));
        });
  }

  private Ensemble equation(Constants constants) {
    TomlNode calculus = keys.get("calculus");
    if (calculus == null || !List.of("ito", "stratonovich").contains(calculus.value())) {
      throw (calculus == null ? node("drift") : calculus)
          .refusal("an equation needs calculus = \"ito\" or calculus = \"stratonovich\"");
    }
    List<Constants.Parts> parts = new ArrayList<>(List.of(constants.matrix(node("drift"), 0)));
    if (keys.containsKey("noise")) {
      parts.addAll(constants.stack(node("noise"), parts.get(0).real().length));
    }
    return inForm(
        parts,
        all -> {
          double[][][] noise = Arrays.copyOfRange(all, 1, all.length);
          return calculus.value().equals("ito")
              ? Ensemble.ito(all[0], noise)
              : Ensemble.stratonovich(all[0], noise);
        });
  }

  /** The ensemble of some matrices, which is made from their real forms if one is complex. */
  private static Ensemble inForm(
      List<Constants.Parts> parts, Function<double[][][], Ensemble> maker) {
    boolean complex = parts.stream().anyMatch(Constants.Parts::isComplex);
    Ensemble ensemble =
        maker.apply(parts.stream().map(own -> own.form(complex)).toArray(double[][][]::new));
    return complex ? ensemble.asComplex() : ensemble;
  }

  private Ensemble wire(Ensemble.Builder builder, Constants constants, int sites) {
    double[][][] slice = hopping("slice", constants, sites);
    double[][][] coupling =
        keys.containsKey("coupling") ? hopping("coupling", constants, sites) : new double[0][][];
    double energy = constants.real(termOfWire("energy"));
    String onsite = termOfWire("onsite").formula();
    return placed(node("slice"), () -> builder.wire(slice, coupling, onsite, energy));
  }

  /** A key that was written below a [table] is a name, and still meant. Otherwise it is zero. */
  private TomlNode termOfWire(String key) {
    return keys.getOrDefault(
        key,
        new TomlNode(
            names.containsKey(key) ? key : "0", names.getOrDefault(key, node("slice")).line()));
  }

  private double[][][] hopping(String key, Constants constants, int sites) {
    MatrixSet file = files.get(key);
    if (file == null) {
      return constants.matrix(node(key), sites).listed();
    }
    if (file.count() != 1 || file.d() != sites) {
      throw node(key)
          .refusal(
              "'"
                  + key
                  + "' must be one "
                  + Sizes.shape(sites)
                  + " matrix, but its file holds "
                  + Sizes.count(file.count(), file.d()));
    }
    return Stream.of(file.entries(), file.imaginary())
        .filter(part -> part.length > 0)
        .map(
            part ->
                IntStream.range(0, sites)
                    .mapToObj(row -> Arrays.copyOfRange(part, row * sites, (row + 1) * sites))
                    .toArray(double[][]::new))
        .toArray(double[][][]::new);
  }
}
