package org.glyap.internal.rmc;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Memory;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.model.MatrixModel;

/** The pseudocode of the paper's appendix B, written plainly. It is the baseline of benchmarks. */
public final class NaivePopulation implements MomentPopulation {
  private static final int PARTICLES_BETWEEN_POLLS = 256;

  private final MatrixModel model;
  private final double q;
  private final SplittableRandom random;
  private final double[][] directions;
  private final double[][] images;
  private final double[] alpha;
  private final double[] gamma;
  private Clock clock = Clock.UNLIMITED;

  public NaivePopulation(MatrixModel model, double q, int particles, double[] start, long seed) {
    Memory.require(bytes(model, particles), particles);
    this.model = model;
    this.q = q;
    random = new SplittableRandom(seed);
    directions = new double[particles][];
    Arrays.fill(directions, start);
    images = new double[particles][];
    alpha = new double[particles];
    gamma = new double[particles];
  }

  public static double bytes(MatrixModel model, int particles) {
    return (16.0 * model.dimension() + 64) * particles
        + 16.0 * model.dimension() * model.dimension();
  }

  @Override
  public void set(int row, double value) {
    throw new IllegalStateException("independent matrices have no state");
  }

  @Override
  public void watch(Clock other) {
    clock = other;
  }

  @Override
  public double step() {
    int size = directions.length;
    double beta = 0;
    for (int k = 0; k < size; k++) {
      if (k % PARTICLES_BETWEEN_POLLS == PARTICLES_BETWEEN_POLLS - 1) {
        clock.check();
      }
      double[] image = multiply(model.draw(random), directions[k]);
      double stretch = norm(image);
      alpha[k] = Math.pow(stretch, q);
      if (!(stretch > 1e-150 && stretch < 1e150 && alpha[k] < Double.POSITIVE_INFINITY)) {
        requireExactZero(image);
      }
      for (int i = 0; i < image.length; i++) {
        image[i] /= stretch;
      }
      images[k] = image;
      beta += alpha[k];
      gamma[k] = beta;
    }
    if (!(beta > 1e-290 && beta < Double.POSITIVE_INFINITY)) {
      return ending(beta);
    }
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
