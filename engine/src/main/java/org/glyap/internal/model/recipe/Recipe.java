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
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.Spelling;
import org.glyap.internal.math.formula.ComplexParts;
import org.glyap.internal.math.formula.Definitions;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Parser;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Laws;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.math.linear.Complexes;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.Draft;
import org.glyap.internal.model.Driven;
import org.glyap.internal.model.FormulaModel;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Switching;
import org.glyap.internal.model.Variable;
import org.glyap.internal.model.continuous.Flow;
import org.glyap.internal.model.wire.Hopping;
import org.glyap.internal.model.wire.Wire;
import org.jspecify.annotations.Nullable;

/** The named constants, random variables and formulas of a user's model. Not thread-safe. */
public final class Recipe {
  private static final int MOST_NAMES = 10_000;

  /** The time, or the number of the step from 0, unless the user defines this name. */
  private static final String TIME = "t";

  private final Map<String, String> formulas = new LinkedHashMap<>();
  private final Map<String, String> variables = new LinkedHashMap<>();
  private final Map<String, DeclaredVariable> state = new LinkedHashMap<>();
  private final Map<String, DeclaredVariable> processes = new LinkedHashMap<>();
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
    state.put(claim(name), new DeclaredVariable.Stepping(start, next));
  }

  public void flow(String name, String start, String rate, String noise) {
    state.put(claim(name), new DeclaredVariable.Flowing(start, rate, noise));
  }

  public void process(String name, String law) {
    processes.put(claim(name), new DeclaredVariable.Process(law));
  }

  private String claim(String name) {
    if (!Parser.isFreeName(name)) {
      throw refusal(
          name, "a name is made of letters, digits and '_', and is neither pi nor a function");
    }
    if (isDefined(name)) {
      throw refusal(name, "this name is defined twice");
    }
    if (formulas.size() + variables.size() + state.size() + processes.size() >= MOST_NAMES) {
      throw refusal(name, "a model may define at most " + MOST_NAMES + " names");
    }
    definitions = null;
    return name;
  }

  private static IllegalArgumentException refusal(String name, String problem) {
    return new IllegalArgumentException(Spelling.quote(name) + ": " + problem);
  }

  private boolean isDefined(String name) {
    return Stream.of(formulas, variables, state, processes)
        .anyMatch(names -> names.containsKey(name));
  }

  /** The inputs are the variables that are drawn, the state, the processes and the time. */
  private Definitions definitions() {
    if (definitions == null) {
      List<String> inputs = new ArrayList<>(variables.keySet());
      inputs.addAll(state.keySet());
      inputs.addAll(processes.keySet());
      definitions = new Definitions(inputs, isDefined(TIME) ? List.of() : List.of(TIME), formulas);
    }
    return definitions;
  }

  /** The value of a formula that is not random. */
  public double constant(String formula) {
    return definitions().constant(formula);
  }

  /** Returns the real and the imaginary part of a formula that is not random. */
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
    refuse(processes, "a process needs a drift");
    return drawn();
  }

  private static void refuse(Map<String, ?> names, String reason) {
    if (!names.isEmpty()) {
      throw refusal(names.keySet().iterator().next(), reason);
    }
  }

  private List<Law> drawn() {
    Definitions names = definitions();
    Map<String, Law> byText = new HashMap<>();
    List<Law> laws = new ArrayList<>();
    Function<String, Law> parse = text -> Laws.parse(text, names.graph(), names::node);
    for (String name : variables.keySet()) {
      String text = variables.get(name);
      laws.add(Definitions.at(Spelling.quote(name), () -> byText.computeIfAbsent(text, parse)));
    }
    return List.copyOf(laws);
  }

  /** The model whose entries are these formulas. If one is complex, it has twice the dimension. */
  public Model model(int d, String[][] rows) {
    Draft draft = draft(false, Calculus.UNSTATED);
    Entries entries = Entries.of(d, finish(), Map.of("", rows));
    return draft.model(entries.d(), entries.matrices().get(0), entries.d() > d);
  }

  /** Scalars that stand for some matrices in a law or a chain: their indices. */
  public static Matrices indices(int count) {
    return Matrices.of(1, IntStream.range(0, count).asDoubleStream().toArray());
  }

  /** Returns the model that chooses a matrix of formulas at each step, by this law of an index. */
  public Model mixture(int d, String[][][] matrices, Law choice) {
    Draft draft = draft(false, Calculus.UNSTATED);
    Entries entries = Entries.of(d, finish(), Entries.numbered("", matrices));
    int index =
        choice instanceof Discrete law && law.size() == 1
            ? draft.graph.constant(law.value(0))
            : draft.variable(choice);
    return draft.model(entries.d(), draft.chosen(index, entries.matrices()), entries.d() > d);
  }

  /** Returns the model in which a Markov chain chooses among matrices of formulas. */
  public Model switching(int d, String[][][] matrices, Markov chain) {
    if (chain.graph().components().size() > 1) {
      throw new IllegalArgumentException(
          "'transition': with random entries every matrix must lead to every other; give each class"
              + " of them as a model of its own");
    }
    Draft draft = draft(false, Calculus.UNSTATED);
    Entries entries = Entries.of(d, finish(), Entries.numbered("", matrices));
    int size = entries.d();
    boolean complex = size > d;
    List<int[]> all = entries.matrices();
    Predicate<int[]> isStateless =
        matrix ->
            draft.written(size, matrix, false, complex).with(size, matrix).variables().isEmpty();
    List<Model> regimes = List.of();
    if (all.stream().allMatch(isStateless)) {
      regimes = all.stream().map(matrix -> draft.model(size, matrix, complex)).toList();
    }
    Model steps = draft.model(size, draft.chosen(draft.regime(chain), all), complex);
    return regimes.isEmpty() || !(steps instanceof Driven)
        ? steps
        : new Switching(regimes, chain, steps);
  }

  /** The equation with this drift, in the state, and these constant matrices of white noise. */
  public Model equation(int d, String[][] drift, String[][][] noise, Calculus calculus) {
    Draft draft = draft(true, calculus);
    Map<String, String[][]> texts = new LinkedHashMap<>();
    texts.put("", drift);
    texts.putAll(Entries.numbered("'noise': ", noise));
    Entries entries = Entries.of(d, finish(), texts);
    int size = entries.d() * entries.d();
    double[] constants = new double[texts.size() * size];
    for (int e = size; e < constants.length; e++) {
      int node = entries.matrices().get(e / size)[e % size];
      if (!draft.graph.isConstant(node)) {
        throw new IllegalArgumentException(
            "'noise': it must be constant; a process goes in the drift");
      }
      constants[e] = draft.graph.node(node).value();
    }
    return Flow.of(
        draft.written(entries.d(), entries.matrices().get(0), true, entries.d() > d),
        new Diffusion(new Matrices(entries.d(), constants), calculus == Calculus.ITO));
  }

  /** The model of a small change to the state, in the order of its d variables. */
  public Model jacobian(int d, Calculus calculus) {
    if (state.size() != d) {
      throw new IllegalArgumentException(
          ("the Jacobian has a row for each state variable, but there are %s of those and the"
                  + " dimension is %s")
              .formatted(state.size(), d));
    }
    boolean continuous =
        calculus != Calculus.UNSTATED || state.values().iterator().next().isContinuous();
    Draft draft = draft(continuous, calculus);
    finish();
    StateFormulas tangent = Jacobians.of(draft.written(0, new int[0], continuous, false), d);
    return continuous
        ? Flow.tangentTo(tangent)
        : Driven.of(tangent.with(d, tangent.matrix().entries()));
  }

  /** Hands the definitions over. A model keeps their graph, so later formulas need a new one. */
  private Definitions finish() {
    Definitions names = definitions();
    definitions = null;
    return names;
  }

  private Draft draft(boolean continuous, Calculus calculus) {
    if (continuous) {
      refuse(variables, "a drift takes processes, and no variables that are drawn at each step");
    } else {
      refuse(processes, "a process needs a drift");
    }
    Definitions names = definitions();
    List<Law> laws = new ArrayList<>(drawn());
    int firstCarried = laws.size();
    // The last of these is for the imaginary unit, which is an input of the graph too.
    laws.addAll(Collections.nCopies(names.inputs() + 1 - firstCarried, Normal.STANDARD));
    Graph graph = names.graph();
    Draft draft = new Draft(graph, laws);
    Map<String, DeclaredVariable> carried = new LinkedHashMap<>(state);
    carried.putAll(processes);
    String mismatch =
        continuous
            ? "beside a drift, a state variable has a 'rate' and no 'next'"
            : "a state variable with a 'rate' needs a drift; beside a matrix it has a 'next'";
    for (Map.Entry<String, DeclaredVariable> variable : carried.entrySet()) {
      if (variable.getValue().isContinuous() != continuous) {
        throw refusal(variable.getKey(), mismatch);
      }
      variable.getValue().carry(variable.getKey(), names, draft, calculus);
    }
    StateFormulas declared = draft.written(0, new int[0], continuous, false);
    checkState(declared, firstCarried, names.inputs(), calculus);
    if (!isDefined(TIME)) {
      int time = names.node(TIME);
      draft.carry(
          TIME, time, graph.constant(0), continuous ? graph.constant(1) : graph.plus(1, time));
    }
    return draft;
  }

  private static void checkState(
      StateFormulas declared, int firstCarried, int endCarried, Calculus calculus) {
    Graph graph = declared.graph();
    BitSet carried = StateFormulas.dependents(graph, declared.variables());
    BitSet changing = graph.descendants(input -> input >= firstCarried && input < endCarried);
    for (Variable variable : declared.variables()) {
      String name = variable.name();
      if (changing.get(variable.start())) {
        throw refusal(name, "'start' may use parameters and random variables, but no state");
      }
      if (calculus == Calculus.UNSTATED && carried.get(variable.noise())) {
        throw refusal(
            name,
            "its noise depends on the state, so the model needs calculus = \"ito\" or"
                + " calculus = \"stratonovich\"");
      }
    }
  }

  /**
   * Returns a wire with the given number of sites in a slice. If anything in it is complex, it has
   * twice the dimension.
   *
   * @param given the real part of H, and then any imaginary one
   * @param givenCoupling the parts of T; none for the identity
   */
  public MatrixModel wire(
      int sites, double[][][] given, double[][][] givenCoupling, String onsite, double energy) {
    List<double[]> slice = Hopping.parts("slice", sites, given);
    List<double[]> coupling =
        givenCoupling.length == 0 ? List.of() : Hopping.parts("coupling", sites, givenCoupling);
    Require.finite("the energy", energy);
    List<Law> laws = laws();
    Definitions names = finish();
    ComplexParts.Parts[] parts = {Definitions.at("'onsite'", () -> names.parts(onsite))};
    Entries onsites = Entries.inForm(1, names.graph(), List.<ComplexParts.Parts[]>of(parts));
    Formulas energies = new Formulas(onsites.d(), names.graph(), onsites.matrices().get(0), laws);
    if (Arrays.stream(names.graph().extract(energies.entries()).inputs())
        .anyMatch(input -> input >= laws.size())) {
      throw new IllegalArgumentException(
          "'onsite': every slice of a wire has the same law, so it cannot use the time t");
    }
    boolean complex = energies.d() > 1 || slice.size() > 1 || coupling.size() > 1;
    Definitions.at("'onsite'", () -> FormulaModel.defined(energies));
    Hopping within = hopping(sites, slice, complex);
    Hopping between =
        coupling.isEmpty() ? Hopping.identity(within.size) : hopping(sites, coupling, complex);
    return Wire.of(within, between, energies, energy, complex);
  }

  private static Hopping hopping(int sites, List<double[]> parts, boolean complex) {
    if (!complex) {
      return Hopping.of(parts.get(0), sites);
    }
    double[] imaginary = parts.size() > 1 ? parts.get(1) : new double[sites * sites];
    return Hopping.of(Complexes.matrices(sites, parts.get(0), imaginary), 2 * sites);
  }
}
