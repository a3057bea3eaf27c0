package org.glyap.internal.model.recipe;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.glyap.internal.base.Spelling;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Derivative;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Variable;

/** The matrix by which a small change to a state grows. Both nearby paths feel the same draws. */
final class Jacobians {

  private Jacobians() {}

  /**
   * Returns the state, with the derivative of the first d variables' changes by those variables as
   * its matrix.
   */
  static StateFormulas of(StateFormulas state, int d) {
    Graph graph = state.graph();
    List<Variable> moving = state.variables().subList(0, d);
    if (state.continuous()) {
      requireContinuous(state, moving);
    }
    int[] changes = moving.stream().mapToInt(Variable::change).toArray();
    int[] entries = Derivative.jacobian(graph, changes, Arrays.copyOf(state.nodes(), d));
    return new StateFormulas(
        state.matrix().with(d, entries), state.variables(), state.continuous(), false);
  }

  /**
   * Refuses a rate that jumps. Nearby paths cross a jump at different times, which parts them in a
   * way that no derivative shows.
   */
  private static void requireContinuous(StateFormulas state, List<Variable> moving) {
    Graph graph = state.graph();
    BitSet moved = StateFormulas.dependents(graph, moving);
    List<Range> ranges = state.matrix().ranges();
    BitSet bare = Algebra.beforeAnyPeriod(graph, state.roots());
    BitSet jumping = new BitSet();
    for (int number : moved.stream().toArray()) {
      Graph.Node node = graph.node(number);
      if (node.operator().arity() > 0) {
        boolean wraps =
            node.operator() == Operator.ATAN2
                && bare.get(number)
                && ranges.get(node.right()).low().sign() < 0
                && Range.mayCrossCut(ranges.get(node.left()), ranges.get(node.right()));
        jumping.set(
            number,
            wraps
                || node.operator().jumps()
                || jumping.get(node.left())
                || jumping.get(node.right()));
      }
    }
    for (Variable variable : moving) {
      if (jumping.get(variable.change()) || jumping.get(variable.noise())) {
        throw new IllegalArgumentException(
            Spelling.quote(variable.name())
                + ": its rate may jump as the state changes, and then it has no Jacobian; write a"
                + " kink with abs, min or max, and smooth a jump with tanh");
      }
    }
  }
}
