package org.glyap.formats.keyed;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.glyap.Ensemble;
import org.glyap.formats.LoadedModel;
import org.glyap.formats.data.Limits;
import org.glyap.formats.data.Sizes;
import org.glyap.formats.interpret.MatrixSet;
import org.glyap.service.Text;

/** A model by its keys: formulas, a finite set, a chain, an equation or a wire. Thread-safe. */
public final class ModelFile {
  private final Keys keys;
  private final String kind;

  private final Map<String, MatrixSet> files;

  /** The matrices of each key that names files. The reader takes the key and those names. */
  public static Map<String, MatrixSet> readFiles(
      Node root, BiFunction<String, List<String>, MatrixSet> reader) {
    Map<String, MatrixSet> sets = new HashMap<>();
    for (String key : List.of("slice", "coupling", "matrices")) {
      Node node = root.entries().get(key);
      if (node != null) {
        List<Node> items = key.equals("matrices") && node.isList() ? node.items() : List.of(node);
        if (items.stream().allMatch(item -> item.value() instanceof String)) {
          List<String> paths = items.stream().map(Node::formula).toList();
          sets.put(key, node.run(() -> reader.apply(key, paths)));
        }
      }
    }
    return sets;
  }

  /** Takes the top table, and the matrices of the files that it names. */
  public ModelFile(Node root, Map<String, MatrixSet> files) {
    this.files = files;
    keys = new Keys(root);
    kind = keys.kind();
  }

  /**
   * The model, with these parameters in place of the file's.
   *
   * @param weights empty unless the user gave probabilities
   */
  public LoadedModel load(String name, Map<String, Double> overrides, double[] weights) {
    if (weights.length > 0 && (!kind.equals("matrices") || keys.has("transition"))) {
      throw new IllegalArgumentException(
          "--probabilities is for independent 'matrices', which this model does not have");
    }
    Node own = keys.node(kind);
    int d =
        files.containsKey(kind)
            ? files.get(kind).d()
            : keys.isJacobian()
                ? keys.table("state").size()
                : (List.of("matrices", "drifts").contains(kind) ? own.items().get(0) : own)
                    .items()
                    .size();
    Limits.requireDimension(d);
    Ensemble.Builder builder = declare(d, overrides);
    Map<String, Double> parameters = new LinkedHashMap<>();
    keys.table("parameters")
        .forEach(
            (key, node) -> parameters.put(key, keys.placed(node, () -> builder.evaluate(key))));
    Map<String, double[]> known = new HashMap<>();
    Constants constants =
        new Constants(
            item ->
                known.computeIfAbsent(
                    item.formula(),
                    text -> keys.placed(item, () -> builder.evaluateComplex(text))));
    Ensemble ensemble =
        switch (kind) {
          case "matrix" -> formulas(builder);
          case "drift" -> equation(builder, constants);
          case "drifts" -> switching(constants);
          case "slice" -> wire(builder, constants, d);
          default -> set(builder, constants, weights);
        };
    String shape = Sizes.shape(ensemble);
    String calculus = kind.equals("drift") && !keys.has("calculus") ? "" : ensemble.name() + " ";
    String contents =
        switch (kind) {
          case "matrix" -> (keys.isJacobian() ? "Jacobian, " : "formulas, ") + shape;
          case "drift", "drifts" ->
              (keys.isJacobian() ? "Jacobian of an " : calculus) + "equation, " + shape;
          case "slice" -> "wire, " + shape;
          default -> Sizes.count(count(), ensemble) + (keys.has("transition") ? ", Markov" : "");
        };
    MatrixSet read = files.get("matrices");
    return read == null
        ? new LoadedModel(name, ensemble, parameters, contents, List.of())
        : new LoadedModel(name, read.doubting(ensemble), parameters, contents, read.skipped());
  }

  private int count() {
    MatrixSet read = files.get("matrices");
    return read == null ? keys.node("matrices").items().size() : read.count();
  }

