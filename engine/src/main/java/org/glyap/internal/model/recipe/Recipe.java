package org.glyap.internal.model.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.glyap.internal.formula.ComplexParts;
import org.glyap.internal.formula.Definitions;
import org.glyap.internal.formula.Graph;
import org.glyap.internal.formula.Parser;
import org.glyap.internal.law.Discrete;
import org.glyap.internal.law.Law;
import org.glyap.internal.law.Laws;
import org.glyap.internal.law.Normal;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.Draft;
import org.glyap.internal.model.Driven;
import org.glyap.internal.model.FormulaModel;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Switching;
import org.glyap.internal.model.continuous.Coloured;
import org.glyap.internal.model.wire.Hopping;
import org.glyap.internal.model.wire.Wire;
import org.glyap.internal.numeric.Complexes;
import org.glyap.internal.numeric.Matrices;
import org.glyap.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** The named constants, random variables and formulas of a user's model. Not thread-safe. */
public final class Recipe {
  private static final int MOST_NAMES = 10_000;

  private final Map<String, String> formulas = new LinkedHashMap<>();
  private final Map<String, String> variables = new LinkedHashMap<>();
  private final Map<String, List<String>> state = new LinkedHashMap<>();
  private final Map<String, String> processes = new LinkedHashMap<>();
  private final List<String> parameters = new ArrayList<>();
  private @Nullable Definitions definitions;

  public void parameter(String name, String formula) {
    derived(name, formula);
    parameters.add(name);
  }

  public void derived(String name, String formula) {
    formulas.put(claim(name), formula);
  }

  public void random(String name, String law) {
    variables.put(claim(name), law);
  }

  public void state(String name, String start, String next) {
    state.put(claim(name), List.of(start, next));
  }

  public void process(String name, String law) {
    processes.put(claim(name), law);
  }

  private String claim(String name) {
    String problem =
        !Parser.isFreeName(name)
            ? "a name is made of letters, digits and '_', and is neither pi nor a function"
            : formulas.containsKey(name)
                    || variables.containsKey(name)
                    || state.containsKey(name)
                    || processes.containsKey(name)
                ? "this name is defined twice"
                : formulas.size() + variables.size() + state.size() + processes.size() >= MOST_NAMES
                    ? "a model may define at most " + MOST_NAMES + " names"
                    : "";
    if (!problem.isEmpty()) {
      throw new IllegalArgumentException(Spelling.quote(name) + ": " + problem);
    }
    definitions = null;
    return name;
  }

  private Definitions definitions() {
    if (definitions == null) {
      definitions =
          new Definitions(
              Stream.of(variables, state, processes).flatMap(own -> own.keySet().stream()).toList(),
              formulas);
    }
    return definitions;
  }

  /** The value of a formula that is not random. */
  public double constant(String formula) {
    return definitions().constant(formula);
  }

  /** Its real and its imaginary part. */
  public double[] complexConstant(String formula) {
    return definitions().complexConstant(formula);
  }

  /** The parameters' values, in order. */
  public Map<String, Double> parameters() {
    Definitions names = definitions();
    Map<String, Double> values = new LinkedHashMap<>();
    parameters.forEach(
        name -> values.put(name, Definitions.at(Spelling.quote(name), () -> names.constant(name))));
    return values;
  }

  /** The variables' laws, in order, for a model with no memory. */
  public List<Law> laws() {
    refuse(state, "a state variable needs matrices of formulas");
    return drawn();
  }

  private static void refuse(Map<String, ?> names, String reason) {
    if (!names.isEmpty()) {
      throw new IllegalArgumentException(
          Spelling.quote(names.keySet().iterator().next()) + ": " + reason);
    }
  }

  private List<Law> drawn() {
    refuse(processes, "a process needs a drift");
    Definitions names = definitions();
    Map<String, Law> byText = new HashMap<>();
    List<Law> laws = new ArrayList<>();
    variables.forEach(
        (name, text) ->
            laws.add(
                byText.computeIfAbsent(
                    text,
                    key ->
                        Definitions.at(
                            Spelling.quote(name),
                            () -> Laws.parse(text, names.graph(), names::node)))));
    return List.copyOf(laws);
  }

  /** The model whose entries are these formulas. If one is complex, it has twice the dimension. */
  public Model model(int d, String[][] rows) {
    Draft draft = draft();
    Entries entries = Entries.of(d, finish(), Map.of("", rows));
    return draft.model(entries.d(), entries.matrices().get(0), entries.d() > d);
  }

  /** The same for several matrices, one of which is chosen at each step by this law of an index. */
  public Model mixture(int d, String[][][] matrices, Law choice) {
    Draft draft = draft();
    Entries entries = Entries.of(d, finish(), Entries.numbered("", matrices));
    int index =
        choice instanceof Discrete law && law.size() == 1
            ? draft.graph.constant(law.value(0))
            : draft.variable(choice);
    return draft.model(entries.d(), draft.chosen(index, entries.matrices()), entries.d() > d);
  }

