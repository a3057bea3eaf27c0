package org.glyap.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.glyap.internal.law.Law;
import org.glyap.internal.law.Laws;
import org.glyap.internal.numeric.Complexes;
import org.glyap.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** The named constants, random variables and formulas of a user's model. Not thread-safe. */
public final class Recipe {
  private static final int MOST_NAMES = 10_000;

  private final Map<String, String> formulas = new LinkedHashMap<>();
  private final Map<String, String> variables = new LinkedHashMap<>();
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

  private String claim(String name) {
    String problem =
        !Parser.isFreeName(name)
            ? "a name is made of letters, digits and '_', and is neither pi nor a function"
            : formulas.containsKey(name) || variables.containsKey(name)
                ? "this name is defined twice"
                : formulas.size() + variables.size() >= MOST_NAMES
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
      definitions = new Definitions(List.copyOf(variables.keySet()), formulas);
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

  /** The variables' laws, in order. */
  public List<Law> laws() {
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
  public MatrixModel model(int d, String[][] rows) {
    List<Law> laws = laws();
    Definitions names = definitions();
    if (rows.length != d) {
      throw new IllegalArgumentException(
          "the matrix has " + rows.length + " rows, but the dimension is " + d);
    }
    ComplexParts.Parts[] entries = new ComplexParts.Parts[d * d];
    for (int i = 0; i < d; i++) {
      if (rows[i].length != d) {
        throw new IllegalArgumentException(
            "row "
                + (i + 1)
                + ": the matrix is not square: it has "
                + d
                + " rows, but this one has "
                + rows[i].length
                + " entries");
      }
      for (int j = 0; j < d; j++) {
        String formula = rows[i][j];
        entries[i * d + j] =
            Definitions.at("row " + (i + 1) + ", column " + (j + 1), () -> names.parts(formula));
      }
    }
    // The model keeps this graph, so later formulas must go into another.
    definitions = null;
    return FormulaModel.defined(formulas(d, names.graph(), entries, laws));
  }

  private static Formulas formulas(
      int d, Graph graph, ComplexParts.Parts[] entries, List<Law> laws) {
    if (Stream.of(entries).allMatch(entry -> graph.is(entry.imaginary(), 0))) {
      return new Formulas(
          d, graph, Stream.of(entries).mapToInt(ComplexParts.Parts::real).toArray(), laws);
    }
    int[] nodes = new int[4 * d * d];
    Arrays.setAll(
        nodes,
        e -> {
          int row = e / (2 * d);
          int column = e % (2 * d);
          ComplexParts.Parts entry = entries[row / 2 * d + column / 2];
          return row % 2 == column % 2
              ? entry.real()
              : graph.times(row % 2 - column % 2, entry.imaginary());
        });
    return new Formulas(2 * d, graph, nodes, laws);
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
    Definitions names = definitions();
    ComplexParts.Parts[] parts = {Definitions.at("'onsite'", () -> names.parts(onsite))};
    definitions = null;
    Formulas energies = formulas(1, names.graph(), parts, laws);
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
