package org.glyap.internal.facts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Fused;
import org.glyap.internal.math.formula.Disc;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.formula.Range;
import org.glyap.internal.math.law.Continuous;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Rule;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.model.Formulas;

/** One formula times the density of its variables, in their coordinates: see {@link Continuous}. */
final class Integrand {
  /** A cell's disc in the complex plane has a radius of this many half-widths. */
  private static final double REACH = 3;

  /** The sum of the semi-axes of the largest Bernstein ellipse in a cell's disc. */
  private static final double ELLIPSE = REACH + Math.sqrt(REACH * REACH - 1);

  /** Gauss nodes along an edge, by the number of continuous variables. */
  private static final int[] NODES = {1, 10, 7, 5};

  /** The most continuous variables of an integral. */
  static final int MOST_AXES = NODES.length - 1;

  final List<Law> laws;

  /** The indices of the continuous variables. A discrete one's coordinate is its value's index. */
  final int[] axes;

  private final Graph graph;
  private final int root;
  private final Rule gauss;

  /** The operations so far. */
  long work;

  Integrand(Formulas scalar) {
    Formulas charted = scalar.charted(variable -> true);
    laws = scalar.laws();
    graph = charted.graph();
    root = charted.entries()[0];
    axes = IntStream.range(0, laws.size()).filter(i -> laws.get(i) instanceof Continuous).toArray();
    gauss = Rule.legendre(NODES[Math.min(axes.length, MOST_AXES)]);
  }

  Continuous.Span span(int axis) {
    return ((Continuous) laws.get(axis)).span();
  }

  private double input(int i, double t) {
    return laws.get(i) instanceof Discrete law ? law.value((int) t) : t;
  }

  private double logDensity(int i, double t) {
    return laws.get(i) instanceof Continuous law
        ? law.logDensity(t)
        : StrictMath.log(((Discrete) laws.get(i)).probability((int) t));
  }

  double logDensity(double[] point) {
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      sum += logDensity(i, point[i]);
    }
    return sum;
  }

  /** Returns the formula at a point, without the density. */
  Wide formula(double[] point) {
    double[] inputs = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      inputs[i] = input(i, point[i]);
    }
    work += graph.size();
    return graph.evaluateWide(inputs)[root];
  }

  Wide at(double[] point) {
    return formula(point).times(Wide.exp(logDensity(point)));
  }

  /** Makes the cell of a box, with bounds on its values, its probability and its error. */
  Cell cell(double[] low, double[] high) {
    List<Range> sides = new ArrayList<>();
    List<Disc> discs = new ArrayList<>();
    double[] centre = new double[low.length];
    Wide volume = Wide.ONE;
    double least = 0;
    double most = 0;
    double mostOnDisc = 0;
    for (int i = 0; i < low.length; i++) {
      centre[i] = low[i] / 2 + high[i] / 2;
      double radius = REACH * (high[i] - low[i]) / 2;
      sides.add(Range.of(input(i, low[i]), input(i, high[i])));
      discs.add(new Disc(Wide.of(input(i, centre[i])), Wide.of(radius)));
      least += Math.min(logDensity(i, low[i]), logDensity(i, high[i]));
      if (laws.get(i) instanceof Continuous law) {
        volume = volume.times(high[i] - low[i]);
        most += law.logDensity(Math.max(low[i], Math.min(high[i], law.span().mode())));
        mostOnDisc += law.logDensityBound(centre[i], radius);
      } else {
        most += logDensity(i, low[i]);
        mostOnDisc += logDensity(i, low[i]);
      }
    }
    work += 6L * graph.size();
    List<Range> ranges = Range.ofNodes(graph, sides);
    Range mass = new Range(volume.times(Wide.exp(least)), volume.times(Wide.exp(most)));
    Range integral = ranges.get(root).times(mass);
    Wide error = integral.isBounded() ? integral.high().minus(integral.low()) : Wide.INFINITY;
    Disc disc = Disc.ofNodes(graph, discs, ranges).get(root);
    // This bounds Gauss's error for a function that is bounded on the ellipse (Trefethen, 2008).
    Wide analytic =
        disc.bound()
            .times(volume)
            .times(Wide.exp(mostOnDisc - 2 * gauss.size() * StrictMath.log(ELLIPSE)))
            .times(2.2 * axes.length);
    Wide guess = disc.centre().times(volume).times(Wide.exp(logDensity(centre)));
    return new Cell(
        low,
        high,
        ranges.get(root),
        mass,
        guess.isFinite() ? guess : Wide.ZERO,
        analytic.isBelow(error) ? analytic : error);
  }

  /** Returns the operations that {@link #gauss} takes. */
  long gaussWork() {
    return (long) Math.pow(gauss.size(), axes.length) * graph.size();
  }

  /** Integrates over a cell by Gauss's rule. */
  Wide gauss(Cell cell) {
    double[] point = cell.low().clone();
    Wide sum = Wide.ZERO;
    for (int node = 0; node < Math.pow(gauss.size(), axes.length); node++) {
      Wide weight = Wide.ONE;
      int rest = node;
      for (int axis : axes) {
        double width = cell.high()[axis] - cell.low()[axis];
        point[axis] = Fused.fma(gauss.nodes()[rest % gauss.size()], width, cell.low()[axis]);
        weight = weight.times(width * gauss.weights()[rest % gauss.size()]);
        rest /= gauss.size();
      }
      sum = sum.plus(at(point).times(weight));
    }
    return sum;
  }
}
