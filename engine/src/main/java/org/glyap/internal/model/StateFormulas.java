package org.glyap.internal.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.glyap.internal.math.formula.Derivative;
import org.glyap.internal.math.formula.Graph;

/**
 * A matrix and the state that steers it, as formulas on one graph. The graph is never changed: an
 * edit works on a {@link #copy}.
 *
 * @param matrix the matrix of a step, or a drift. The law of a variable of the state only says that
 *     it may take any value.
 */
public record StateFormulas(
    Formulas matrix, List<Variable> variables, boolean continuous, boolean complex)
    implements Serializable {
  public Graph graph() {
    return matrix.graph();
  }

  /** Returns the nodes of some variables, and every node that is computed from those. */
  public static BitSet dependents(Graph graph, List<Variable> variables) {
    BitSet inputs = new BitSet();
    variables.forEach(variable -> inputs.set(variable.input()));
    return graph.descendants(inputs::get);
  }

  /** The entries, and then each variable's change and noise. */
  public int[] roots() {
    IntStream own =
        variables.stream().flatMapToInt(each -> IntStream.of(each.change(), each.noise()));
    return IntStream.concat(Arrays.stream(matrix.entries()), own).toArray();
  }

  /**
   * The rate of a variable that only tells the time, from a start that is not random; otherwise
   * empty.
   */
  public OptionalDouble clockRate(Variable variable) {
    Graph graph = graph();
    if (!graph.isConstant(variable.start()) || !graph.is(variable.noise(), 0)) {
      return OptionalDouble.empty();
    }
    double rate = continuous ? graph.node(variable.change()).value() : variable.increment(graph);
    return (continuous ? graph.isConstant(variable.change()) : rate != 0)
        ? OptionalDouble.of(rate)
        : OptionalDouble.empty();
  }

  /** The variables that are no clocks. */
  public List<Variable> moving() {
    return variables.stream().filter(variable -> clockRate(variable).isEmpty()).toList();
  }

  /** Maps each clock's input to its value at a time, which is a node. It adds to the graph. */
  public Map<Integer, Integer> clocksAt(int time) {
    return clocks(Variable::start, time);
  }

  /** Returns the value of each clock a time after its present one, keyed by its input. */
  public Map<Integer, Integer> clocksAfter(int time) {
    return clocks(variable -> graph().input(variable.input()), time);
  }

  private Map<Integer, Integer> clocks(ToIntFunction<Variable> origin, int time) {
    Map<Integer, Integer> values = new HashMap<>();
    for (Variable variable : variables) {
      clockRate(variable)
          .ifPresent(
              rate ->
                  values.put(
                      variable.input(),
                      graph().sum(origin.applyAsInt(variable), graph().times(rate, time))));
    }
    return values;
  }

  /** The nodes that the formulas need, and that depend on the clocks and on nothing else. */
  public BitSet forcing() {
    BitSet clocks = new BitSet();
    variables.forEach(variable -> clocks.set(variable.input(), clockRate(variable).isPresent()));
    BitSet nodes = graph().descendants(clocks::get);
    nodes.andNot(graph().descendants(input -> !clocks.get(input)));
    nodes.and(graph().ancestors(roots()));
    return nodes;
  }

  /** Returns other nodes of this graph in place of the {@link #roots}. */
  public StateFormulas withRoots(int[] roots) {
    int at = matrix.entries().length;
    List<Variable> others = new ArrayList<>();
    for (Variable each : variables) {
      others.add(new Variable(each.name(), each.input(), each.start(), roots[at++], roots[at++]));
    }
    return new StateFormulas(
        matrix.with(matrix.d(), Arrays.copyOf(roots, matrix.entries().length)),
        others,
        continuous,
        complex);
  }

  /** The node of each variable. */
  public int[] nodes() {
    return variables.stream().mapToInt(variable -> graph().input(variable.input())).toArray();
  }

  public boolean isState(int input) {
    return variables.stream().anyMatch(variable -> variable.input() == input);
  }

  /** Returns a copy with the same node numbers, on a graph that may be added to. */
  public StateFormulas copy() {
    return new StateFormulas(
        new Formulas(matrix.d(), graph().duplicate(), matrix.entries(), matrix.laws()),
        variables,
        continuous,
        complex);
  }

  /** Returns other nodes of this graph as the matrix, without the variables that they never use. */
  public StateFormulas with(int d, int... entries) {
    boolean stillComplex = complex && d == matrix.d();
    Map<Integer, Variable> byNode = new HashMap<>();
    variables.forEach(variable -> byNode.put(graph().input(variable.input()), variable));
    BitSet needed = new BitSet();
    for (IntArrayList open = new IntArrayList(entries); !open.isEmpty(); ) {
      int number = open.popInt();
      if (!needed.get(number)) {
        needed.set(number);
        Graph.Node node = graph().node(number);
        Variable variable = byNode.get(number);
        if (variable != null) {
          open.addAll(IntArrayList.of(variable.change(), variable.noise()));
        } else if (node.operator().arity() > 0) {
          open.addAll(IntArrayList.of(node.left(), node.right()));
        }
      }
    }
    List<Variable> used =
        variables.stream().filter(each -> needed.get(graph().input(each.input()))).toList();
    return new StateFormulas(matrix.with(d, entries), used, continuous, stillComplex);
  }

  /** Whether the matrix is the derivative of the first variables' changes. */
  public boolean isJacobian() {
    int d = matrix().d();
    int[] changes = variables().stream().limit(d).mapToInt(Variable::change).toArray();
    return changes.length == d
        && Arrays.equals(
            matrix().entries(),
            Derivative.jacobian(copy().graph(), changes, Arrays.copyOf(nodes(), d)));
  }
}
