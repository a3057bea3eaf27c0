package org.glyap.internal.model.continuous;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Derivative;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.model.Draft;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Variable;

/** Finds how long the formulas of the time alone take to show all that they will ever do. */
public final class ForcingSpan {
  private static final int SAMPLES = 64;

  /** The spans that are tried are powers of two between these. The far future is past them all. */
  private static final double SHORTEST = 0x1p-40;

  private static final double LONGEST = 0x1p40;
  private static final double FAR = 0x1p44;

  /** The means of two samples differ by this many standard errors once in 10⁶ tries. */
  private static final double ERRORS = 5;

  /** A signal that is within this share of its greatest size from its limit has settled. */
  private static final double SETTLED = 1e-3;

  /** A wave has been seen once it has shown this share of its deviation. */
  private static final double SEEN = 0.3;

  private static final int SWITCHES = 64;

  /** A common period is sought up to this multiple of the longest, and to this share of each. */
  private static final int MOST_MULTIPLE = 12;

  private static final double WHOLE = 1e-12;

  private final Graph.Extract signals;
  private final boolean continuous;

  private ForcingSpan(Graph.Extract signals, boolean continuous) {
    this.signals = signals;
    this.continuous = continuous;
  }

  /** The time after which the forcing only repeats itself; 0 with none, and infinite if never. */
  public static double of(StateFormulas formulas) {
    if (formulas.forcing().isEmpty()) {
      return 0;
    }
    StateFormulas written = formulas.copy();
    Graph graph = written.graph();
    int[] nodes = signals(written).stream().toArray();
    int time = new Draft(graph, written.matrix().laws()).vector(1)[0];
    ForcingSpan forcing =
        new ForcingSpan(
            graph.extract(graph.substitute(nodes, written.clocksAt(time))), written.continuous());
    double span = Math.max(0, new Switches(formulas).gaps(0, SWITCHES, FAR).getMax());
    for (int i = 0; i < nodes.length; i++) {
      span = Math.max(span, forcing.ofSignal(i, Algebra.isPeriodic(graph, nodes[i])));
    }
    return span;
  }

  /** The time after which all the waves of the time repeat together; infinite if there is none. */
  public static double period(StateFormulas formulas) {
    StateFormulas written = formulas.copy();
    Graph graph = written.graph();
    int[] waves =
        written.forcing().stream().filter(node -> Algebra.isPeriodic(graph, node)).toArray();
    int time = new Draft(graph, written.matrix().laws()).vector(1)[0];
    DoubleArrayList periods = new DoubleArrayList();
    for (int wave : graph.substitute(waves, written.clocksAt(time))) {
      Graph.Node node = graph.node(wave);
      int turn = node.operator() == Operator.MOD ? node.right() : graph.constant(2 * Math.PI);
      int period =
          graph.isConstant(wave)
              ? time
              : graph.quotient(turn, Derivative.of(graph, new int[] {node.left()}, time)[0]);
      if (graph.isConstant(period)) {
        periods.add(Math.abs(graph.node(period).value()));
      }
    }
    double longest = periods.doubleStream().max().orElse(Double.POSITIVE_INFINITY);
    return IntStream.rangeClosed(1, MOST_MULTIPLE)
        .mapToDouble(multiple -> multiple * longest)
        .filter(
            common ->
                periods
                    .doubleStream()
                    .allMatch(each -> Math.abs(Math.IEEEremainder(common, each)) < WHOLE * each))
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The waves, and the formulas of the time that act on the rest other than through a wave. */
  private static BitSet signals(StateFormulas written) {
    Graph graph = written.graph();
    BitSet forcing = written.forcing();
    BitSet bare = Algebra.beforeAnyPeriod(graph, written.roots());
    BitSet signals = new BitSet();
    IntStream changes = written.moving().stream().mapToInt(Variable::change);
    IntStream.concat(Arrays.stream(written.matrix().entries()), changes).forEach(signals::set);
    for (int number : bare.stream().filter(node -> !forcing.get(node)).toArray()) {
      Graph.Node node = graph.node(number);
      if (node.operator().arity() > 0 && !Algebra.isPeriodic(graph, number)) {
        signals.set(node.left());
        // A divisor that grows for ever only makes its term fade.
        signals.set(node.operator() == Operator.DIVIDE ? node.left() : node.right());
      }
    }
    forcing.stream().filter(node -> Algebra.isPeriodic(graph, node)).forEach(signals::set);
    signals.and(forcing);
    return signals;
  }

  /** The least span from which on each doubling of time looks like the far future. */
  private double ofSignal(int signal, boolean wave) {
    double[] far = moments(signal, FAR);
    double size = Math.abs(far[0]) + far[1];
    double shortest = continuous ? SHORTEST : SAMPLES;
    Map<Double, double[]> bySpan = new HashMap<>();
    for (double span = shortest; span <= LONGEST; span *= 2) {
      size = Math.max(size, Math.abs(bySpan.computeIfAbsent(span, t -> moments(signal, t))[0]));
    }
    for (double span = LONGEST; span >= shortest; span /= 2) {
      double[] near = bySpan.computeIfAbsent(span, t -> moments(signal, t));
      double allowed = ERRORS * Math.hypot(near[1], far[1]) / Math.sqrt(SAMPLES) + SETTLED * size;
      if (!(Math.abs(near[0] - far[0]) <= allowed) || (wave && near[1] < SEEN * far[1])) {
        return span == LONGEST ? Double.POSITIVE_INFINITY : 2 * span;
      }
    }
    return 0;
  }

  /** A signal's mean and deviation, from a time to twice that. */
  private double[] moments(int signal, double time) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < SAMPLES; i++) {
      double at = time * (1 + Elementary.fraction(SplitMix.next(SplitMix.child(0, i))));
      double value = signals.evaluate(input -> continuous ? at : Math.floor(at))[signal];
      sum += value / SAMPLES;
      squares += value * value / SAMPLES;
    }
    return new double[] {sum, Math.sqrt(Math.max(0, squares - sum * sum))};
  }
}
