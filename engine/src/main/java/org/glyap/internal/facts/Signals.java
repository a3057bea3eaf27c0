package org.glyap.internal.facts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.model.Dynamics;
import org.glyap.internal.model.State;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.StatePath;
import org.glyap.internal.model.Variable;

/** The formulas through which some variables of a state act, whose values are followed in time. */
final class Signals {
  private static final int MOST = 24;

  /** Other draws are fixed at this quantile, which is off centre so that no term vanishes. */
  private static final double TYPICAL = 0.69;

  private static final int STEPS_TO_TYPICAL = 64;

  /** Steps the watched variables. Its paths watch the signals. */
  final Dynamics dynamics;

  final int count;

  private final Graph graph;
  private final int[] nodes;

  /** The watched variables must depend on no others. */
  Signals(State state, BitSet watched, Clock clock) {
    Dynamics whole = state.dynamics();
    StateFormulas written = state.written().copy();
    graph = written.graph();
    double[] usual = whole.path(0, clock).advance(STEPS_TO_TYPICAL).state();
    IntArrayList outputs = new IntArrayList(written.matrix().entries());
    IntArrayList changes = new IntArrayList();
    for (int k = 0; k < whole.size(); k++) {
      Variable variable = written.variables().get(k);
      (watched.get(k) ? changes : outputs)
          .addAll(IntArrayList.of(variable.change(), variable.noise()));
    }
    Map<Integer, Integer> fixed = new HashMap<>();
    for (int input = 0; input < whole.laws().size(); input++) {
      int k = whole.variableOf(input);
      if (k < 0 || !watched.get(k)) {
        fixed.put(
            input, graph.constant(k < 0 ? whole.laws().get(input).quantile(TYPICAL) : usual[k]));
      }
    }
    // A branch that the fixed values switch off still counts with its periodic terms and signs.
    changes.addAll(outputs);
    IntStream switches =
        graph.ancestors(changes.toIntArray()).stream()
            .filter(
                node ->
                    Algebra.isPeriodic(graph, node)
                        || graph.node(node).operator() == Operator.SIGN);
    int[] acting =
        graph.substitute(IntStream.concat(switches, outputs.intStream()).toArray(), fixed);
    BitSet bare = Algebra.beforeAnyPeriod(graph, acting);
    // An angle that is never wrapped, or the time, acts only through periodic functions.
    IntStream watchedNodes =
        watched.stream()
            .filter(k -> whole.increment(k) == 0)
            .map(k -> written.nodes()[k])
            .filter(bare::get);
    int[] all =
        IntStream.concat(watchedNodes, Arrays.stream(acting))
            .filter(node -> !graph.isConstant(node))
            .distinct()
            .toArray();
    count = Math.min(MOST, all.length);
    nodes = IntStream.range(0, count).map(i -> all[i * all.length / count]).toArray();
    dynamics = whole.watching(watched, graph, nodes);
  }

  /** Reads a signal from a path's last step. A signal that is undefined there counts as zero. */
  double value(StatePath path, int signal) {
    double value = path.get(dynamics.size() + signal);
    return Double.isFinite(value) ? value : 0;
  }

  /** Returns the name of a variable that a signal depends on. */
  String source(int signal) {
    BitSet needed = graph.ancestors(new int[] {nodes[signal]});
    return dynamics.variables().stream()
        .filter(variable -> needed.get(graph.input(variable.input())))
        .findFirst()
        .orElseThrow()
        .name();
  }
}
