package org.glyap.internal.run;

import java.io.Serializable;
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

  public boolean isEuclidean() {
    return weights.length == 0;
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
