package org.glyap.internal.model.continuous;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.model.Draft;
import org.glyap.internal.model.StateFormulas;

/**
 * Cuts a fixed step in two at a jump in the time, as formulas. Each part holds every jump at its
 * value in the middle of that part, so the scheme keeps its order. A step may hold one jump.
 */
final class StepCut {
  private final Graph graph;
  private final StateFormulas written;

  /** The input that stands for each jump in {@link #held}, by the jump's node. */
  private final Map<Integer, Integer> inputs = new LinkedHashMap<>();

  /** The formulas, with an input in place of each jump. */
  final StateFormulas held;

  StepCut(Draft draft, StateFormulas formulas) {
    graph = draft.graph;
    written = withoutMod(formulas);
    for (int node : written.forcing().stream().toArray()) {
      if (graph.node(node).operator() == Operator.SIGN
          || graph.node(node).operator() == Operator.FLOOR) {
        inputs.put(node, draft.variable(Normal.STANDARD));
      }
    }
    held = inputs.isEmpty() ? formulas : written.withRoots(hold(written.roots()));
  }

  /** Writes each remainder of the time through a floor, which holds all its jump. */
  private static StateFormulas withoutMod(StateFormulas formulas) {
    Graph graph = formulas.graph();
    int mod =
        formulas.forcing().stream()
            .filter(node -> graph.node(node).operator() == Operator.MOD)
            .findFirst()
            .orElse(-1);
    if (mod < 0) {
      return formulas;
    }
    Graph.Node node = graph.node(mod);
    int whole = graph.apply(Operator.FLOOR, graph.quotient(node.left(), node.right()));
    int rest = graph.difference(node.left(), graph.product(node.right(), whole));
    return withoutMod(
        formulas.withRoots(
            graph.copy(formulas.roots(), graph, other -> other == mod ? rest : Graph.KEEP)));
  }

  private int[] hold(int[] nodes) {
    return graph.copy(nodes, graph, node -> inputs.getOrDefault(node, Graph.KEEP));
  }

  boolean hasJumps() {
    return !inputs.isEmpty();
  }

  /** Maps each jump's input to its value some time after the step's beginning. */
  Map<Integer, Integer> jumpsAfter(int time) {
    int[] jumps = inputs.keySet().stream().mapToInt(node -> node).toArray();
    int[] later = graph.substitute(jumps, written.clocksAfter(time));
    Map<Integer, Integer> values = new HashMap<>();
    for (int input : inputs.values()) {
      values.put(graph.node(input).left(), later[values.size()]);
    }
    return values;
  }

  /** The time from the step's beginning to its jump, by linear interpolation; dt if it has none. */
  int firstPart(int dt) {
    Map<Integer, Integer> atEnd = jumpsAfter(graph.constant(0));
    atEnd.putAll(written.clocksAfter(dt));
    int share = graph.constant(1);
    for (int jump : inputs.keySet()) {
      int first = graph.node(jump).left();
      int fall = graph.difference(first, graph.substitute(hold(new int[] {first}), atEnd)[0]);
      if (graph.node(jump).operator() == Operator.SIGN) {
        share = sooner(share, graph.apply(Operator.ABS, first), graph.product(jump, fall));
      } else {
        int fraction = graph.difference(first, jump);
        share =
            sooner(
                sooner(share, fraction, fall),
                graph.difference(graph.constant(1), fraction),
                graph.times(-1, fall));
      }
    }
    return graph.product(share, dt);
  }

  /** The lesser of a share of the step, and that in which an approach covers a distance. */
  private int sooner(int share, int distance, int approach) {
    int positive = graph.apply(Operator.MAX, distance, graph.constant(Double.MIN_NORMAL));
    return graph.apply(
        Operator.MIN,
        share,
        graph.quotient(positive, graph.apply(Operator.MAX, positive, approach)));
  }
}
