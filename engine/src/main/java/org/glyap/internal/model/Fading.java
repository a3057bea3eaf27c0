package org.glyap.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glyap.internal.math.formula.Conditions;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;

/**
 * The variables that may fade to zero together, where the matrix has a kink. The matrix then
 * depends on their ratios, which an underflow would lose. So close to zero a state moves alike at
 * every scale, and is scaled up before that happens.
 */
public final class Fading {
  /** The variables are multiplied by {@link #LIFT} when all are below this. */
  public static final double FADED = 0x1p-300;

  public static final double LIFT = 0x1p100;

  private Fading() {}

  /** The indices of those variables; none if no kink lies at a state that is at rest at zero. */
  public static BitSet variables(StateFormulas formulas) {
    int[] signs =
        formulas.graph().ancestors(formulas.matrix().entries()).stream()
            .filter(node -> formulas.graph().node(node).operator() == Operator.SIGN)
            .toArray();
    BitSet fading = new BitSet();
    if (signs.length == 0) {
      return fading;
    }
    StateFormulas written = formulas.copy();
    BitSet resting = new BitSet();
    resting.set(0, written.variables().size());
    for (int[] driven = driven(written, resting);
        driven.length > 0;
        driven = driven(written, resting)) {
      Arrays.stream(driven).forEach(resting::clear);
    }
    int[] atRest = atZero(written, resting, signs);
    int[] sources =
        IntStream.range(0, signs.length)
            .filter(i -> written.graph().is(atRest[i], 0))
            .map(i -> signs[i])
            .toArray();
    // A variable that only multiplies the others need not fade with them.
    while (sources.length > 0) {
      BitSet needed = written.graph().ancestors(sources);
      int[] nodes = written.nodes();
      resting.stream().filter(k -> needed.get(nodes[k])).forEach(fading::set);
      sources =
          Arrays.stream(driven(written, fading))
              .flatMap(
                  k ->
                      IntStream.of(
                          written.variables().get(k).change(), written.variables().get(k).noise()))
              .toArray();
    }
    return fading;
  }

  /** Those of some variables that move, though they are all zero. */
  private static int[] driven(StateFormulas written, BitSet zero) {
    int[] changes =
        atZero(written, zero, written.variables().stream().mapToInt(Variable::change).toArray());
    int[] noises =
        atZero(written, zero, written.variables().stream().mapToInt(Variable::noise).toArray());
    return zero.stream()
        .filter(k -> !written.graph().is(changes[k], 0) || !written.graph().is(noises[k], 0))
        .toArray();
  }

  private static int[] atZero(StateFormulas written, BitSet zero, int[] nodes) {
    Map<Integer, Integer> values = new HashMap<>();
    zero.stream()
        .forEach(k -> values.put(written.variables().get(k).input(), written.graph().constant(0)));
    return written.graph().substitute(nodes, values);
  }

  /** Returns a step that also lifts the fading variables. It adds to the formulas' graph. */
  static Dynamics lifted(StateFormulas written, Dynamics dynamics) {
    BitSet fading = variables(written);
    if (fading.isEmpty()) {
      return dynamics;
    }
    Graph graph = written.graph();
    List<Variable> variables = new ArrayList<>(dynamics.variables());
    int largest =
        fading.stream()
            .map(k -> graph.apply(Operator.ABS, variables.get(k).change()))
            .reduce((x, y) -> graph.apply(Operator.MAX, x, y))
            .orElseThrow();
    int factor =
        graph.plus(1, graph.times(LIFT, Conditions.less(graph, largest, graph.constant(FADED))));
    fading.stream()
        .forEach(
            k ->
                variables.set(
                    k,
                    variables
                        .get(k)
                        .with(
                            variables.get(k).start(),
                            graph.product(factor, variables.get(k).change()))));
    return new Dynamics(graph, dynamics.laws(), variables, dynamics.timeStep());
  }
}
