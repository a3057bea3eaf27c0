package org.glyap.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.glyap.internal.formula.Definitions;
import org.glyap.internal.formula.Parser;
import org.glyap.internal.law.Law;
import org.glyap.internal.law.Laws;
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

  /** The model whose entries are these formulas. */
  public MatrixModel model(int d, String[][] rows) {
    List<Law> laws = laws();
    Definitions names = definitions();
    if (rows.length != d) {
      throw new IllegalArgumentException(
          "the matrix has " + rows.length + " rows, but the dimension is " + d);
    }
    int[] entries = new int[d * d];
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
            Definitions.at("row " + (i + 1) + ", column " + (j + 1), () -> names.parse(formula));
      }
    }
    // The model keeps this graph, so later formulas must go into another.
    definitions = null;
    MatrixModel model = new Formulas(d, names.graph(), entries, laws).model();
    if (model instanceof FormulaModel formulas) {
      formulas.requireDefined();
    }
    return model;
  }
}
