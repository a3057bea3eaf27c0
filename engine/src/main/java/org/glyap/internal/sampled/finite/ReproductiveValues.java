package org.glyap.internal.sampled.finite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixChoice;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Samples;
import org.glyap.internal.model.Trait;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.VectorLength;

/**
 * What each component of a non-negative vector adds to the mean final length. Demographers call
 * these reproductive values. They tell better than the present length which paths to copy.
 */
final class ReproductiveValues {
  /** The steps before the end that have a covector of their own; earlier ones use the last. */
  private static final int MOST_COVECTORS = 64;

  /** The least part of a covector of length 1, so that it sends no vector to zero. */
  private static final double LEAST_WEIGHT = 1e-9;

  /** The most multiplications: about a tenth of a second. */
  private static final double MOST_WORK = 1e8;

  /** The number of draws from which the mean matrix of a formula is estimated. */
  private static final int DRAWS = 16;

  private ReproductiveValues() {}

  /** A covector for 0, 1, 2 and more steps before the end. None if an entry may be negative. */
  static List<double[]> of(Job job, VectorLength length) {
    Model model = job.model();
    int d = model.dimension();
    if (d == 1
        || !Trait.NON_NEGATIVE.isIn(model)
        || !Dense.isNonNegative(job.start())
        || job.settings().complex()
        || (double) MOST_COVECTORS * d * d > MOST_WORK) {
      return List.of();
    }
    double[] last = length.isEuclidean() ? Starts.generic(d, 0, true) : length.weights().clone();
    return meanMatrix(model).map(mean -> pulledBack(last, mean)).orElse(List.of());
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

  /** Averages the matrices, each scaled to size 1 so that no huge one sets the covectors. */
  private static Optional<double[]> meanMatrix(Model model) {
    Optional<MatrixChoice> list = Capability.CHOICE.of(model);
    Optional<Matrices> matrices =
        list.map(MatrixChoice::matrices)
            .or(
                () ->
                    Capability.INDEPENDENT.of(model).map(steps -> Samples.matrices(steps, DRAWS)));
    if (matrices.isEmpty()) {
      return Optional.empty();
    }
    double[] mean = new double[model.dimension() * model.dimension()];
    for (int m = 0; m < matrices.get().count(); m++) {
      double[] matrix = matrices.get().get(m);
      Norms.normalise(matrix);
      mean = Dense.combine(1, mean, list.isPresent() ? list.get().first(m) : 1, matrix);
    }
    return Optional.of(mean);
  }
}
