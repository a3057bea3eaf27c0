package org.glyap.internal.rmc;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Memory;
import org.glyap.internal.base.Numbers;

/**
 * The paper's Resampled Monte Carlo, written plainly: {@link #step} follows the pseudocode of its
 * appendix B, and has its names. It is the reference for {@link TunedPopulation}, and the baseline
 * of benchmarks.
 */
public final class NaivePopulation implements MomentPopulation {
  private static final int PARTICLES_BETWEEN_POLLS = 256;

  // Beyond these, a squared stretch or a share of the total weight leaves the range of doubles.
  private static final double LARGEST_STRETCH = 1e150;
  private static final double LEAST_TOTAL = 1e-290;

  private final Function<SplittableRandom, double[][]> matrices;
  private final double q;
  private final SplittableRandom random;
  private final double[][] directions;
  private final double[][] images;

  /** Each particle's weight, which is its stretch to the power q. Their sum is beta. */
  private final double[] alpha;

  /** The cumulative sums of the weights. */
  private final double[] gamma;

  private Clock clock = Clock.UNLIMITED;

  /** Takes a function that draws a matrix, and the unit vector from which each particle starts. */
  public NaivePopulation(
      Function<SplittableRandom, double[][]> matrices,
      double q,
      int particles,
      double[] start,
      long seed) {
    Memory.require(bytes(start.length, particles), particles);
    this.matrices = matrices;
    this.q = q;
    random = new SplittableRandom(seed);
    directions = new double[particles][];
    Arrays.fill(directions, start);
    images = new double[particles][];
    alpha = new double[particles];
    gamma = new double[particles];
  }

  /** The memory of a population of d-vectors, and of one matrix. */
  public static double bytes(int d, int particles) {
    return (16.0 * d + 64) * particles + 16.0 * d * d;
  }

  @Override
  public void set(int row, double value) {
    throw new IllegalStateException("independent matrices have no state");
  }

  @Override
  public void watch(Clock other, int tiles) {
    clock = other;
  }

  @Override
  public double step() {
    int size = directions.length;
    double beta = 0;
    // Move each particle by a matrix of its own, and weigh it by its stretch to the power q.
    for (int k = 0; k < size; k++) {
      if (k % PARTICLES_BETWEEN_POLLS == PARTICLES_BETWEEN_POLLS - 1) {
        clock.check();
      }
      double[] image = multiply(matrices.apply(random), directions[k]);
      double stretch = norm(image);
      alpha[k] = Math.pow(stretch, q);
      if (!(stretch > 1 / LARGEST_STRETCH
          && stretch < LARGEST_STRETCH
          && alpha[k] < Double.POSITIVE_INFINITY)) {
        requireExactZero(image);
      }
      for (int i = 0; i < image.length; i++) {
        image[i] /= stretch;
      }
      images[k] = image;
      beta += alpha[k];
      gamma[k] = beta;
    }
    if (!(beta > LEAST_TOTAL && beta < Double.POSITIVE_INFINITY)) {
      return ending(beta);
    }
    // Resample: each particle becomes the image j with the probability alpha[j] / beta.
    for (int k = 0; k < size; k++) {
      directions[k] = images[search(beta * (1 - random.nextDouble()))];
    }
    return Math.log(beta / size);
  }

  private static double[] multiply(double[][] matrix, double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < product.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        product[i] += matrix[i][j] * vector[j];
      }
    }
    return product;
  }

  private static double norm(double[] vector) {
    double square = 0;
    for (double component : vector) {
      square += component * component;
    }
    return Math.sqrt(square);
  }

  /** The first particle whose cumulative weight reaches epsilon. */
  private int search(double epsilon) {
    int low = 0;
    int high = gamma.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (gamma[middle] >= epsilon) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private void requireExactZero(double[] image) {
    for (double component : image) {
      if (component != 0) {
        throw outOfRange();
      }
    }
  }

  /** Only zero stretches, whose directions are 0/0, may end the run; otherwise it is rounding. */
  private double ending(double beta) {
    int zeros = 0;
    for (double[] image : images) {
      zeros += Double.isNaN(image[0]) ? 1 : 0;
    }
    if (zeros < (q > 0 ? images.length : 1)) {
      throw outOfRange();
    }
    return Math.log(beta);
  }

  private IllegalArgumentException outOfRange() {
    return new IllegalArgumentException(
        "at q = "
            + Numbers.brief(q)
            + " the plain arithmetic of the naive method overflows or underflows; use the method"
            + " rmc");
  }

  @Override
  public double effectiveSize() {
    double beta = gamma[gamma.length - 1];
    double squares = 0;
    for (double weight : alpha) {
      squares += (weight / beta) * (weight / beta);
    }
    return 1 / squares;
  }

  @Override
  public double logPeak() {
    double peak = 0;
    for (double weight : alpha) {
      peak = Math.max(peak, weight);
    }
    return Math.log(peak);
  }
}
