package org.glyap.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.formula.BlockProgram;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.law.Law;
import org.jspecify.annotations.Nullable;

/**
 * How the variables that a path carries begin and step. A {@link StatePath} follows them.
 * Immutable.
 */
public final class Dynamics implements Serializable {
  /** A usual run meets a branch of this chance only a few times. */
  private static final double RARE = 1e-6;

  /**
   * A branch that moves the state may lead to a lasting regime, which many paths must try to find.
   */
  private static final double RARE_FOR_STATE = 1e-4;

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

  /** The inputs that a step draws. */
  private final int[] drawn;

  private transient @Nullable BlockProgram program;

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
    drawn = Arrays.stream(nexts.inputs()).filter(input -> owners[input] < 0).toArray();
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
    return variables.get(variable).increment(graph);
  }

  /** The first state of the path with this seed. */
  public double[] start(long seed) {
    double[] state = evaluate(starts, new double[0], input -> fraction(seed, input));
    for (int k = 0; k < size(); k++) {
      if (!Double.isFinite(state[k])) {
        throw escaped(k, state[k], 0);
      }
    }
    return state;
  }

  /** The path with this seed, at its start. */
  public StatePath path(long seed, Clock clock) {
    return new StatePath(this, start(seed), seed, clock);
  }

  /**
   * Takes a step of the path with the seed 0 by the graph's own arithmetic, which no compiler
   * reorders. A snapshot's fingerprint rests on these bits.
   */
  double[] referenceStep(double[] state, int step) {
    return evaluate(nexts, state, input -> fraction(SplitMix.child(0, step), input));
  }

  /** The step, from a block of the state and one of the draws. */
  BlockProgram program() {
    BlockProgram compiled = program;
    if (compiled == null) {
      Graph step = nexts.graph();
      int[] nodes = new int[owners.length];
      Arrays.fill(nodes, -1);
      IntStream.range(0, nexts.inputs().length)
          .forEach(i -> nodes[nexts.inputs()[i]] = step.input(i));
      List<int[]> read =
          List.of(
              variables.stream().mapToInt(variable -> nodes[variable.input()]).toArray(),
              Arrays.stream(drawn).map(input -> nodes[input]).toArray());
      compiled = new BlockProgram(step, read, List.of(nexts.nodes()), 1);
      program = compiled;
    }
    return compiled;
  }

  /** The number of draws in a step. */
  int draws() {
    return drawn.length;
  }

  double quantile(int draw, double probability) {
    return laws.get(drawn[draw]).quantile(probability);
  }

  /** The uniform number behind one of a step's draws. */
  double uniform(long seed, int draw) {
    return fraction(seed, drawn[draw]);
  }

  private static double fraction(long seed, int input) {
    return Elementary.fraction(SplitMix.next(SplitMix.child(seed, input)));
  }

  /** Whether a comparison of draws alone has an outcome that lies in one draw's far tail. */
  boolean hasRareBranch(int[] roots) {
    int[] changes = variables.stream().mapToInt(Variable::change).toArray();
    return hasBranchBelow(RARE, roots) || hasBranchBelow(RARE_FOR_STATE, changes);
  }

  private boolean hasBranchBelow(double chance, int[] roots) {
    return graph.ancestors(roots).stream()
        .filter(node -> graph.node(node).operator() == Operator.SIGN)
        .mapToObj(node -> graph.extract(new int[] {node}))
        .filter(sign -> Arrays.stream(sign.inputs()).allMatch(input -> variableOf(input) < 0))
        .anyMatch(
            sign ->
                Arrays.stream(sign.inputs()).anyMatch(input -> turnsInTail(sign, input, chance)));
  }

  private boolean turnsInTail(Graph.Extract sign, int input, double chance) {
    return at(sign, input, chance) != at(sign, input, LEAST)
        || at(sign, input, 1 - chance) != at(sign, input, 1 - LEAST);
  }

  /** Evaluates a formula with one draw at a quantile, and the others at their medians. */
  private double at(Graph.Extract formula, int draw, double quantile) {
    return evaluate(formula, new double[0], input -> input == draw ? quantile : 0.5)[0];
  }

  StateOverflow escaped(int variable, double value, long step) {
    return timeStep > 0
        ? StateOverflow.atFixedStep(name(variable), step * timeStep, timeStep)
        : StateOverflow.atStep(name(variable), value, step);
  }

  private double[] evaluate(Graph.Extract formulas, double[] state, IntToDoubleFunction quantiles) {
    return formulas.evaluate(
        input ->
            owners[input] >= 0
                ? state[owners[input]]
                : laws.get(input).quantile(quantiles.applyAsDouble(input)));
  }
}
