package org.glyap.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.law.Law;

/** How the variables that a path carries begin and step, one path at a time. Immutable. */
public final class Dynamics implements Serializable {
  /** A usual run meets a branch of this chance only a few times. */
  private static final double RARE = 1e-6;

  /** A chance below this may be the rounding of a sum of probabilities. */
  private static final double LEAST = 1e-14;

  private final Graph graph;
  private final List<Variable> variables;
  private final List<Law> laws;
  private final double timeStep;

  /** For each input, its variable; −1 for one that is drawn. */
  private final int[] owners;

  private final Graph.Extract starts;
  private final Graph.Extract nexts;

  /**
   * Takes a law for each input of the graph.
   *
   * @param variables whose changes are their next values
   * @param timeStep the time that a step of a flow takes; 0 for a map
   */
  public Dynamics(Graph graph, List<Law> laws, List<Variable> variables, double timeStep) {
    this(graph, laws, variables, timeStep, new int[0]);
  }

  private Dynamics(
      Graph graph, List<Law> laws, List<Variable> variables, double timeStep, int[] watched) {
    this.graph = graph;
    this.variables = List.copyOf(variables);
    this.laws = List.copyOf(laws);
    this.timeStep = timeStep;
    owners = new int[laws.size()];
    Arrays.fill(owners, -1);
    for (int k = 0; k < variables.size(); k++) {
      owners[variables.get(k).input()] = k;
    }
    starts = graph.extract(variables.stream().mapToInt(Variable::start).toArray());
    nexts =
        graph.extract(IntStream.concat(Arrays.stream(changes()), Arrays.stream(watched)).toArray());
  }

  /**
   * Returns the dynamics of the kept variables, which must depend on no others. Each next state is
   * followed by the values that the watched nodes had in that step.
   *
   * @param extended a {@link Graph#duplicate} of the graph, which has those nodes
   */
  public Dynamics watching(BitSet kept, Graph extended, int[] watched) {
    return new Dynamics(
        extended, laws, kept.stream().mapToObj(variables::get).toList(), timeStep, watched);
  }

  public List<Variable> variables() {
    return variables;
  }

  public List<Law> laws() {
    return laws;
  }

  public double timeStep() {
    return timeStep;
  }

  /** The node of each variable's next value. */
  public int[] changes() {
    return variables.stream().mapToInt(Variable::change).toArray();
  }

  public int size() {
    return variables.size();
  }

  public String name(int variable) {
    return variables.get(variable).name();
  }

  /** The number of operations in a step. */
  public int operations() {
    return nexts.graph().size();
  }

  /** The variable that an input stands for; −1 for one that is drawn. */
  public int variableOf(int input) {
    return owners[input];
  }

  /** The variables that no draw reaches, which are the same on every path. */
  public BitSet seasonal() {
    BitSet calm = new BitSet();
    calm.set(0, size());
    for (int before = -1; before != calm.cardinality(); ) {
      before = calm.cardinality();
      BitSet random =
          graph.descendants(
              input -> input >= owners.length || owners[input] < 0 || !calm.get(owners[input]));
      for (int k = 0; k < size(); k++) {
        if (random.get(variables.get(k).start()) || random.get(variables.get(k).change())) {
          calm.clear(k);
        }
      }
    }
    return calm;
  }

  /**
   * What each step adds to a variable, if that is a constant, as it is for the time; otherwise 0.
   */
  public double increment(int variable) {
    Graph.Node next = graph.node(variables.get(variable).change());
    int inputNode = graph.input(variables.get(variable).input());
    int other = next.left() == inputNode ? next.right() : next.left();
    boolean adds =
        next.operator() == Operator.ADD && (next.left() == inputNode || next.right() == inputNode);
    boolean subtracts = next.operator() == Operator.SUBTRACT && next.left() == inputNode;
    return (adds || subtracts) && graph.isConstant(other)
        ? graph.node(other).value() * (adds ? 1 : -1)
        : 0;
  }

  /** The first state of the path with this seed. */
  public double[] start(long seed) {
    return checked(evaluate(starts, new double[0], input -> uniform(seed, input)), 0);
  }

  /** Returns the state of one fixed path after the given number of steps. */
  public double[] after(int steps) {
    double[] state = start(0);
    for (int step = 1; step <= steps; step++) {
      state = next(state, step);
    }
    return state;
  }

  /** The next state, for the draws of this seed. It need not be finite. */
  public double[] next(double[] state, long seed) {
    return evaluate(nexts, state, input -> uniform(seed, input));
  }

  /** Returns the next state of a numbered path, and refuses one that is not finite. */
  public double[] step(double[] state, long path, long step) {
    return checked(next(state, SplitMix.child(path, step)), step);
  }

  /**
   * The next state, with every draw at this quantile or at its mirror image, as the seed chooses.
   */
  public double[] kicked(double[] state, long seed, double quantile) {
    return evaluate(nexts, state, input -> uniform(seed, input) < 0.5 ? quantile : 1 - quantile);
  }

  private static double uniform(long seed, int input) {
    return Elementary.fraction(SplitMix.next(SplitMix.child(seed, input)));
  }

  /** Whether a comparison of draws alone has an outcome that lies in one draw's far tail. */
  boolean hasRareBranch(int[] roots) {
    return graph.ancestors(roots).stream()
        .filter(node -> graph.node(node).operator() == Operator.SIGN)
        .mapToObj(node -> graph.extract(new int[] {node}))
        .filter(sign -> Arrays.stream(sign.inputs()).allMatch(input -> variableOf(input) < 0))
        .anyMatch(sign -> Arrays.stream(sign.inputs()).anyMatch(input -> turnsInTail(sign, input)));
  }

  private boolean turnsInTail(Graph.Extract sign, int input) {
    return at(sign, input, RARE) != at(sign, input, LEAST)
        || at(sign, input, 1 - RARE) != at(sign, input, 1 - LEAST);
  }

  /** Evaluates a formula with one draw at a quantile, and the others at their medians. */
  private double at(Graph.Extract formula, int draw, double quantile) {
    return evaluate(formula, new double[0], input -> input == draw ? quantile : 0.5)[0];
  }

  private double[] checked(double[] state, long step) {
    for (int k = 0; k < size(); k++) {
      if (!Double.isFinite(state[k])) {
        throw escaped(k, state[k], step);
      }
    }
    return state;
  }

  StateOverflow escaped(int variable, double value, long step) {
    return timeStep > 0
        ? StateOverflow.atTime(name(variable), step * timeStep)
        : StateOverflow.atStep(name(variable), value, step);
  }

  private double[] evaluate(Graph.Extract formulas, double[] state, IntToDoubleFunction quantiles) {
    double[] inputs = new double[formulas.inputs().length];
    for (int i = 0; i < inputs.length; i++) {
      int input = formulas.inputs()[i];
      inputs[i] =
          owners[input] >= 0
              ? state[owners[input]]
              : laws.get(input).quantile(quantiles.applyAsDouble(input));
    }
    double[] values = new double[formulas.graph().size()];
    formulas.graph().evaluate(inputs, values);
    double[] results = new double[formulas.nodes().length];
    for (int k = 0; k < results.length; k++) {
      results[k] = values[formulas.nodes()[k]];
    }
    return results;
  }
}