  private Ensemble.Builder declare(int d, Map<String, Double> overrides) {
    Map<String, Node> parameters = keys.table("parameters");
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
    declareEach("random", builder::random);
    keys.table("state").forEach((key, node) -> declareState(builder, key, node));
    declareEach("processes", builder::process);
    declareEach("derived", builder::derived);
    return builder;
  }

  private void declareEach(String table, BiFunction<String, String, Ensemble.Builder> declarer) {
    for (Map.Entry<String, Node> entry : keys.table(table).entrySet()) {
      String formula = entry.getValue().formula();
      entry.getValue().run(() -> declarer.apply(entry.getKey(), formula));
    }
  }

  private void declareState(Ensemble.Builder builder, String name, Node node) {
    Map<String, String> parts = new HashMap<>();
    (node.isTable() ? node.entries() : Map.<String, Node>of())
        .forEach((key, part) -> parts.put(key, part.formula()));
    boolean flow = kind.equals("drift");
    String noise = flow ? Objects.requireNonNullElse(parts.remove("noise"), "0") : "0";
    String start = parts.get("start");
    String change = parts.get(flow ? "rate" : "next");
    if (start == null || change == null || parts.size() > 2) {
      throw node.refusal(
          Text.quote(name)
              + (flow
                  ? ": beside a drift, a state variable has the form { start = 0, rate = \"...\" },"
                      + " and may have a noise"
                  : ": a state variable has the form { start = 0, next = \"...\" }"
                      + (parts.containsKey("rate") ? "; one with a rate needs a 'drift'" : "")));
    }
    node.run(
        () -> flow ? builder.flow(name, start, change, noise) : builder.state(name, start, change));
  }

  private static String[][] texts(Node matrix) {
    return matrix.items().stream()
        .map(row -> row.items().stream().map(Node::formula).toArray(String[]::new))
        .toArray(String[][]::new);
  }

  /** Every formula in some nested lists. */
  private static Stream<String> textsIn(Node node) {
    return node.value() instanceof String text
        ? Stream.of(text)
        : node.isList() ? node.items().stream().flatMap(ModelFile::textsIn) : Stream.empty();
  }

  private String[][][] stack(String key) {
    return keys.has(key)
        ? keys.node(key).items().stream().map(ModelFile::texts).toArray(String[][][]::new)
        : new String[0][][];
  }

  private Ensemble formulas(Ensemble.Builder builder) {
    if (keys.isJacobian()) {
      return keys.placed(keys.node("matrix"), builder::jacobian);
    }
    String[][] rows = texts(keys.node("matrix"));
    return keys.placed(keys.node("matrix"), () -> builder.formulas(rows));
  }

  private Ensemble set(Ensemble.Builder builder, Constants constants, double[] weights) {
    Node list = keys.node("matrices");
    int count = count();
    MatrixSet read = files.get("matrices");
    boolean variables = !(keys.table("random").isEmpty() && keys.table("state").isEmpty());
    if (read != null && variables) {
      throw list.refusal(
          "the matrices of a file are constant, so this model has no use for [random] or [state]");
    }
    boolean random = read == null && (variables || keys.mayUseTime(textsIn(list)));
    String[][][] texts = random ? stack("matrices") : new String[0][][];
    List<Constants.Parts> parts =
        random ? List.of() : read == null ? constants.stack(list, 0) : Constants.Parts.of(read);
    if (keys.has("transition")) {
      if (keys.has("probabilities")) {
        throw keys.node("probabilities")
            .refusal("a model has 'probabilities' or 'transition', not both");
      }
      Node chances = keys.node("transition");
      double[][] transition = constants.realMatrix(chances, count);
      return random
          ? keys.placed(list, () -> builder.markov(texts, transition))
          : inForm(parts, matrices -> chances.run(() -> Ensemble.markov(matrices, transition)));
    }
    boolean fromFile = weights.length == 0 && keys.has("probabilities");
    double[] equal = DoubleStream.generate(() -> 1.0 / count).limit(count).toArray();
    double[] given =
        fromFile
            ? keys.node("probabilities").items().stream().mapToDouble(constants::real).toArray()
            : weights;
    double[] probabilities = given.length > 0 ? given : equal;
    // Scalars stand in for the matrices, so that a fault of the weights has their line.
    if (fromFile) {
      keys.node("probabilities").run(() -> Ensemble.finite(1, new double[count], probabilities));
    }
    return random
        ? keys.placed(list, () -> builder.finite(texts, probabilities))
        : inForm(parts, matrices -> Ensemble.finite(matrices, probabilities));
  }

