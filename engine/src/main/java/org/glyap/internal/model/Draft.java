package org.glyap.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.math.formula.Conditions;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.math.law.Uniform;
import org.glyap.internal.math.linear.Perron;

/** Formulas under construction, to which variables and state can be added. Not thread-safe. */
public final class Draft {
  public final Graph graph;

  /** The law of each input. That of a state variable only says that it may take any value. */
  private final List<Law> laws;

  private final List<Variable> state = new ArrayList<>();

  public Draft(Graph graph, List<Law> laws) {
    this.graph = graph;
    this.laws = new ArrayList<>(laws);
    // A graph that another model was made from has inputs that nothing uses any more.
    int inputs = 0;
    for (int i = 0; i < graph.size(); i++) {
      if (graph.node(i).operator() == Operator.INPUT) {
        inputs = Math.max(inputs, graph.node(i).left() + 1);
      }
    }
    this.laws.addAll(Collections.nCopies(Math.max(0, inputs - laws.size()), Normal.STANDARD));
  }

  /** The node of a new variable that is drawn at each step. */
  public int variable(Law law) {
    laws.add(law);
    return graph.input(laws.size() - 1);
  }

  public List<Law> laws() {
    return List.copyOf(laws);
  }

  /** Makes an input into a variable that each path carries: see {@link Variable}. */
  public void carry(String name, int node, int start, int change, int noise) {
    state.add(new Variable(name, graph.node(node).left(), start, change, noise));
  }

  /** Makes an input into a variable that each path carries, with no noise of its own. */
  public void carry(String name, int node, int start, int change) {
    carry(name, node, start, change, graph.constant(0));
  }

  /** Adds the state of an irreducible chain as a variable, and returns its node. */
  public int regime(Markov chain) {
    double[][] transition = chain.transitions();
    int regime = variable(Normal.STANDARD);
    int draw = variable(Uniform.UNIT);
    List<int[]> successors = new ArrayList<>();
    for (double[] row : transition) {
      // The rarest successors come first, where the search for rare branches looks.
      int[] order =
          IntStream.range(0, row.length)
              .filter(to -> row[to] > 0)
              .boxed()
              .sorted(Comparator.comparingDouble(to -> row[to]))
              .mapToInt(to -> to)
              .toArray();
      int next = graph.constant(order[0]);
      double cut = 0;
      for (int k = 1; k < order.length; k++) {
        cut += row[order[k - 1]];
        next =
            graph.sum(
                next,
                graph.times(
                    order[k] - order[k - 1], Conditions.less(graph, graph.constant(cut), draw)));
      }
      successors.add(new int[] {next});
    }
    int start = variable(Discrete.ofIndices(firstPhase(chain)));
    carry("the regime", regime, start, chosen(regime, successors)[0]);
    return regime;
  }

  /**
   * Returns the stationary law within one phase of any cycle, since copies of a path could never
   * change their phase.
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

  /** Returns the nodes of the matrix that the node {@code index} chooses from a list. */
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
        sum[e] = graph.sum(sum[e], graph.product(truth, matrices.get(m)[e]));
      }
    }
    return sum;
  }

  public int[] constants(double[] entries) {
    return Arrays.stream(entries).mapToInt(graph::constant).toArray();
  }

  /** New inputs, for the components of a vector. */
  public int[] vector(int d) {
    return IntStream.range(0, d).map(i -> variable(Normal.STANDARD)).toArray();
  }

  /** A matrix times a vector. */
  public int[] image(int[] matrix, int[] vector) {
    int d = vector.length;
    int[] image = constants(new double[d]);
    for (int e = 0; e < matrix.length; e++) {
      if (!graph.is(matrix[e], 0)) {
        image[e / d] = graph.sum(image[e / d], graph.product(matrix[e], vector[e % d]));
      }
    }
    return image;
  }

  /** Returns the given entries as a matrix, together with every variable of the state. */
  public StateFormulas written(int d, int[] entries, boolean continuous, boolean complex) {
    return new StateFormulas(
        new Formulas(d, graph, entries, laws()), List.copyOf(state), continuous, complex);
  }

  /** The model whose step is some entries; of independent matrices, if they use no state. */
  public Model model(int d, int[] entries, boolean complex) {
    return Driven.of(written(d, entries, false, complex).with(d, entries));
  }
}
