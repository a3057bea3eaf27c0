package org.glyap.internal.model.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Derivative;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.math.law.Rule;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Variable;

/**
 * The moment equations of a drift that is linear in independent Ornstein–Uhlenbeck processes, in
 * Hermite polynomials of those, written at their roots. Only a linear drift can hide nothing
 * between the roots.
 *
 * @param laws the stationary law of each process
 * @param times their correlation times
 */
record HermiteHierarchy(StateFormulas written, Diffusion white, List<Normal> laws, double[] times) {
  /** The levels for which there are Gauss–Hermite rules. */
  private static final int LEVELS = 7;

  /** Returns the hierarchy, if the drift is linear in such processes. It may add to the graph. */
  static Optional<HermiteHierarchy> of(StateFormulas written, Diffusion white) {
    Graph graph = written.graph();
    double[] degrees = Algebra.degrees(graph);
    if (Arrays.stream(written.roots()).anyMatch(node -> degrees[node] > 1)) {
      return Optional.empty();
    }
    List<Normal> laws = new ArrayList<>();
    double[] times = new double[written.variables().size()];
    for (Variable process : written.variables()) {
      int[] rate = {process.change()};
      int slope = Derivative.of(graph, rate, graph.input(process.input()))[0];
      int atZero = graph.substitute(rate, Map.of(process.input(), graph.constant(0)))[0];
      if (!IntStream.of(slope, atZero, process.noise()).allMatch(graph::isConstant)
          || graph.node(slope).value() >= 0) {
        return Optional.empty();
      }
      double time = -1 / graph.node(slope).value();
      times[laws.size()] = time;
      double deviation = Math.abs(graph.node(process.noise()).value()) * Math.sqrt(time / 2);
      laws.add(new Normal(time * graph.node(atZero).value(), deviation));
    }
    return Optional.of(new HermiteHierarchy(written, white, laws, times));
  }

  private static int nodes(int level) {
    return 6 + 3 * level;
  }

  double states(int level) {
    return level < LEVELS ? StrictMath.pow(nodes(level), times.length) : Double.POSITIVE_INFINITY;
  }

  Equation.Coupled coupled(int level) {
    Rule rule = Normal.STANDARD.rule(nodes(level));
    int n = rule.size();
    int count = (int) states(level);
    double[] relaxation = relaxation(rule);
    List<Diffusion> states = new ArrayList<>();
    double[] rates = new double[count * count];
    for (int from = 0; from < count; from++) {
      double[] inputs = new double[written.matrix().laws().size()];
      for (int process = 0, stride = 1; process < times.length; process++, stride *= n) {
        int node = from / stride % n;
        Normal law = laws.get(process);
        inputs[written.variables().get(process).input()] =
            law.mean() + law.deviation() * rule.nodes()[node];
        for (int other = 0; other < n; other++) {
          rates[from * count + from + (other - node) * stride] +=
              relaxation[node * n + other] / times[process];
        }
      }
      states.add(frozen(inputs));
    }
    return new Equation.Coupled(states, rates);
  }

  /** The equation with the processes held at these values. */
  private Diffusion frozen(double[] inputs) {
    double[] drift =
        written.graph().extract(written.matrix().entries()).evaluate(input -> inputs[input]);
    double[] entries = white.matrices().entries();
    System.arraycopy(drift, 0, entries, 0, drift.length);
    return white.with(new Matrices(white.dimension(), entries));
  }

  /** The symmetric matrix under which the k-th Hermite function decays at the rate k. */
  private static double[] relaxation(Rule rule) {
    int n = rule.size();
    double[] matrix = new double[n * n];
    double[] before = new double[n];
    double[] function = Arrays.stream(rule.weights()).map(Math::sqrt).toArray();
    for (int k = 1; k < n; k++) {
      double[] next = new double[n];
      for (int i = 0; i < n; i++) {
        next[i] = (rule.nodes()[i] * function[i] - Math.sqrt(k - 1) * before[i]) / Math.sqrt(k);
      }
      for (int e = 0; e < matrix.length; e++) {
        matrix[e] -= k * next[e / n] * next[e % n];
      }
      before = function;
      function = next;
    }
    return matrix;
  }
}
