package org.glyap.internal.exact.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.math.linear.Dense;

/**
 * A trigonometric polynomial in the angle θ of a line.
 *
 * @param coefficients those of 1, cos 2θ, sin 2θ, cos 4θ, sin 4θ and so on
 */
record FourierSeries(double[] coefficients) {
  static final FourierSeries ZERO = new FourierSeries(new double[] {0});
  static final FourierSeries ONE = new FourierSeries(new double[] {1});

  /** A grid has this many points for each mode. */
  private static final int POINTS = 8;

  private int modes() {
    return coefficients.length / 2;
  }

  /** Returns this series plus a multiple of another. */
  FourierSeries plus(double factor, FourierSeries other) {
    int size = Math.max(coefficients.length, other.coefficients.length);
    return new FourierSeries(
        Dense.combine(
            1, Arrays.copyOf(coefficients, size), factor, Arrays.copyOf(other.coefficients, size)));
  }

  FourierSeries derivative() {
    double[] slope = new double[coefficients.length];
    for (int k = 1; k <= modes(); k++) {
      slope[2 * k - 1] = 2 * k * coefficients[2 * k];
      slope[2 * k] = -2 * k * coefficients[2 * k - 1];
    }
    return new FourierSeries(slope);
  }

  /** Returns this series times a + b cos 2θ + c sin 2θ. */
  FourierSeries times(double a, double b, double c) {
    double[] product = Arrays.copyOf(Dense.times(a, coefficients), coefficients.length + 2);
    product[1] += b * coefficients[0];
    product[2] += c * coefficients[0];
    for (int k = 1; k <= modes(); k++) {
      double cosine = coefficients[2 * k - 1] / 2;
      double sine = coefficients[2 * k] / 2;
      product[2 * k + 1] += b * cosine - c * sine;
      product[2 * k + 2] += b * sine + c * cosine;
      product[Math.max(0, 2 * k - 3)] += b * cosine + c * sine;
      product[2 * k - 2] += k == 1 ? 0 : b * sine - c * cosine;
    }
    return new FourierSeries(product);
  }

  /** Returns a bound on the magnitude of the series at every angle. */
  double bound() {
    return Arrays.stream(coefficients).map(Math::abs).sum();
  }

  private double[] onGrid(int finest) {
    int points = POINTS * finest;
    double[] sines = Dense.tabulate(points, i -> Elementary.sinTurns((double) i / points));
    double[] values = new double[points];
    for (int i = 0; i < points; i++) {
      values[i] = coefficients[0];
      for (int k = 1; k <= modes(); k++) {
        int phase = i * k & (points - 1);
        values[i] +=
            coefficients[2 * k - 1] * sines[(phase + points / 4) & (points - 1)]
                + coefficients[2 * k] * sines[phase];
      }
    }
    return values;
  }

  /** Bounds the series below, by its curvature and a grid for a number of modes that is 2^k. */
  double lowerBound(int finest) {
    double spacing = Math.PI / (POINTS * finest);
    return Arrays.stream(onGrid(finest)).min().orElseThrow()
        - derivative().derivative().bound() * spacing * spacing / 8;
  }

  /** Returns the least ratio of this series to another on a grid; 0 unless both are positive. */
  double leastRatioTo(FourierSeries other, int finest) {
    double[] above = onGrid(finest);
    double[] below = other.onGrid(finest);
    return IntStream.range(0, above.length)
        .mapToDouble(i -> above[i] > 0 && below[i] > 0 ? above[i] / below[i] : 0)
        .min()
        .orElseThrow();
  }
}
