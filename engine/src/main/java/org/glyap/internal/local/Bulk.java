package org.glyap.internal.local;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;

/**
 * Where most of a regime's directions lie. A direction's level tells how far outside it is: each
 * level is four times as far as the last, along whichever coordinate it is furthest.
 */
record Bulk(double[] centre, double[] inverseWidths) implements Serializable {
  static final int LEVELS = 24;

  /** A width is the distance from the median within which this share of the mass lies. */
  private static final double INSIDE = 0.9;

  /** The first level begins at this many widths, which is 2.9 deviations of a normal law. */
  private static final double FIRST_LEVEL = 1.75;

  /** A width below this share of the coordinate's size is rounding. */
  private static final double ROUNDING = 1e-13;

  private static final int SAMPLE = 64;

  /** Returns a bulk in which every direction lies. */
  static Bulk everywhere() {
    return new Bulk(new double[0], new double[0]);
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
    double[] values = new double[SAMPLE];
    for (int i = 0; i < size; i++) {
      for (int p = 0; p < SAMPLE; p++) {
        values[p] = points.get(p)[i];
      }
      Arrays.sort(values);
      centre[i] = chart.linear() ? values[SAMPLE / 2] : 0;
      for (int p = 0; p < SAMPLE; p++) {
        values[p] = Math.abs(values[p] - centre[i]);
      }
      Arrays.sort(values);
      double unit = chart.linear() ? Math.max(centre[i], ROUNDING / chart.map()[i]) : 1;
      inverseWidths[i] =
          1 / (FIRST_LEVEL * Math.max(values[(int) (INSIDE * SAMPLE)], ROUNDING * unit));
    }
    return new Bulk(centre, inverseWidths);
  }

  /** Writes each lane's distance, in units of that at which the first level begins. */
  void distances(Kernel kernel, Row[] rows, Row out, Row spare, int n) {
    out.fill(0);
    for (int i = 0; i < centre.length; i++) {
      kernel.abs(inverseWidths[i], rows[i], -centre[i] * inverseWidths[i], spare, n);
      kernel.max(spare, out, out, n);
    }
  }

  static int level(double distance) {
    return Math.max(0, Math.min(LEVELS - 1, (Math.getExponent(distance) + 2) >> 1));
  }
}
