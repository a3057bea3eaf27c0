package org.glyap.internal.model.continuous;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Operator;
import org.glyap.internal.math.linear.Bisection;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Variable;

/**
 * The range that a noisy variable never leaves, since its noise vanishes at each finite end and its
 * rate points inwards there. A root such as √x is undefined past the end, which a fixed step may
 * overshoot. The step is then mirrored, as the exact path of that noise is.
 */
record Domain(double low, double high) implements Serializable {
  /** An end is sought out to 2 to this power times the start, and fixed by as many halvings. */
  private static final int REACH = 128;

  /** The other variables are moved by this much, to see whether an end moves with them. */
  private static final double NUDGE = 1e-3;

  /** The noise has vanished if it is below this share of that at the start. */
  private static final double VANISHED = 1e-6;

  /** The rate is read this share of the way from an end to the start. */
  private static final double INSIDE = 1e-9;

  /** The domain of each variable. */
  static List<Domain> of(StateFormulas written) {
    return written.variables().stream()
        .map(variable -> new Domain(end(written, variable, -1), end(written, variable, 1)))
        .toList();
  }

  private static double end(StateFormulas written, Variable variable, int side) {
    Graph graph = written.graph();
    double none = side * Double.POSITIVE_INFINITY;
    if (graph.isConstant(variable.noise()) || !graph.isConstant(variable.start())) {
      return none;
    }
    double start = graph.node(variable.start()).value();
    double unit = start == 0 ? 1 : Math.abs(start);
    DoubleUnaryOperator noise = along(written, variable, variable.noise(), 0);
    double outside = start + side * unit;
    for (int doubling = 0;
        doubling < REACH && Double.isFinite(noise.applyAsDouble(outside));
        doubling++) {
      outside += outside - start;
    }
    if (!Double.isNaN(noise.applyAsDouble(outside))) {
      return none;
    }
    double found =
        Bisection.boundary(x -> !Double.isNaN(noise.applyAsDouble(x)), outside, start, 2 * REACH);
    double end = Math.abs(found) < Math.ulp(unit) ? 0 : found;
    double step = side * INSIDE * Math.max(unit, Math.abs(end));
    // An end that moves with another variable is no end of this one's range.
    DoubleUnaryOperator elsewhere = along(written, variable, variable.noise(), NUDGE);
    boolean fixed =
        Double.isNaN(elsewhere.applyAsDouble(end + step))
            && !Double.isNaN(elsewhere.applyAsDouble(end - step));
    boolean quiet =
        Math.abs(noise.applyAsDouble(end - step * INSIDE))
            <= VANISHED * Math.abs(noise.applyAsDouble(start - step));
    double rate = along(written, variable, variable.change(), 0).applyAsDouble(end - step);
    return fixed && quiet && side * rate < 0 ? end : none;
  }

  /** A formula as a function of one variable, with the others at their starts plus a shift. */
  private static DoubleUnaryOperator along(
      StateFormulas written, Variable variable, int node, double shift) {
    Graph.Extract formula = written.graph().extract(new int[] {node});
    double[] starts = new double[written.matrix().laws().size()];
    written
        .variables()
        .forEach(
            other -> starts[other.input()] = written.graph().node(other.start()).value() + shift);
    return x -> formula.evaluate(i -> i == variable.input() ? x : starts[i])[0];
  }

  boolean hasEnd() {
    return Double.isFinite(low) || Double.isFinite(high);
  }

  /** The node of a value that is mirrored into the domain, and kept off its ends. */
  int mirrored(Graph graph, int x) {
    int inside = x;
    if (Double.isFinite(low)) {
      inside =
          graph.plus(low + clearance(low), graph.apply(Operator.ABS, graph.plus(-low, inside)));
    }
    if (Double.isFinite(high)) {
      inside =
          graph.difference(
              graph.constant(high - clearance(high)),
              graph.apply(Operator.ABS, graph.plus(-high, inside)));
    }
    return inside;
  }

  private static double clearance(double end) {
    return Math.max(1e-300, 4 * Math.ulp(end));
  }
}
