package org.glyap.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.glyap.internal.formula.Conditions;
import org.glyap.internal.formula.Graph;
import org.glyap.internal.formula.Operator;
import org.glyap.internal.law.Discrete;
import org.glyap.internal.law.Law;
import org.glyap.internal.law.Normal;
import org.glyap.internal.law.Uniform;
import org.glyap.internal.numeric.Perron;

/** Formulas under construction, to which variables and state can be added. Not thread-safe. */
public final class Draft {
  public final Graph graph;

  /** By input. That of a state variable only says that it may take any value. */
  private final List<Law> laws;

  private final List<Dynamics.Variable> state = new ArrayList<>();

  public Draft(Graph graph, List<Law> laws) {
    this.graph = graph;
    this.laws = new ArrayList<>(laws);
  }

  /** The node of a new variable that is drawn at each step. */
  public int variable(Law law) {
    laws.add(law);
    return graph.input(laws.size() - 1);
  }

  /** Makes an input into a variable that each path carries. */
  public void carry(String name, int node, int start, int next) {
    state.add(new Dynamics.Variable(name, graph.node(node).left(), start, next));
  }

  public boolean hasState() {
    return !state.isEmpty();
  }

  /** The node of an irreducible chain's state. */
  public int regime(Markov chain) {
    double[][] transition = chain.transitions();
    int regime = variable(Normal.STANDARD);
    int draw = variable(Uniform.UNIT);
    List<int[]> successors = new ArrayList<>();
    for (double[] row : transition) {
      int next = graph.constant(0);
      double cut = 0;
      for (int to = 0; to < row.length - 1; to++) {
        cut += row[to];
        next = graph.apply(Operator.ADD, next, Conditions.less(graph, graph.constant(cut), draw));
      }
      successors.add(new int[] {next});
    }
    int start = variable(Discrete.ofIndices(firstPhase(chain)));
    carry("the regime", regime, start, chosen(regime, successors)[0]);
    return regime;
  }

  /**
   * The stationary law, within one phase of any cycle: copies of a path could never trade phases.
   */
  private static double[] firstPhase(Markov chain) {
    double[] stationary = Perron.stationary(chain.transitions());
    List<int[]> phases = chain.graph().cyclicClasses();
    double[] law = new double[stationary.length];
    for (int state : phases.get(0)) {
      law[state] = phases.size() * stationary[state];
    }
    return law;
  }

  /** The one of some matrices that has this index. */
  public int[] chosen(int index, List<int[]> matrices) {
    int[] sum = new int[matrices.get(0).length];
    for (int e = 0; e < sum.length; e++) {
      int entry = e;
      int first = matrices.get(0)[e];
      boolean shared = matrices.stream().allMatch(matrix -> matrix[entry] == first);
      sum[e] = shared ? first : graph.constant(0);
      for (int m = 0; !shared && m < matrices.size(); m++) {
        int distance = graph.apply(Operator.ABS, graph.plus(-m, index));
        int truth = Conditions.less(graph, distance, graph.constant(0.5));
        sum[e] =
            graph.apply(
                Operator.ADD, sum[e], graph.apply(Operator.MULTIPLY, truth, matrices.get(m)[e]));
      }
    }
    return sum;
  }

  public int[] constants(double[] entries) {
    return Arrays.stream(entries).mapToInt(graph::constant).toArray();
  }

  public int[] product(int[] a, int[] b, int d) {
    int[] product = constants(new double[d * d]);
    for (int e = 0; e < product.length; e++) {
      for (int k = 0; k < d; k++) {
        int term = graph.apply(Operator.MULTIPLY, a[e - e % d + k], b[k * d + e % d]);
        product[e] = graph.apply(Operator.ADD, product[e], term);
      }
    }
    return product;
  }

  /** The model of some entries; of independent matrices, if they use no state. */
  public Model model(int d, int[] entries, boolean complex) {
    Formulas formulas = new Formulas(d, graph, entries, List.copyOf(laws));
    List<Dynamics.Variable> used = used(entries);
    return used.isEmpty() ? FormulaModel.defined(formulas) : new Driven(formulas, used, complex);
  }

  /** The variables that reach the entries, in any number of steps. */
  private List<Dynamics.Variable> used(int[] entries) {
    List<Dynamics.Variable> used = List.of();
    while (true) {
      BitSet needed = graph.ancestors(Dynamics.roots(entries, used));
      List<Dynamics.Variable> more =
          state.stream().filter(own -> needed.get(graph.input(own.input()))).toList();
      if (more.size() == used.size()) {
        return used;
      }
      used = more;
    }
  }
}
