package org.glyap.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.PrincipalAxes;

/**
 * Turns each regime's chart so that its first axes are those along which the eigenfunction changes
 * most, among the directions that occur.
 *
 * @param spreads the root mean square of each coordinate. Along an axis that is roughly the
 *     function's relative change.
 */
record Axes(List<Chart> charts, double[] spreads) {
  /** The linear terms of more axes than this would cost more than they gain. */
  static final int MOST = 62;

  /** The last matrices of a longer product change a covector too little to matter here. */
  private static final int LONGEST_PRODUCT = 24;

  /** Returns roughly the nanoseconds that {@link #of} takes, given the size of its sample. */
  static double cost(ChartedBranches charted, int particles) {
    double d = charted.branches.dimension();
    if (!charted.shape().linear()) {
      return d > Lengths.LARGEST_ELLIPSOID
          ? 0
          : d * d * (particles + 10 * d * charted.charts.size());
    }
    double count = covectors((int) d);
    return count
        * (0.5 * particles * (d + 2 * count)
            + charted.charts.size() * (0.3 * LONGEST_PRODUCT * d * d + 10 * count * count));
  }

  private static int covectors(int d) {
    return Math.min(MOST + 2, d + d / 2 + 4);
  }

  static Axes of(ChartedBranches charted, ParticleSample sample, long burnIn, Clock clock) {
    int d = charted.branches.dimension();
    if (d == 1 || (!charted.shape().linear() && d > Lengths.LARGEST_ELLIPSOID)) {
      return new Axes(charted.charts, new double[] {1});
    }
    List<Chart> charts = new ArrayList<>();
    double[] spreads = new double[1 + Math.min(d - 1, MOST)];
    for (int regime = 0; regime < charted.charts.size(); regime++) {
      clock.check();
      Chart chart = charted.charts.get(regime);
      ParticleSample inRegime = sample.within(regime);
      Chart seen =
          chart.linear()
              ? futures(
                  charted, regime, inRegime, (int) Math.min(burnIn / 2, LONGEST_PRODUCT), clock)
              : chart;
      PrincipalAxes principal =
          PrincipalAxes.of(
              Arrays.stream(inRegime.vectors()).map(seen::apply).toList(), inRegime.masses());
      // A linear chart keeps its length as its first row; the other has its main direction there.
      int kept = chart.linear() ? 1 : 0;
      double[] map = Arrays.copyOf(chart.map(), d * (chart.linear() ? spreads.length : d));
      Arrays.fill(map, kept * d, map.length, 0);
      for (int row = kept; row * d < map.length; row++) {
        for (int e = 0; e < seen.map().length; e++) {
          map[row * d + e % d] += principal.axes()[row - kept][e / d] * seen.map()[e];
        }
      }
      charts.add(new Chart(chart.linear(), d, map));
      Arrays.setAll(
          spreads,
          axis -> Math.max(spreads[axis], axis < kept ? 1 : principal.spreads()[axis - kept]));
    }
    return new Axes(charts, spreads);
  }

  /**
   * The eigenfunction is the mean of (v·x)^q over the covectors v that future products give.
   * Returns a chart whose rows are a sample of those covectors, less the one that gives the length.
   */
  private static Chart futures(
      ChartedBranches charted, int regime, ParticleSample sample, int length, Clock clock) {
    int d = charted.branches.dimension();
    double[] mean = new double[d];
    for (int p = 0; p < sample.size(); p++) {
      mean = Dense.combine(1, mean, sample.masses()[p], sample.vectors()[p]);
    }
    double[] lengthCovector = Arrays.copyOf(charted.charts.get(regime).map(), d);
    List<Discrete> laws =
        Arrays.stream(charted.branchLaws).map(law -> Discrete.ofIndices(law.shares())).toList();
    SplittableRandom random = new SplittableRandom(regime);
    int count = covectors(d);
    double[] rows = new double[count * d];
    int[] word = new int[length];
    for (int row = 0; row < count; row++) {
      clock.check();
      int last = regime;
      for (int step = 0; step < length; step++) {
        // The first matrix matters most, so each gets its share of the rows.
        word[step] = laws.get(last).index(step == 0 ? (row + 0.5) / count : random.nextDouble());
        last = charted.branches.regimes()[word[step]];
      }
      double[] covector = Arrays.copyOf(charted.charts.get(last).map(), d);
      for (int step = length - 1; step >= 0; step--) {
        covector =
            Dense.applyTransposed(charted.branches.units().entries(), word[step] * d * d, covector);
        Norms.normalise(covector);
      }
      double size = Dense.dot(covector, mean, 0);
      for (int i = 0; size > 0 && i < d; i++) {
        rows[row * d + i] = (covector[i] / size - lengthCovector[i]) / Math.sqrt(count);
      }
    }
    return new Chart(true, d, rows);
  }
}
