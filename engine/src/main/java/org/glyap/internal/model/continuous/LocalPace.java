package org.glyap.internal.model.continuous;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.math.formula.Derivative;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.model.Draft;
import org.glyap.internal.model.Dynamics;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.StatePath;
import org.glyap.internal.model.Variable;

/**
 * Takes steps of any length along a flow, and tells how fast it changed in the last one. Not
 * thread-safe.
 */
final class LocalPace {
  /** The functions whose argument is a phase or an exponent, and so has no unit. */
  private static final Set<Operator> PHASES =
      EnumSet.of(
          Operator.SIN,
          Operator.COS,
          Operator.TAN,
          Operator.EXP,
          Operator.TANH,
          Operator.FLOOR,
          Operator.MOD);

  /** Scaling is exact, and only has to keep a step within the range of doubles. */
  private static final double SCALING_SHARE = 0.01;

  private final Graph graph;
  private final int n;
  private final IntArrayList watched = new IntArrayList();

  /** The path, whose last variable is the length of its next step. */
  final StatePath path;

  private final Radius ofRates;
  private final Radius ofNoise;
  private final Radius ofDrift;
  private final int scaling;
  private final int phaseSpeed;
  private final boolean hasEnd;

  /** Takes formulas on a graph that may be added to. */
  LocalPace(StateFormulas written, Clock clock) {
    graph = written.graph();
    n = written.variables().size();
    int d = written.matrix().d();
    int[] rates = written.variables().stream().mapToInt(Variable::change).toArray();
    int[] noises = written.variables().stream().mapToInt(Variable::noise).toArray();
    int mean = RungeKutta.meanDiagonal(graph, written.matrix().entries(), d);
    ofRates = new Radius(Derivative.jacobian(graph, rates, written.nodes()), n);
    ofNoise = new Radius(Derivative.jacobian(graph, noises, written.nodes()), n);
    ofDrift = new Radius(RungeKutta.lessDiagonal(graph, written.matrix().entries(), d, mean), d);
    scaling = watch(mean);
    hasEnd = Domain.of(written).stream().anyMatch(Domain::hasEnd);
    phaseSpeed = watch(phaseSpeed(written, rates, noises));
    // The length of a step is one more variable, which the caller sets.
    Draft draft = new Draft(graph, written.matrix().laws());
    int dt = draft.variable(Normal.STANDARD);
    List<Variable> variables =
        new ArrayList<>(new Splitting(draft, written, false, new int[0], dt, 1, false).variables());
    variables.add(
        new Variable("dt", graph.node(dt).left(), graph.constant(0), dt, graph.constant(0)));
    BitSet all = new BitSet();
    all.set(0, n + 1);
    path =
        new Dynamics(graph, draft.laws(), variables, 1)
            .watching(all, graph, watched.toIntArray())
            .path(0, clock);
  }

  /** The place of a node's value, in the path. */
  private int watch(int node) {
    watched.add(node);
    return n + watched.size();
  }

  private int phaseSpeed(StateFormulas written, int[] rates, int[] noises) {
    int[] functions =
        graph.ancestors(written.roots()).stream()
            .filter(node -> PHASES.contains(graph.node(node).operator()))
            .toArray();
    int[] phases = Arrays.stream(functions).map(this::phase).toArray();
    int[] drifts = new int[phases.length];
    Arrays.fill(drifts, graph.constant(0));
    int[] diffusions = drifts.clone();
    int[] slopes = Derivative.jacobian(graph, phases, written.nodes());
    for (int e = 0; e < slopes.length; e++) {
      if (!graph.is(slopes[e], 0)) {
        int kick = graph.product(slopes[e], noises[e % n]);
        drifts[e / n] = graph.sum(drifts[e / n], graph.product(slopes[e], rates[e % n]));
        diffusions[e / n] = graph.sum(diffusions[e / n], graph.product(kick, kick));
      }
    }
    int fastest = graph.constant(0);
    for (int i = 0; i < phases.length; i++) {
      int active = activity(functions[i]);
      int speed = graph.sum(graph.apply(Operator.ABS, drifts[i]), diffusions[i]);
      fastest = graph.apply(Operator.MAX, fastest, graph.product(active, speed));
    }
    return fastest;
  }

