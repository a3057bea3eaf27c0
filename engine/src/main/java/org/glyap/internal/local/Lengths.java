package org.glyap.internal.local;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.rmc.Starts;

/**
 * Lengths whose q-th power is near the eigenfunction, found with no sampling. They are w·x for
 * matrices with no negative entry, and otherwise √(xᵀPx). At q = 1 and q = 2 they are exact.
 */
final class Lengths {
  /** Beyond this dimension P would cost more than it saves, and lengths stay Euclidean. */
  static final int LARGEST_ELLIPSOID = 128;

  /** The floors of w and of P, relative to their largest entries, so that no length is zero. */
  private static final double LEAST_WEIGHT = 1e-12;

  private static final double LEAST_SQUARE = 1e-7;

  /** log₂ of the least stretch that counts, so that a matrix which kills a vector stays finite. */
  private static final double LEAST_LOG_STRETCH = -60;

  private static final int MOST_ROUNDS = 48;

  /** The multiplications that the rounds may take together. */
  private static final double MOST_WORK = 6e7;

  private Lengths() {}

  /** Roughly the nanoseconds of {@link #of}. */
  static double cost(Branches branches, boolean linear, long burnIn) {
    return rounds(branches, linear, burnIn) * roundCost(branches, linear);
  }

  private static double roundCost(Branches branches, boolean linear) {
    double d = branches.dimension();
    return branches.count()
        * (100 + d * d * (branches.regimeCount() + (linear || d > LARGEST_ELLIPSOID ? 2 : d)));
  }

  private static int rounds(Branches branches, boolean linear, long burnIn) {
    return (int)
        Math.max(
            2, Math.min(Math.min(burnIn, MOST_ROUNDS), MOST_WORK / roundCost(branches, linear)));
  }

  /** A chart for each regime, with no axes yet. A linear one suits the bulk nearest to a start. */
  static List<Chart> of(
      Branches branches, double q, boolean linear, double[] start, long burnIn, Clock clock) {
    int d = branches.dimension();
    if (!linear && d > LARGEST_ELLIPSOID) {
      return Collections.nCopies(branches.regimeCount(), new Chart(false, d, Dense.identity(d)));
    }
    double[] typical = start;
    double[][] forms = new double[branches.regimeCount()][];
    Arrays.fill(forms, linear ? Starts.generic(d, 0, true) : Dense.identity(d));
    for (int round = rounds(branches, linear, burnIn); round > 0; round--) {
      double[][] pulled = new double[branches.count()][];
      double[] logStretches = new double[pulled.length];
      for (int branch = 0; branch < pulled.length; branch++) {
        clock.check();
        double[] matrix = branches.units().get(branch);
        double[] form = forms[branches.regimes()[branch]];
        pulled[branch] =
            linear ? Dense.applyTransposed(matrix, 0, form) : Dense.congruent(form, matrix, d);
        double ratio =
            linear
                ? Dense.dot(pulled[branch], typical, 0) / Dense.dot(form, typical, 0)
                : trace(pulled[branch], d) / trace(form, d);
        logStretches[branch] =
            Math.max(LEAST_LOG_STRETCH, Elementary.log2(ratio) / (linear ? 1 : 2));
      }
      double[] weights = {};
      for (int from = 0; from < forms.length; from++) {
        weights = branches.shares(from, logStretches, q);
        for (int branch = 0; branch < weights.length; branch++) {
          weights[branch] *= Elementary.exp2(-logStretches[branch] * (linear ? 1 : 2));
        }
        forms[from] = damped(forms[from], pulled, weights);
      }
      typical = linear ? damped(typical, images(branches, typical), weights) : typical;
    }
    return Arrays.stream(forms).map(form -> chart(form, linear, d)).toList();
  }

  private static double[][] images(Branches branches, double[] x) {
    double[][] images = new double[branches.count()][x.length];
    for (int branch = 0; branch < images.length; branch++) {
      branches.units().apply(branch, x, images[branch]);
    }
    return images;
  }

  /** Moves a form or a vector towards a weighted sum of terms, as one round of the fit. */
  private static double[] damped(double[] old, double[][] terms, double[] weights) {
    double[] sum = new double[old.length];
    for (int term = 0; term < terms.length; term++) {
      for (int e = 0; e < sum.length; e++) {
        sum[e] += weights[term] * terms[term][e];
      }
    }
    return Dense.damped(old, sum);
  }

  private static double trace(double[] matrix, int d) {
    double sum = 0;
    for (int i = 0; i < d; i++) {
      sum += matrix[i * d + i];
    }
    return sum;
  }

  private static Chart chart(double[] form, boolean linear, int d) {
    double largest = Norms.largest(form);
    if (linear) {
      return new Chart(true, d, Arrays.stream(form).map(w -> w / largest + LEAST_WEIGHT).toArray());
    }
    double[] ridged = Dense.combine(1 / largest, form, LEAST_SQUARE, Dense.identity(d));
    return new Chart(false, d, Dense.root(ridged, d));
  }

  /** Returns the mean log₂ of each unit matrix's stretch of some typical vectors. */
  static double[] logStretches(Branches branches, List<Chart> charts, List<double[]> typical) {
    double[] logs = new double[branches.count()];
    double[] image = new double[branches.dimension()];
    for (int branch = 0; branch < logs.length; branch++) {
      Chart chart = charts.get(branches.regimes()[branch]);
      for (double[] x : typical) {
        branches.units().apply(branch, x, image);
        logs[branch] +=
            Math.max(LEAST_LOG_STRETCH, chart.logLength(image) - chart.logLength(x))
                / typical.size();
      }
    }
    return logs;
  }
}
