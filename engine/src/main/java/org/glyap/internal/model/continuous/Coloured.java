package org.glyap.internal.model.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.glyap.internal.formula.Algebra;
import org.glyap.internal.formula.Definitions;
import org.glyap.internal.formula.Graph;
import org.glyap.internal.formula.Operator;
import org.glyap.internal.formula.Parser;
import org.glyap.internal.law.Normal;
import org.glyap.internal.law.Rule;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.Draft;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.numeric.Matrices;
import org.glyap.internal.text.Require;
import org.glyap.internal.text.Spelling;

/**
 * A linear equation whose drift is a function of independent Ornstein–Uhlenbeck processes.
 *
 * @param drift each variable has the stationary law of its process
 * @param names those of the processes
 * @param times their correlation times
 * @param white the rest of the equation
 */
public record Coloured(
    Formulas drift, List<String> names, double[] times, Diffusion white, boolean complex)
    implements Equation {
  /** The degree of the series for a step's exponential, whose error is then of order dt⁴. */
  private static final int DEGREE = 4;

  /** The levels for which there are Gauss–Hermite rules. */
  private static final int LEVELS = 7;

  /** One process: its stationary law, and its correlation time. */
  public record Process(Normal law, double time) {
    /** Reads {@code ou(sd, tau)}. */
    public static Process parse(String text, Definitions names) {
      Graph graph = names.graph();
      Parser.Call call = Parser.call(text, graph, names::node);
      if (!call.name().equals("ou")
          || call.arguments().size() != 2
          || !call.arguments().stream().allMatch(graph::isConstant)) {
        throw new IllegalArgumentException(
            Spelling.quote(text) + " should have the form ou(sd, tau), with two constants");
      }
      return new Process(
          new Normal(
              0, Require.nonNegative("ou's sd", graph.node(call.arguments().get(0)).value())),
          Require.positive("ou's tau", graph.node(call.arguments().get(1)).value()));
    }
  }

  private double deviation(int process) {
    return ((Normal) drift.laws().get(process)).deviation();
  }

  /** The equation with the processes held at these values. */
  private Diffusion frozen(double[] values) {
    double[] own = drift.matrix(values, (node, value) -> value);
    Matrices.requireFinite(own, dimension(), values);
    double[] entries = white.matrices().entries();
    for (int e = 0; e < own.length; e++) {
      entries[e] += own[e];
    }
    return new Diffusion(new Matrices(dimension(), entries), false);
  }

  @Override
  public double timeStep(double q) {
    double pace = 0;
    double forgetting = 0;
    for (int process = 0; process < times.length; process++) {
      forgetting = Math.max(forgetting, 4 / times[process]);
      for (int side = -2; side <= 2; side++) {
        double[] values = new double[times.length];
        values[process] = side * deviation(process);
        pace = Math.max(pace, frozen(values).pace(q));
      }
    }
    return 1 / (pace + forgetting);
  }

  /** The flow, any white noise and the exact steps of the processes take turns. */
  @Override
  public Model steps(double dt) {
    int d = dimension();
    Formulas own = drift.copy();
    Draft draft = new Draft(own.graph(), own.laws());
    Graph graph = draft.graph;
    for (int process = 0; process < times.length; process++) {
      double kick = deviation(process) * Math.sqrt(-StrictMath.expm1(-2 * dt / times[process]));
      int value = graph.input(process);
      int draw = draft.variable(Normal.STANDARD);
      draft.carry(
          names.get(process),
          value,
          graph.times(deviation(process), draw),
          graph.apply(
              Operator.ADD,
              graph.times(StrictMath.exp(-dt / times[process]), value),
              graph.times(kick, draw)));
    }
    int[] step = exponential(draft, own.entries(), dt);
    for (FiniteSet factor : white.noise().isEmpty() ? List.<FiniteSet>of() : white.factors(dt)) {
      List<int[]> kicks = factor.matrices().list().stream().map(draft::constants).toList();
      step = draft.product(draft.chosen(draft.variable(factor.laws().get(0)), kicks), step, d);
    }
    return draft.model(d, step, complex);
  }

  /** The trace is taken out first, since it may be large and does not limit the time step. */
  private int[] exponential(Draft draft, int[] matrix, double dt) {
    int d = dimension();
    Graph graph = draft.graph;
    int trace =
        IntStream.range(0, d)
            .map(i -> matrix[i * d + i])
            .reduce((x, y) -> graph.apply(Operator.ADD, x, y))
            .orElseThrow();
    int mean = graph.times(1.0 / d, trace);
    int[] rest = new int[d * d];
    Arrays.setAll(
        rest, e -> e % (d + 1) == 0 ? graph.apply(Operator.SUBTRACT, matrix[e], mean) : matrix[e]);
    int[] sum = draft.constants(Dense.identity(d));
    for (int term = DEGREE; term >= 1; term--) {
      int[] product = draft.product(rest, sum, d);
      double factor = dt / term;
      Arrays.setAll(
          sum, e -> graph.plus(e % (d + 1) == 0 ? 1 : 0, graph.times(factor, product[e])));
    }
    int growth = graph.apply(Operator.EXP, graph.times(dt, mean));
    return Arrays.stream(sum).map(entry -> graph.apply(Operator.MULTIPLY, growth, entry)).toArray();
  }

  private static int nodes(int level) {
    return 6 + 3 * level;
  }

  /** Only a drift that is linear in the processes can hide nothing between the nodes. */
  @Override
  public double states(int level) {
    double[] degrees =
        Algebra.degrees(
            drift.graph(),
            node -> drift.graph().node(node).operator() == Operator.INPUT ? 1 : Double.NaN);
    return level < LEVELS && Arrays.stream(drift.entries()).allMatch(entry -> degrees[entry] <= 1)
        ? StrictMath.pow(nodes(level), times.length)
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean isTruncated() {
    return true;
  }

  /** The hierarchy of moments in Hermite polynomials, written at their roots. */
  @Override
  public Coupled coupled(int level) {
    Rule rule = Normal.STANDARD.rule(nodes(level));
    int n = rule.size();
    int count = (int) states(level);
    double[] relaxation = relaxation(rule);
    List<Diffusion> states = new ArrayList<>();
    double[] rates = new double[count * count];
    for (int from = 0; from < count; from++) {
      double[] values = new double[times.length];
      for (int process = 0, stride = 1; process < times.length; process++, stride *= n) {
        int node = from / stride % n;
        values[process] = deviation(process) * rule.nodes()[node];
        for (int other = 0; other < n; other++) {
          rates[from * count + from + (other - node) * stride] +=
              relaxation[node * n + other] / times[process];
        }
      }
      states.add(frozen(values));
    }
    return new Coupled(states, rates);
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

  @Override
  public int dimension() {
    return drift.d();
  }

  @Override
  public Set<Trait> traits() {
    return complex ? EnumSet.of(Trait.RESOLVED, Trait.COMPLEX) : EnumSet.of(Trait.RESOLVED);
  }
}