  /** The same, where a chain chooses. */
  public Model switching(int d, String[][][] matrices, Markov chain) {
    if (chain.graph().components().size() > 1) {
      throw new IllegalArgumentException(
          "'transition': with random entries every matrix must lead to every other; give each class"
              + " of them as a model of its own");
    }
    Draft draft = draft();
    Entries entries = Entries.of(d, finish(), Entries.numbered("", matrices));
    boolean complex = entries.d() > d;
    List<Model> regimes =
        draft.hasState()
            ? List.of()
            : entries.matrices().stream()
                .map(own -> draft.model(entries.d(), own, complex))
                .toList();
    int[] chosen = draft.chosen(draft.regime(chain), entries.matrices());
    Model steps = draft.model(entries.d(), chosen, complex);
    return regimes.isEmpty() || !(steps instanceof Driven)
        ? steps
        : new Switching(regimes, chain, steps);
  }

  /** The equation with this drift, in the processes, and these constant matrices of white noise. */
  public Model equation(int d, String[][] drift, String[][][] noise, boolean ito) {
    refuse(variables, "a drift takes processes, and no variables that are drawn at each step");
    refuse(state, "a drift takes processes, and no state");
    Definitions names = finish();
    List<Coloured.Process> all = new ArrayList<>();
    processes.forEach(
        (name, text) ->
            all.add(
                Definitions.at(Spelling.quote(name), () -> Coloured.Process.parse(text, names))));
    Map<String, String[][]> texts = new LinkedHashMap<>();
    texts.put("", drift);
    texts.putAll(Entries.numbered("'noise': ", noise));
    Entries entries = Entries.of(d, names, texts);
    Graph graph = names.graph();
    Graph.Extract own = graph.extract(entries.matrices().get(0));
    int size = entries.d() * entries.d();
    double[] constants = new double[texts.size() * size];
    for (int e = own.inputs().length == 0 ? 0 : size; e < constants.length; e++) {
      int node = entries.matrices().get(e / size)[e % size];
      if (!graph.isConstant(node)) {
        throw new IllegalArgumentException(
            "'noise': it must be constant; a process goes in the drift");
      }
      constants[e] = graph.node(node).value();
    }
    Diffusion white = new Diffusion(new Matrices(entries.d(), constants), ito);
    List<Coloured.Process> used = Arrays.stream(own.inputs()).mapToObj(all::get).toList();
    return used.isEmpty()
        ? white
        : new Coloured(
            new Formulas(
                entries.d(),
                own.graph(),
                own.nodes(),
                used.stream().<Law>map(Coloured.Process::law).toList()),
            Arrays.stream(own.inputs()).mapToObj(List.copyOf(processes.keySet())::get).toList(),
            used.stream().mapToDouble(Coloured.Process::time).toArray(),
            white,
            entries.d() > d);
  }

  /** A model keeps the graph, so later formulas must go into another. */
  private Definitions finish() {
    Definitions names = definitions();
    definitions = null;
    return names;
  }

  private Draft draft() {
    List<Law> laws = new ArrayList<>(drawn());
    laws.addAll(Collections.nCopies(state.size(), Normal.STANDARD));
    Definitions names = definitions();
    Draft draft = new Draft(names.graph(), laws);
    state.forEach(
        (name, texts) -> {
          String place = Spelling.quote(name);
          int start = Definitions.at(place + ": 'start'", () -> names.real(texts.get(0)));
          BitSet needed = names.graph().ancestors(new int[] {start});
          if (state.keySet().stream().anyMatch(other -> needed.get(names.node(other)))) {
            throw new IllegalArgumentException(
                place + ": 'start' may use parameters and random variables, but no state");
          }
          draft.carry(
              name,
              names.node(name),
              start,
              Definitions.at(place + ": 'next'", () -> names.real(texts.get(1))));
        });
    return draft;
  }

  /**
   * The wire of so many sites. If anything in it is complex, it has twice the dimension.
   *
   * @param slice the real parts of H, and then any imaginary ones
   * @param coupling the same for T; none for the identity
   */
  public MatrixModel wire(
      int sites, List<double[]> slice, List<double[]> coupling, String onsite, double energy) {
    List<Law> laws = laws();
    Definitions names = finish();
    ComplexParts.Parts[] parts = {Definitions.at("'onsite'", () -> names.parts(onsite))};
    Entries onsites = Entries.inForm(1, names.graph(), List.<ComplexParts.Parts[]>of(parts));
    Formulas energies = new Formulas(onsites.d(), names.graph(), onsites.matrices().get(0), laws);
    boolean complex = energies.d() > 1 || slice.size() > 1 || coupling.size() > 1;
    Function<List<double[]>, Hopping> hopping =
        own ->
            complex
                ? Hopping.of(
                    Complexes.matrices(
                        sites, own.get(0), own.size() > 1 ? own.get(1) : new double[sites * sites]),
                    2 * sites)
                : Hopping.of(own.get(0), sites);
    Definitions.at("'onsite'", () -> FormulaModel.defined(energies));
    Hopping within = hopping.apply(slice);
    return Wire.of(
        within,
        coupling.isEmpty() ? Hopping.identity(within.size) : hopping.apply(coupling),
        energies,
        energy,
        complex);
  }
}