  private Ensemble equation(Ensemble.Builder builder, Constants constants) {
    Node calculus = keys.has("calculus") ? keys.node("calculus") : null;
    if (calculus == null
        ? keys.has("noise")
        : !List.of("ito", "stratonovich").contains(calculus.value())) {
      throw (calculus == null ? keys.node("drift") : calculus)
          .refusal("an equation needs calculus = \"ito\" or calculus = \"stratonovich\"");
    }
    boolean ito = calculus == null || calculus.value().equals("ito");
    if (keys.isJacobian()) {
      if (keys.has("noise")) {
        throw keys.node("noise")
            .refusal("a Jacobian has the noise of its state; give each variable its own 'noise'");
      }
      Supplier<Ensemble> noisy = ito ? builder::itoJacobian : builder::stratonovichJacobian;
      return keys.placed(keys.node("drift"), calculus == null ? builder::jacobian : noisy);
    }
    String[][] drift = texts(keys.node("drift"));
    if (keys.has("noise")) {
      // Reading them as constants gives a fault its own line.
      constants.stack(keys.node("noise"), drift.length);
    }
    String[][][] noise = stack("noise");
    Supplier<Ensemble> noisy =
        () -> ito ? builder.ito(drift, noise) : builder.stratonovich(drift, noise);
    return keys.placed(keys.node("drift"), calculus == null ? () -> builder.drift(drift) : noisy);
  }

  private Ensemble switching(Constants constants) {
    List<Constants.Parts> parts = constants.stack(keys.node("drifts"), 0);
    if (!keys.has("rates")) {
      throw keys.node("drifts")
          .refusal("'drifts' needs 'rates', whose row i holds the rates of the jumps from drift i");
    }
    double[][] rates = constants.realMatrix(keys.node("rates"), parts.size());
    return inForm(parts, drifts -> keys.node("rates").run(() -> Ensemble.switching(drifts, rates)));
  }

  /** The ensemble of some matrices, which is made from their real forms if one is complex. */
  private static Ensemble inForm(
      List<Constants.Parts> parts, Function<double[][][], Ensemble> maker) {
    boolean complex = parts.stream().anyMatch(Constants.Parts::isComplex);
    Ensemble ensemble =
        maker.apply(parts.stream().map(part -> part.form(complex)).toArray(double[][][]::new));
    return complex ? ensemble.asComplex() : ensemble;
  }

  private Ensemble wire(Ensemble.Builder builder, Constants constants, int sites) {
    double[][][] slice = hopping("slice", constants, sites);
    double[][][] coupling =
        keys.has("coupling") ? hopping("coupling", constants, sites) : new double[0][][];
    double energy = constants.real(keys.termOfWire("energy"));
    String onsite = keys.termOfWire("onsite").formula();
    return keys.placed(keys.node("slice"), () -> builder.wire(slice, coupling, onsite, energy));
  }

  private double[][][] hopping(String key, Constants constants, int sites) {
    MatrixSet file = files.get(key);
    if (file == null) {
      return constants.matrix(keys.node(key), sites).listed();
    }
    if (file.count() != 1 || file.d() != sites) {
      String problem =
          "'%s' must be one %s matrix, but its file holds ".formatted(key, Sizes.shape(sites));
      throw keys.node(key).refusal(problem + Sizes.count(file.count(), file.d()));
    }
    return Constants.Parts.of(file).get(0).listed();
  }
}
