package org.glyap.internal.local;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;

/**
 * Where most of a regime's directions lie. A direction's level tells how far outside it is: each
 * level is four times as far as the last, along whichever coordinate it is furthest. A positive
 * component that is far below its usual range adds levels too.
 *
 * @param inverseFloors over the size at which each component's first such level begins; empty
 *     unless the chart is linear
 */
record Bulk(double[] centre, double[] inverseWidths, double[] inverseFloors)
    implements Serializable {
  static final int LEVELS = 24;

  /** From this level on, a direction is far from the bulk. */
  static final int FAR = 2;

  /**
   * Beyond this level each is sixteen times as far as the last, so that few strata share a long
   * way.
   */
  private static final int LAST_FINE = 4;

  /** A width is the distance from the median within which this share of the mass lies. */
  private static final double INSIDE = 0.9;

  /** The first level begins at this many widths, which is 2.9 deviations of a normal law. */
  private static final double FIRST_LEVEL = 1.75;

  /** A width below this share of the coordinate's size is rounding. */
  private static final double ROUNDING = 1e-13;

  private static final int SAMPLE = 64;

  /** A component is unusually small from this factor below the least of a sample. */
  private static final double SMALL = 4;

  /** Returns a bulk in which every direction lies. */
  static Bulk everywhere() {
    return new Bulk(new double[0], new double[0], new double[0]);
  }

  /**
   * Finds the bulk of a sample. In a linear chart it is measured in the vectors' components, since
   * a weak coupling leaves some of them small. Otherwise it is measured in the chart's coordinates,
   * whose signs mean nothing.
   */
  static Bulk of(ParticleSample sample, Chart chart) {
    List<double[]> points =
        sample.typical(SAMPLE).stream().map(x -> chart.linear() ? x : chart.apply(x)).toList();
    int size = points.get(0).length;
    double[] centre = new double[size];
    double[] inverseWidths = new double[size];
    double[] inverseFloors = new double[chart.linear() ? size : 0];
    double[] values = new double[SAMPLE];
    for (int i = 0; i < size; i++) {
      for (int p = 0; p < SAMPLE; p++) {
        values[p] = points.get(p)[i];
      }
      Arrays.sort(values);
      if (chart.linear()) {
        centre[i] = values[SAMPLE / 2];
        inverseFloors[i] = values[0] > Double.MIN_NORMAL * SMALL ? SMALL / values[0] : 0;
      }
      for (int p = 0; p < SAMPLE; p++) {
        values[p] = Math.abs(values[p] - centre[i]);
      }
      Arrays.sort(values);
      double unit = chart.linear() ? Math.max(centre[i], ROUNDING / chart.map()[i]) : 1;
      inverseWidths[i] =
          1 / (FIRST_LEVEL * Math.max(values[(int) (INSIDE * SAMPLE)], ROUNDING * unit));
    }
    return new Bulk(centre, inverseWidths, inverseFloors);
  }

  /** Writes each lane's distance, in units of that at which the first level begins. */
  void distances(Kernel kernel, Row[] rows, Row out, Row least, Row spare, int n) {
    out.fill(0);
    least.fill(1);
    for (int i = 0; i < centre.length; i++) {
      kernel.abs(inverseWidths[i], rows[i], -centre[i] * inverseWidths[i], spare, n);
      kernel.max(spare, out, out, n);
      if (i < inverseFloors.length && inverseFloors[i] > 0) {
        kernel.affine(inverseFloors[i], rows[i], 0, spare, n);
        kernel.min(spare, least, least, n);
      }
    }
    double[] distances = out.doubles();
    double[] smallness = least.doubles();
    for (int lane = 0; lane < n; lane++) {
      distances[lane] = deepened(distances[lane], smallness[lane]);
    }
  }

  /** Returns the distance of one lane, for a population in which each has a bulk of its own. */
  double distance(Row[] rows, int lane) {
    double distance = 0;
    double least = 1;
    for (int i = 0; i < centre.length; i++) {
      double x = rows[i].doubles()[lane];
      double away = Math.abs((x - centre[i]) * inverseWidths[i]);
      double size = i < inverseFloors.length && inverseFloors[i] > 0 ? x * inverseFloors[i] : 1;
      distance = away > distance ? away : distance;
      least = size < least ? size : least;
    }
    return deepened(distance, least);
  }

  private static double deepened(double distance, double least) {
    return least < 1 ? Math.max(1, distance) / least : distance;
  }

  static int level(double distance) {
    int fine = Math.max(0, (Math.getExponent(distance) + 2) >> 1);
    return Math.min(LEVELS - 1, Math.min(fine, (fine + LAST_FINE + 1) / 2));
  }
}
