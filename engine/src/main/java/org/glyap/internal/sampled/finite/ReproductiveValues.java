package org.glyap.internal.sampled.finite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.VectorLength;

/**
 * What each component of a non-negative vector adds to the mean final length. Demographers call
 * these reproductive values. They tell better than the present length which paths to copy. With
 * both signs they apply to the components' magnitudes, and are worth their cost only if the units
 * differ.
 */
final class ReproductiveValues {
  /** The steps before the end that have a covector of their own; earlier ones use the last. */
  private static final int MOST_COVECTORS = 64;

  /** The least part of a covector of length 1, so that it sends no vector to zero. */
  private static final double LEAST_WEIGHT = 1e-9;

  /** The most multiplications: about a tenth of a second. */
  private static final double MOST_WORK = 1e8;

  private ReproductiveValues() {}

  /** A covector for 0, 1, 2 and more steps before the end. None if Euclid's length will do. */
  static List<double[]> of(Job job, VectorLength length) {
    Model model = job.model();
    int d = model.dimension();
    if (d == 1
        || !(isPositive(job) || job.facts().hasUnlikeUnits())
        || (double) MOST_COVECTORS * d * d > MOST_WORK) {
      return List.of();
    }
    double[] last =
        length.isEuclidean() ? Starts.generic(d, 0, true) : Dense.tabulate(d, length::weight);
    double[] mean = job.nearBlocks().meanSizes();
    return Norms.largest(mean) > 0 ? pulledBack(last, mean) : List.of();
  }

  /** Whether no vector has a negative component. */
  private static boolean isPositive(Job job) {
    return Trait.NON_NEGATIVE.isIn(job.model())
        && Dense.isNonNegative(job.start())
        && !job.settings().complex();
  }

  static List<double[]> pulledBack(double[] last, double[] mean) {
    List<double[]> covectors = new ArrayList<>();
    double[] covector = last;
    while (covectors.size() < MOST_COVECTORS && Double.isFinite(Norms.normalise(covector))) {
      covectors.add(Arrays.stream(covector).map(weight -> weight + LEAST_WEIGHT).toArray());
      covector = Dense.applyTransposed(mean, 0, covectors.get(covectors.size() - 1));
    }
    return covectors;
  }
}
