package org.glyap.internal.exact.replica;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.VectorLength;

/**
 * Finds log E‖X_N‖^q from powers of the replica matrix.
 *
 * @param start a vector of length 1
 * @param horizon a number of steps, or for a differential equation a time
 */
record ReplicaPower(
    Forms forms, int q, double[] start, VectorLength length, double horizon, Clock clock) {
  /** The multiplications that the powers may take. */
  private static final double MOST_WORK = 3e9;

  /** Refuses a length whose power is no polynomial. */
  static void requirePolynomial(Job job, int q, VectorLength length) {
    boolean linear =
        Trait.NON_NEGATIVE.isIn(job.model())
            && Dense.isNonNegative(job.start())
            && !length.complex();
    if (job.model().dimension() > 1 && (length.isEuclidean() ? q % 2 == 1 : !linear)) {
      throw new Inapplicable(
          "over a horizon the replica method needs Euclid's length at an even q, or a sum with no"
              + " negative entry; use the method auto");
    }
  }

  /**
   * Returns the log moment, given each regime's replica matrix. The first regime has its own law.
   */
  double ofSteps(List<ReplicaBuilder.Scaled> own, Regimes regimes) {
    ReplicaBuilder.Scaled replica = ReplicaBuilder.joined(own, regimes);
    DoubleArrayList tensors = new DoubleArrayList();
    double[] tensor = forms.tensor(start);
    for (int regime = 0; regime < own.size(); regime++) {
      double[] image = Dense.image(own.get(regime).over(replica.logFactor()), tensor);
      tensors.addElements(tensors.size(), Dense.times(regimes.first(regime), image));
    }
    return horizon * replica.logFactor()
        + after(replica.matrix(), (long) horizon - 1, tensors.toDoubleArray());
  }

  /** Returns the log moment of an equation, whose generator was multiplied by the jitter. */
  double ofGenerator(double[] generator, double jitter) {
    double[] tensor = forms.tensor(start);
    long parts = (long) Math.ceil(jitter + horizon * Norms.largest(generator) * tensor.length);
    requireAffordable(20 * Math.pow(tensor.length, 3));
    return after(
        Dense.exponential(Dense.times(horizon / jitter / parts, generator), tensor.length),
        parts,
        tensor);
  }

  private static void requireAffordable(double work) {
    if (work > MOST_WORK) {
      throw new Inapplicable(
          "the replica matrix is too large for so long a horizon; use the method rmc");
    }
  }

  /** Returns the log moment after some steps, taken singly or, if quicker, by squaring. */
  private double after(double[] matrix, long steps, double[] first) {
    int n = first.length;
    double squaring = (double) n * (Long.SIZE - Long.numberOfLeadingZeros(steps));
    requireAffordable(Math.min(squaring, (double) steps) * n * n);
    double[] tensor = first.clone();
    double[] power = matrix.clone();
    double logSize = 0;
    double logPower = 0;
    for (long left = steps; left > 0 && Double.isFinite(logSize); ) {
      clock.check();
      if (left % 2 == 0 && squaring < steps) {
        power = Dense.product(power, power, n);
        logPower = 2 * logPower + Norms.normalise(power);
        left /= 2;
      } else {
        Dense.apply(power, 0, tensor.clone(), tensor);
        logSize += logPower + Norms.normalise(tensor);
        left--;
      }
    }
    double[] measure =
        start.length == 1
            ? new double[] {1}
            : length.isEuclidean()
                ? forms.euclidean()
                : forms.tensor(Dense.times(1 / length.of(start), length.weights()));
    double sum = 0;
    for (int at = 0; at < n; at += measure.length) {
      sum += Dense.dot(measure, tensor, at);
    }
    double log = logSize * Elementary.LN2 + StrictMath.log(start.length == 1 ? Math.abs(sum) : sum);
    if (!Double.isFinite(log)) {
      throw new Inapplicable(
          "the replica matrix has no power that doubles can resolve; use the method rmc");
    }
    return log;
  }
}
