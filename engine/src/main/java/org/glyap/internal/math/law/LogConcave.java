package org.glyap.internal.math.law;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.Collections;
import java.util.function.DoubleUnaryOperator;
import org.glyap.internal.kernel.Fused;
import org.hipparchus.special.Erf;

/**
 * A smooth log-concave density on the whole line, known up to a factor. Its quantile is a smooth
 * function of the normal one, so a table of cubics gives it to about 1e-10.
 */
final class LogConcave implements Serializable {
  /** The logarithm of a density, up to a constant. */
  interface Shape extends DoubleUnaryOperator, Serializable {}

  private static final int CELLS = 2048;

  /** The table covers normal quantiles up to this, which is beyond that of any uniform draw. */
  private static final double REACH = 8.3;

  private static final double CELLS_PER_UNIT = CELLS / (2 * REACH);

  /** The density falls by e to this power before the table's integration ends. */
  private static final double DEPTH = 70;

  private static final Rule PANEL = Rule.legendre(8);

  private final Shape logDensity;
  private final double mode;
  private final double width;
  private final double peak;
  private final double logTotal;
  private final double[] cubics = new double[4 * CELLS];

  /**
   * Builds the table.
   *
   * @param width a distance from the mode over which the density changes little
   */
  LogConcave(Shape logDensity, double mode, double width) {
    this.logDensity = logDensity;
    this.mode = mode;
    this.width = width;
    peak = logDensity.applyAsDouble(mode);
    DoubleArrayList edges = edges(-1);
    Collections.reverse(edges);
    edges.addAll(edges(1).subList(1, edges(1).size()));
    double[] ascending = edges.toDoubleArray();
    Collections.reverse(edges);
    double[] knots = new double[CELLS + 1];
    double total = invertTail(ascending, knots, 0, 1);
    invertTail(edges.toDoubleArray(), knots, CELLS, -1);
    logTotal = StrictMath.log(total);
    for (int cell = 0; cell < CELLS; cell++) {
      double first = total * slope(cell, knots[cell]);
      double second = total * slope(cell + 1, knots[cell + 1]);
      double rise = knots[cell + 1] - knots[cell];
      cubics[4 * cell] = knots[cell];
      cubics[4 * cell + 1] = first;
      cubics[4 * cell + 2] = 3 * rise - 2 * first - second;
      cubics[4 * cell + 3] = first + second - 2 * rise;
    }
  }

  Continuous.Span span() {
    return new Continuous.Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, mode, width);
  }

  /** The logarithm of the density, scaled to integrate to 1. */
  double logDensity(double t) {
    return -drop(t) - logTotal;
  }

  private double drop(double t) {
    return peak - logDensity.applyAsDouble(t);
  }

  private double density(double t) {
    return StrictMath.exp(-drop(t));
  }

  private static double score(int knot) {
    return knot / CELLS_PER_UNIT - REACH;
  }

  private double slope(int knot, double t) {
    return StrictMath.exp(drop(t) - score(knot) * score(knot) / 2)
        / Math.sqrt(2 * Math.PI)
        / CELLS_PER_UNIT;
  }

  /** Returns the ends of panels, from the mode out, in which the log density is nearly linear. */
  private DoubleArrayList edges(int side) {
    DoubleArrayList edges = DoubleArrayList.of(mode);
    double step = side * width;
    for (double t = mode; drop(t) < DEPTH; t += step) {
      step *= 1.5;
      while (!(drop(t + step) - drop(t) < 1
          && drop(t) + drop(t + step) - 2 * drop(t + step / 2) < 0.01)) {
        step /= 2;
      }
      edges.add(t + step);
    }
    return edges;
  }

  private double mass(double from, double to) {
    double sum = 0;
    for (int i = 0; i < PANEL.size(); i++) {
      sum += PANEL.weights()[i] * density(from + (to - from) * PANEL.nodes()[i]);
    }
    return sum * Math.abs(to - from);
  }

  /** Finds half the knots, summing from their own tail to lose no digit, and returns the mass. */
  private double invertTail(double[] edges, double[] knots, int first, int side) {
    double[] before = new double[edges.length];
    for (int i = 1; i < edges.length; i++) {
      before[i] = before[i - 1] + mass(edges[i - 1], edges[i]);
    }
    double total = before[edges.length - 1];
    int panel = 0;
    for (int k = 0; k <= CELLS / 2; k++) {
      double target = total * Erf.erfc(-score(k) / Math.sqrt(2)) / 2;
      while (before[panel + 1] < target) {
        panel++;
      }
      double mass = before[panel + 1] - before[panel];
      double t = edges[panel] + (edges[panel + 1] - edges[panel]) * (target - before[panel]) / mass;
      for (int newton = 0; newton < 4; newton++) {
        t += side * (target - before[panel] - mass(edges[panel], t)) / density(t);
      }
      knots[first + side * k] = t;
    }
    return total;
  }

  /** Returns the value that has the same quantile as the standard normal value z. */
  double at(double z) {
    double position = (z + REACH) * CELLS_PER_UNIT;
    int cell = (int) position;
    double f = position - cell;
    return Fused.fma(
        Fused.fma(
            Fused.fma(cubics[4 * cell + 3], f, cubics[4 * cell + 2]), f, cubics[4 * cell + 1]),
        f,
        cubics[4 * cell]);
  }

  /**
   * Returns the trapezoid rule in s, where t = mode + width·sinh s. It reaches further into the
   * tails as n grows.
   */
  Rule rule(int n, double farthest) {
    double depth = Math.min(700, 6 * Math.sqrt(n));
    double from = reach(-1, depth, farthest);
    double step = (reach(1, depth, farthest) - from) / n;
    double[] nodes = new double[n];
    double[] masses = new double[n];
    for (int i = 0; i < n; i++) {
      double s = from + step * (i + 0.5);
      nodes[i] = mode + width * StrictMath.sinh(s);
      masses[i] = density(nodes[i]) * StrictMath.cosh(s);
    }
    return Rule.normalised(nodes, masses);
  }

  private double reach(int side, double depth, double farthest) {
    double s = 0;
    while (drop(mode + width * StrictMath.sinh(s)) < depth
        && width * StrictMath.sinh(Math.abs(s)) < farthest) {
      s += side / 64.0;
    }
    return s;
  }
}
