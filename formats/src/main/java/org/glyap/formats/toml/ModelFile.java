package org.glyap.formats.toml;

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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.Ensemble;
import org.glyap.formats.LoadedModel;
import org.glyap.formats.data.Limits;
import org.glyap.formats.data.Sizes;
import org.glyap.formats.interpret.MatrixSet;
import org.glyap.service.Text;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/**
 * A model in TOML: a matrix of formulas, a finite set, a Markov chain, an equation or a wire.
 * Thread-safe.
 */
public final class ModelFile {
  private static final List<String> KINDS =
      List.of("matrix", "matrices", "drift", "drifts", "slice");
  private static final List<String> TABLES =
      List.of("parameters", "random", "derived", "state", "processes");

  /** The keys that go with some kinds of model only. */
  private static final Map<String, List<String>> OWNERS =
      Map.ofEntries(
          Map.entry("random", List.of("matrix", "matrices", "slice")),
          Map.entry("state", List.of("matrix", "matrices")),
          Map.entry("probabilities", List.of("matrices")),
          Map.entry("transition", List.of("matrices")),
          Map.entry("noise", List.of("drift")),
          Map.entry("calculus", List.of("drift")),
          Map.entry("processes", List.of("drift")),
          Map.entry("rates", List.of("drifts")),
          Map.entry("onsite", List.of("slice")),
          Map.entry("energy", List.of("slice")),
          Map.entry("coupling", List.of("slice")));

  private static final List<String> KEYS =
      Stream.of(KINDS, TABLES, OWNERS.keySet().stream().sorted().toList(), List.of("format"))
          .flatMap(List::stream)
          .distinct()
          .toList();
  private static final long FORMAT = 1;
  private static final Pattern ENTRY =
      Pattern.compile("(?:matrix (\\d+), )?row (\\d+)(?:, column (\\d+))?: ");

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
          "a model file needs one of 'matrix', 'matrices', 'drift', 'drifts' or 'slice'");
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
            : (List.of("matrices", "drifts").contains(kind)
                    ? node(kind).items().get(0)
                    : node(kind))
                .items()
                .size();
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
          case "drift" -> equation(builder, constants);
          case "drifts" -> switching(constants);
          case "slice" -> wire(builder, constants, d);
          default -> set(builder, constants, weights);
        };
    String contents =
        switch (kind) {
          case "matrix" -> "formulas, " + Sizes.shape(ensemble);
          case "drift", "drifts" ->
              (kind.equals("drift") && !keys.containsKey("calculus") ? "" : ensemble.name() + " ")
                  + "equation, "
                  + Sizes.shape(ensemble);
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
    table("state").forEach((key, node) -> declareState(builder, key, node));
    table("processes")
        .forEach(
            (key, node) -> {
              String law = node.formula();
              node.run(() -> builder.process(key, law));
            });
    table("derived")
        .forEach(
            (key, node) -> {
              String formula = node.formula();
              node.run(() -> builder.derived(key, formula));
            });
    return builder;
  }

  private static void declareState(Ensemble.Builder builder, String name, TomlNode node) {
    Map<String, TomlNode> parts = node.value() instanceof TomlTable ? node.entries() : Map.of();
    TomlNode start = parts.get("start");
    TomlNode next = parts.get("next");
    if (start == null || next == null || parts.size() > 2) {
      throw node.refusal(
          Text.quote(name) + ": a state variable has the form { start = 0, next = \"...\" }");
    }
    String first = start.formula();
    String later = next.formula();
    node.run(() -> builder.state(name, first, later));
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
        for (int level = 1; level <= entry.groupCount(); level++) {
          place =
              entry.group(level) == null
                  ? place
                  : place.items().get(Integer.parseInt(entry.group(level)) - 1);
        }
      } else if (message.startsWith("'") && message.contains("': ")) {
        String name = message.substring(1, message.indexOf("': "));
        place = names.getOrDefault(name, keys.getOrDefault(name, node));
      }
      throw place.refusal(message);
    }
  }

  private static String[][] texts(TomlNode matrix) {
    return matrix.items().stream()
        .map(row -> row.items().stream().map(TomlNode::formula).toArray(String[]::new))
        .toArray(String[][]::new);
  }

  private String[][][] stack(String key) {
    return keys.containsKey(key)
        ? node(key).items().stream().map(ModelFile::texts).toArray(String[][][]::new)
        : new String[0][][];
  }

  private Ensemble formulas(Ensemble.Builder builder) {
    String[][] rows = texts(node("matrix"));
    return placed(node("matrix"), () -> builder.formulas(rows));
  }

  private Ensemble set(Ensemble.Builder builder, Constants constants, double[] weights) {
    TomlNode list = node("matrices");
    int count = list.items().size();
    boolean random = !table("random").isEmpty() || !table("state").isEmpty();
    String[][][] texts = random ? stack("matrices") : new String[0][][];
    List<Constants.Parts> parts = random ? List.of() : constants.stack(list, 0);
    if (keys.containsKey("transition")) {
      if (keys.containsKey("probabilities")) {
        throw node("probabilities")
            .refusal("a model has 'probabilities' or 'transition', not both");
      }
      double[][] transition = constants.realMatrix(node("transition"), count);
      return random
          ? placed(list, () -> builder.markov(texts, transition))
          : inForm(
              parts,
              matrices -> node("transition").run(() -> Ensemble.markov(matrices, transition)));
    }
    boolean own = weights.length == 0 && keys.containsKey("probabilities");
    double[] probabilities =
        own
            ? constants.realVector(node("probabilities"))
            : weights.length > 0
                ? weights
                : DoubleStream.generate(() -> 1.0 / count).limit(count).toArray();
    // Scalars stand in for the matrices, so that a fault of the weights has their line.
    if (own) {
      node("probabilities").run(() -> Ensemble.finite(1, new double[count], probabilities));
    }
    return random
        ? placed(list, () -> builder.finite(texts, probabilities))
        : inForm(parts, matrices -> Ensemble.finite(matrices, probabilities));
  }

  private Ensemble equation(Ensemble.Builder builder, Constants constants) {
    TomlNode calculus = keys.get("calculus");
    if (calculus == null
        ? keys.containsKey("noise")
        : !List.of("ito", "stratonovich").contains(calculus.value())) {
      throw (calculus == null ? node("drift") : calculus)
          .refusal("an equation needs calculus = \"ito\" or calculus = \"stratonovich\"");
    }
    boolean ito = calculus == null || calculus.value().equals("ito");
    String[][] drift = texts(node("drift"));
    if (keys.containsKey("noise")) {
      // Reading them as constants gives a fault its own line.
      constants.stack(node("noise"), drift.length);
    }
    String[][][] noise = stack("noise");
    return placed(
        node("drift"), () -> ito ? builder.ito(drift, noise) : builder.stratonovich(drift, noise));
  }

  private Ensemble switching(Constants constants) {
    List<Constants.Parts> parts = constants.stack(node("drifts"), 0);
    if (!keys.containsKey("rates")) {
      throw node("drifts")
          .refusal("'drifts' needs 'rates', whose row i holds the rates of the jumps from drift i");
    }
    double[][] rates = constants.realMatrix(node("rates"), parts.size());
    return inForm(parts, drifts -> node("rates").run(() -> Ensemble.switching(drifts, rates)));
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