  /** A function's argument, in radians. */
  private int phase(int function) {
    Graph.Node node = graph.node(function);
    return switch (node.operator()) {
      case MOD -> graph.times(2 * Math.PI, graph.quotient(node.left(), node.right()));
      case FLOOR -> graph.times(2 * Math.PI, node.left());
      default -> node.left();
    };
  }

  /** An exponential that has died away no longer changes, however fast its argument does. */
  private int activity(int function) {
    return switch (graph.node(function).operator()) {
      case EXP -> graph.apply(Operator.MIN, function, graph.constant(1));
      case TANH -> graph.difference(graph.constant(1), graph.product(function, function));
      default -> graph.constant(1);
    };
  }

  /** Takes a step, and returns a variable that is then not finite; −1 if there is none. */
  int step(double dt) {
    path.set(n, dt);
    return path.tryStep();
  }

  double pace() {
    double ofOthers = Math.max(Math.max(ofRates.value(), ofDrift.value()), path.get(phaseSpeed));
    double noise = Math.pow(ofNoise.value(), 2);
    // A root is steep at the end of its domain, but a mirrored step need not resolve that.
    double pace =
        ofOthers
            + (hasEnd ? Math.min(noise, ofOthers) : noise)
            + SCALING_SHARE * Math.abs(scaling());
    // A root has no slope at zero, where a path stays for no time.
    return Double.isFinite(pace) ? pace : 0;
  }

  double scaling() {
    return path.get(scaling);
  }

  /** Adds the magnitude of each entry of the drift, without its scaling, to a sum. */
  void addSizes(double[] sums) {
    for (int i = 0; i < ofDrift.places.length; i++) {
      sums[ofDrift.places[i]] += Math.abs(path.get(ofDrift.sources[i]));
    }
  }

  /** The drift, without its scaling. */
  double[] drift() {
    double[] drift = new double[ofDrift.vector.length * ofDrift.vector.length];
    for (int i = 0; i < ofDrift.places.length; i++) {
      drift[ofDrift.places[i]] = path.get(ofDrift.sources[i]);
    }
    return drift;
  }

  /**
   * The spectral radius of a matrix's magnitudes, by a power iteration that goes on from step to
   * step.
   */
  private final class Radius {
    private static final int LEAST_ITERATIONS = 4;

    /** Each halves the error from variables in unlike units, so this many cover all doubles. */
    private static final int MOST_ITERATIONS = 2048;

    /** While that error lasts, an iteration leaves under this share of the estimate. */
    private static final double FALLING = 0.9;

    private final int[] places;
    private final int[] sources;
    private final double[] vector;

    Radius(int[] entries, int size) {
      places = IntStream.range(0, entries.length).filter(e -> !graph.is(entries[e], 0)).toArray();
      sources = Arrays.stream(places).map(e -> watch(entries[e])).toArray();
      vector = new double[size];
      Arrays.fill(vector, 1.0 / size);
    }

    double value() {
      double radius = 0;
      double before = 0;
      for (int iteration = 0;
          iteration < (radius < FALLING * before ? MOST_ITERATIONS : LEAST_ITERATIONS);
          iteration++) {
        before = radius;
        double[] image = new double[vector.length];
        radius = 0;
        for (int i = 0; i < places.length; i++) {
          double term = Math.abs(path.get(sources[i])) * vector[places[i] % vector.length];
          image[places[i] / vector.length] += term;
          radius += term;
        }
        // Half of the old vector stays, or an oscillator's would never settle.
        for (int i = 0; radius > 0 && Double.isFinite(radius) && i < vector.length; i++) {
          vector[i] = Math.max(Double.MIN_NORMAL, (vector[i] + image[i] / radius) / 2);
        }
      }
      return radius;
    }
  }
}
