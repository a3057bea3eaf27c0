package org.glyap.internal.run;

import java.io.Serializable;
import java.util.Arrays;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.linear.Dense;

/**
 * The norm in which a finite product measures a vector.
 *
 * @param weights of the sizes of its components, which are then summed; none for Euclid's length
 * @param complex whether each component is two rows
 */
public record VectorLength(double[] weights, boolean complex) implements Serializable {

  public static final VectorLength EUCLIDEAN = new VectorLength(new double[0], false);

  public boolean isEuclidean() {
    return weights.length == 0;
  }

  /** Whether every component counts, so that only the zero vector has no length. */
  public boolean weighsAll() {
    return Arrays.stream(weights).allMatch(weight -> weight > 0);
  }

  /** Returns the weight of a row of a vector, which is 1 in Euclid's length. */
  public double weight(int row) {
    return isEuclidean() ? 1 : weights[complex ? row / 2 : row];
  }

  /** The length of one vector. */
  public double of(double[] x) {
    if (isEuclidean()) {
      return Math.sqrt(Dense.dot(x, x, 0));
    }
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * (complex ? StrictMath.hypot(x[2 * i], x[2 * i + 1]) : Math.abs(x[i]));
    }
    return sum;
  }

  /** Writes the gradient of the length's logarithm, at a vector whose Euclidean length is 1. */
  public void logGradient(double[] unit, double[] out) {
    double length = isEuclidean() ? 1 : of(unit);
    for (int row = 0; row < out.length; row++) {
      double size =
          isEuclidean()
              ? 1
              : complex ? StrictMath.hypot(unit[row], unit[row ^ 1]) : Math.abs(unit[row]);
      out[row] = size > 0 && length > 0 ? weight(row) * unit[row] / size / length : 0;
    }
  }

  /** Writes log₂ of the lengths of some vectors whose Euclidean length is 1. */
  public void logs(Kernel kernel, Row[] units, Row out, Row spare, int n) {
    out.fill(0);
    for (int i = 0; i < weights.length; i++) {
      if (complex) {
        kernel.multiply(1, units[2 * i], units[2 * i], 0, spare, n);
        kernel.addProduct(1, units[2 * i + 1], units[2 * i + 1], spare, n);
        kernel.sqrt(spare, spare, n);
      } else {
        kernel.abs(1, units[i], 0, spare, n);
      }
      kernel.combine(weights[i], spare, 1, out, 0, out, n);
    }
    if (!isEuclidean()) {
      kernel.log2(1, out, out, n);
    }
  }
}
