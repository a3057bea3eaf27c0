package org.glyap.internal.model.continuous;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Derivative;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.math.linear.Bisection;
import org.glyap.internal.model.Draft;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.StateFormulas;

/**
 * The times at which a step must end, since a formula of the time alone jumps, bends or has a
 * narrow peak there. Interval arithmetic finds them, so no pulse is too short to be seen. Not
 * thread-safe.
 */
final class Switches {
  /** A step ends this share of the time before a switch, and the next begins as far after it. */
  static final double MARGIN = 0x1p-46;

  /** A path begins just after 0, so that a switch at 0 is behind it. */
  static final double BEGINNING = 1e-100;

  private static final double FOREVER = 1e30;

  /** A search begins with an interval of this share of the time, and doubles or halves it. */
  private static final double FIRST_LOOK = 1.0 / 64;

  /** After this many intervals a search gives up, and has the step end where it has got to. */
  private static final int MOST_LOOKS = 256;

  /** Intervals that are shorter than this share of the time are judged by their ends. */
  private static final double FINEST = 1e-9;

  /** Paths that are fewer than this many switches apart share one search for each. */
  private static final int MOST_REMEMBERED = 4096;

  /** Formulas of the time that are constant between two switches, and change at one. */
  private final Graph.Extract pieces;

  private final Map<Double, Double> known = new HashMap<>();

  Switches(StateFormulas formulas) {
    StateFormulas written = formulas.copy();
    Graph graph = written.graph();
    int[] forcing = written.forcing().stream().toArray();
    int time = new Draft(graph, written.matrix().laws()).variable(Normal.STANDARD);
    IntArrayList found = new IntArrayList();
    for (int node : graph.substitute(forcing, written.clocksAt(time))) {
      addPieces(graph, node, time, found);
    }
    pieces = graph.extract(found.intStream().filter(node -> !graph.isConstant(node)).toArray());
  }

  private static void addPieces(Graph graph, int number, int time, IntArrayList pieces) {
    Graph.Node node = graph.node(number);
    IntConsumer zeros = x -> pieces.add(graph.apply(Operator.SIGN, x));
    IntConsumer peaks = x -> zeros.accept(Derivative.of(graph, new int[] {x}, time)[0]);
    switch (node.operator()) {
      case SIGN, FLOOR -> pieces.add(number);
      case MOD ->
          pieces.add(graph.apply(Operator.FLOOR, graph.quotient(node.left(), node.right())));
      case ABS, ATAN2 -> zeros.accept(node.left());
      case MIN, MAX -> zeros.accept(graph.difference(node.left(), node.right()));
      case TANH -> {
        zeros.accept(node.left());
        peaks.accept(node.left());
      }
      case EXP -> peaks.accept(node.left());
      case DIVIDE -> peaks.accept(node.right());
      case POWER -> {
        boolean mild =
            Algebra.isPolynomial(graph, number)
                && graph.node(node.right()).value() <= Formulas.HIGHEST_DEGREE;
        if (!mild) {
          peaks.accept(graph.isConstant(node.left()) ? node.right() : node.left());
        }
      }
      default -> {}
    }
  }

  /** The first switch after a time; infinite if there is none. */
  double after(double time) {
    if (pieces.nodes().length == 0) {
      return Double.POSITIVE_INFINITY;
    }
    if (known.size() > MOST_REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(time, this::search);
  }

  /** The gaps up to each of the first few switches after a time. */
  DoubleSummaryStatistics gaps(double from, int count, double until) {
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    for (double time = from;
        gaps.getCount() < count && time < until && after(time) < until;
        time = after(time)) {
      gaps.accept(after(time) - time);
    }
    return gaps;
  }

  private double search(double time) {
    double from = Math.max(BEGINNING, time * (1 + MARGIN));
    double width = time > 0 ? FIRST_LOOK * time : 1;
    for (int look = 0; look < MOST_LOOKS; look++) {
      if (from > FOREVER) {
        return Double.POSITIVE_INFINITY;
      }
      double to = from + width;
      double[] first = at(from);
      boolean changes = !Arrays.equals(first, at(to));
      if (changes) {
        to = Bisection.boundary(t -> Arrays.equals(first, at(t)), to, from, halvings(width / from));
      }
      double end = changes ? to * (1 - MARGIN) : to;
      if (end - from > FINEST * from && !isSteady(from, end)) {
        width = (end - from) / 2;
      } else if (changes) {
        return to;
      } else {
        from = to;
        width *= 4;
      }
    }
    return from;
  }

  /** The halvings that fix a time to its last bits, given a bracket's share of its lower end. */
  private static int halvings(double share) {
    return Math.max(1, Math.min(100, Math.getExponent(share) + 53));
  }

  private boolean isSteady(double from, double to) {
    List<Range> ranges = Range.ofNodes(pieces.graph(), List.of(Range.of(from, to)));
    return Arrays.stream(pieces.nodes()).allMatch(node -> ranges.get(node).isPoint());
  }

  private double[] at(double time) {
    // Adding zero makes −0 equal to 0.
    return Arrays.stream(pieces.evaluate(input -> time)).map(value -> value + 0.0).toArray();
  }
}
