package org.glyap.internal.facts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.law.Angle;
import org.glyap.internal.math.law.Continuous;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.model.Formulas;

/** Finds the variables that could hide a rare event, and which must be searched together. */
final class VariableGroups {
  /** Rare values can matter only in combination, so a few are searched as one group. */
  private static final int MOST_JOINED = 8;

  private final int[] parents;

  private VariableGroups(int size) {
    parents = IntStream.range(0, size).toArray();
  }

  /** Variables share a group if they meet inside a function that is no polynomial. */
  static List<int[]> of(Formulas formulas, double q) {
    Graph graph = formulas.graph();
    VariableGroups sets = new VariableGroups(graph.size());
    BitSet inside = new BitSet();
    for (int i = graph.size() - 1; i >= 0; i--) {
      Graph.Node node = graph.node(i);
      if (node.operator().arity() == 0
          || !(inside.get(i) || !(Algebra.isPolynomial(graph, i) || formulas.isHarmonic(i)))) {
        continue;
      }
      boolean numerator = node.operator() == Operator.DIVIDE && !inside.get(i);
      for (int operand : new int[] {numerator ? node.right() : node.left(), node.right()}) {
        if (!graph.isConstant(operand)) {
          inside.set(operand);
          sets.join(i, operand);
        }
      }
    }
    double[] degrees = formulas.degrees();
    IntArrayList suspect = new IntArrayList();
    IntArrayList rare = new IntArrayList();
    for (int i = 0; i < graph.size(); i++) {
      if (graph.node(i).operator() == Operator.INPUT) {
        Law law = formulas.laws().get(graph.node(i).left());
        double degree = degrees[graph.node(i).left()];
        if (inside.get(i)
            || (degree > Formulas.HIGHEST_DEGREE && law instanceof Continuous)
            || !law.isTame(degree * Math.max(q, 0.01))
            || (q < 0
                && law instanceof Continuous
                && canShrink(formulas, graph.node(i).left(), -q * degree))) {
          suspect.add(i);
        }
        if (law instanceof Discrete && !law.isTame(1) && rare.size() < MOST_JOINED) {
          rare.add(i);
          sets.join(rare.getInt(0), i);
        }
      }
    }
    Map<Integer, IntArrayList> groups = new LinkedHashMap<>();
    for (int input : suspect) {
      groups
          .computeIfAbsent(sets.root(input), key -> new IntArrayList())
          .add(graph.node(input).left());
    }
    return groups.values().stream().map(IntArrayList::toIntArray).toList();
  }

  /**
   * Whether rare values of one variable may make the whole matrix small, as a negative order
   * weighs.
   */
  private static boolean canShrink(Formulas formulas, int variable, double power) {
    Law law = formulas.laws().get(variable);
    if (law.low() == 0 && !law.isTame(power)) {
      return true;
    }
    Graph graph = formulas.graph();
    BitSet moved = graph.descendants(input -> input == variable);
    return !(law instanceof Angle)
        && Arrays.stream(formulas.entries())
            .allMatch(entry -> moved.get(entry) || graph.is(entry, 0));
  }

  private int root(int node) {
    int root = node;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  private void join(int first, int second) {
    parents[root(first)] = root(second);
  }
}
