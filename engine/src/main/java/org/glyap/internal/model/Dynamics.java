package org.glyap.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.formula.Graph;
import org.glyap.internal.formula.Operator;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.law.Law;
import org.glyap.internal.text.Spelling;

/** How the variables that a path carries begin and move, one path at a time. Immutable. */
final class Dynamics implements Serializable {
  private static final long serialVersionUID = 1;

  /** A usual run meets a branch of this chance only a few times. */
  private static final double RARE = 1e-6;

  /** A smaller chance may be the rounding of a sum of probabilities. */
  private static final double LEAST = 1e-14;

  /** One variable: the number of its input, and the nodes of its first and its next value. */
  record Variable(String name, int input, int start, int next) implements Serializable {}

  private final List<Variable> variables;
  private final List<Law> laws;
  private final Graph.Extract starts;
  private final Graph.Extract nexts;

  /** Takes a law for each input of the graph. */
  Dynamics(Graph graph, List<Law> laws, List<Variable> variables) {
    this.variables = variables;
    this.laws = laws;
    starts = graph.extract(variables.stream().mapToInt(Variable::start).toArray());
    nexts = graph.extract(roots(new int[0], variables));
  }

  /** Some entries, and then each variable's next value. */
  static int[] roots(int[] entries, List<Variable> variables) {
    return IntStream.concat(Arrays.stream(entries), variables.stream().mapToInt(Variable::next))
        .toArray();
  }

  int size() {
    return variables.size();
  }

  String name(int variable) {
    return variables.get(variable).name();
  }

  /** The number of operations in a step. */
  int operations() {
    return nexts.graph().size();
  }

  /** The variable that an input stands for; −1 for one that is drawn. */
  int variableOf(int input) {
    for (int k = 0; k < variables.size(); k++) {
      if (variables.get(k).input() == input) {
        return k;
      }
    }
    return -1;
  }

  /** The first state of the path with this seed. */
  double[] start(long seed) {
    return checked(evaluate(starts, new double[0], input -> uniform(seed, input)), 0);
  }

  /** The state of one fixed path. */
  double[] after(int steps) {
    double[] state = start(0);
    for (int step = 1; step <= steps; step++) {
      state = next(state, step);
    }
    return state;
  }

  /** The next state, for the draws of this seed. It need not be finite. */
  double[] next(double[] state, long seed) {
    return evaluate(nexts, state, input -> uniform(seed, input));
  }

  /** The same, with every draw at this quantile or at its mirror image, as the seed chooses. */
  double[] kicked(double[] state, long seed, double quantile) {
    return evaluate(nexts, state, input -> uniform(seed, input) < 0.5 ? quantile : 1 - quantile);
  }

  private static double uniform(long seed, int input) {
    return Elementary.fraction(SplitMix.next(SplitMix.child(seed, input)));
  }

  /** Whether a comparison of draws alone has an outcome that lies in one draw's far tail. */
  boolean hasRareBranch(Graph graph, int[] roots) {
    return graph.ancestors(roots).stream()
        .filter(node -> graph.node(node).operator() == Operator.SIGN)
        .mapToObj(node -> graph.extract(new int[] {node}))
        .filter(sign -> Arrays.stream(sign.inputs()).allMatch(input -> variableOf(input) < 0))
        .anyMatch(
            sign ->
                Arrays.stream(sign.inputs())
                    .anyMatch(
                        input ->
                            at(sign, input, RARE) != at(sign, input, LEAST)
                                || at(sign, input, 1 - RARE) != at(sign, input, 1 - LEAST)));
  }

  /** With one draw at a quantile, and the others at their medians. */
  private double at(Graph.Extract formula, int draw, double quantile) {
    return evaluate(formula, new double[0], input -> input == draw ? quantile : 0.5)[0];
  }

  /** The same state, or a refusal. */
  double[] checked(double[] state, long step) {
    for (int k = 0; k < state.length; k++) {
      if (!Double.isFinite(state[k])) {
        throw escaped(k, state[k], step);
      }
    }
    return state;
  }

  IllegalArgumentException escaped(int variable, double value, long step) {
    return new IllegalArgumentException(
        Spelling.quote(name(variable))
            + ": this state variable "
            + (Double.isNaN(value) ? "is undefined" : "overflows")
            + (step == 0 ? " at the start" : " at step " + step)
            + " of a path; check its 'start' and 'next'");
  }

  private double[] evaluate(Graph.Extract formulas, double[] state, IntToDoubleFunction quantiles) {
    double[] inputs = new double[formulas.inputs().length];
    for (int i = 0; i < inputs.length; i++) {
      int input = formulas.inputs()[i];
      int variable = variableOf(input);
      inputs[i] =
          variable >= 0
              ? state[variable]
              : laws.get(input).quantile(quantiles.applyAsDouble(input));
    }
    double[] values = new double[formulas.graph().size()];
    formulas.graph().evaluate(inputs, values);
    double[] results = new double[formulas.nodes().length];
    Arrays.setAll(results, k -> values[formulas.nodes()[k]]);
    return results;
  }
}
