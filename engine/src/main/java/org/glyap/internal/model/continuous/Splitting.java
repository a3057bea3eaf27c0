package org.glyap.internal.model.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glyap.internal.math.formula.Derivative;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.model.Draft;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Variable;

/**
 * Time steps of a flow, as formulas. The rates act alone, and then each noise (Ninomiya and
 * Victoir, 2008). The noises come in a symmetric order, so that the weak error is of order dt².
 */
final class Splitting {
  private final Draft draft;
  private final Graph graph;
  private final StateFormulas written;
  private final boolean tangent;
  private final boolean centred;
  private final RungeKutta path;

  /**
   * Writes the step on the draft's graph.
   *
   * @param tangent whether the vector is a small change of the state, and so feels its noise
   * @param vector may be empty, for a step of the state alone
   * @param dt a node
   * @param count the steps to write, one after another
   * @param centred whether the noise acts in the middle of a step. Otherwise it acts at the end,
   *     which costs half as much and changes only the two ends of a long path.
   */
  Splitting(
      Draft draft,
      StateFormulas formulas,
      boolean tangent,
      int[] vector,
      int dt,
      int count,
      boolean centred) {
    this.centred = centred;
    this.draft = draft;
    graph = draft.graph;
    this.tangent = tangent;
    StepCut cut = new StepCut(draft, formulas);
    written = cut.held;
    path = new RungeKutta(draft, written.variables(), Domain.of(formulas), vector);
    for (int step = 0; step < count; step++) {
      if (cut.hasJumps()) {

        int first = path.at(path.state, new int[] {cut.firstPart(dt)})[0];
        int begun = graph.times(step, dt);
        path.given = cut.jumpsAfter(graph.sum(begun, graph.times(0.5, first)));
        advance(first);
        path.given = cut.jumpsAfter(graph.sum(begun, graph.times(0.5, graph.sum(first, dt))));
        advance(graph.difference(dt, first));
      } else {
        advance(dt);
      }
    }
    // A clock must count whole steps, or its season would not be found.
    Map<Integer, Integer> clocks = written.clocksAfter(graph.times(count, dt));
    Arrays.setAll(
        path.state, k -> clocks.getOrDefault(written.variables().get(k).input(), path.state[k]));
  }

  private void advance(int dt) {
    List<Variable> variables = written.variables();
    int[] rates = variables.stream().mapToInt(Variable::change).toArray();
    boolean halved = centred && variables.stream().anyMatch(this::isNoisy);
    path.advance(rates, written.matrix().entries(), halved ? graph.times(0.5, dt) : dt);
    List<Variable> kicked = variables.stream().filter(each -> tangent || isNoisy(each)).toList();
    BitSet moved = StateFormulas.dependents(graph, kicked);
    List<Integer> additive = new ArrayList<>();
    List<Integer> outer = new ArrayList<>();
    for (int k = 0; k < variables.size(); k++) {
      if (isNoisy(variables.get(k))) {
        (moved.get(variables.get(k).noise()) ? outer : additive).add(k);
      }
    }
    // Additive noises commute, so they all go in the middle.
    List<Integer> middle =
        additive.isEmpty() && !outer.isEmpty()
            ? List.of(outer.remove(outer.size() - 1))
            : List.of();
    outer.forEach(k -> kick(k, graph.times(0.5, dt)));
    middle.forEach(k -> kick(k, dt));
    additive.forEach(k -> path.shift(k, variables.get(k).noise(), increment(dt)));
    Collections.reverse(outer);
    outer.forEach(k -> kick(k, graph.times(0.5, dt)));
    if (halved) {
      path.advance(rates, written.matrix().entries(), graph.times(0.5, dt));
    }
  }

  private boolean isNoisy(Variable variable) {
    return !graph.is(variable.noise(), 0);
  }

  /** Moves one variable along its noise, as far as its Wiener process goes in some time. */
  private void kick(int k, int time) {
    int d = path.vector.length;
    int noise = written.variables().get(k).noise();
    int[] rates = draft.constants(new double[written.variables().size()]);
    rates[k] = noise;
    int[] matrix = draft.constants(new double[d * d]);
    if (tangent && k < d) {
      int[] slopes =
          Derivative.jacobian(graph, new int[] {noise}, Arrays.copyOf(written.nodes(), d));
      System.arraycopy(slopes, 0, matrix, k * d, d);
    }
    path.advance(rates, matrix, increment(time));
  }

  private int increment(int time) {
    return graph.product(graph.apply(Operator.SQRT, time), draft.variable(Normal.STANDARD));
  }

  /** The variables, with their next values as their changes. */
  List<Variable> variables() {
    return IntStream.range(0, path.state.length)
        .mapToObj(
            k -> written.variables().get(k).with(written.variables().get(k).start(), path.state[k]))
        .toList();
  }

  int[] image() {
    return path.image();
  }
}
