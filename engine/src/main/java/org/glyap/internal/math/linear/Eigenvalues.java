package org.glyap.internal.math.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SchurTransformer;

/**
 * The growth rates that a matrix's eigenvalues give, largest first. Their errors come from moving
 * each entry by its rounding, so a defective matrix gets suitably wide intervals.
 */
public record Eigenvalues(double[] values, double[] lows, double[] highs) {
  /** Beyond this dimension the decompositions take more than a second. */
  public static final int LARGEST = 160;

  private static final int TRIALS = 4;
  private static final double NEGLIGIBLE = 0x1p-51;
  private static final double NUDGE = 0x1p-49;

  /** Hipparchus stalls on eigenvalues near zero, and now and then on others, so all are shifted. */
  private static final double[] SHIFTS = {2, -3.3, 5.7};

  /** Returns the log moduli of a balanced matrix's eigenvalues; none if the iteration fails. */
  public static Optional<Eigenvalues> logModuli(double[] matrix, int d) {
    double[] unit = matrix.clone();
    double logSize = Norms.normalise(unit) * Elementary.LN2;
    double rounding = Double.isFinite(logSize) ? 1e-15 * (1 + Math.abs(logSize)) : 0;
    return measured(
        unit, d, Complex::norm, x -> logSize + StrictMath.log(Math.max(0, x)), rounding);
  }

  /** Returns the eigenvalues' real parts, which are the growth rates of a differential equation. */
  public static Optional<Eigenvalues> rates(double[] matrix, int d) {
    double[] unit = matrix.clone();
    double size = Elementary.exp2(Norms.normalise(unit));
    return measured(unit, d, Complex::getReal, x -> size * x, 1e-14 * size);
  }

  private static Optional<Eigenvalues> measured(
      double[] unit,
      int d,
      ToDoubleFunction<Complex> measure,
      DoubleUnaryOperator rate,
      double rounding) {
    double[] sortedValues = descending(unit, d, measure);
    if (sortedValues.length == 0) {
      return Optional.empty();
    }
    SplittableRandom random = new SplittableRandom(d);
    double[] errors = new double[d];
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] moved =
          Dense.tabulate(unit.length, e -> unit[e] * (1 + NUDGE * (2 * random.nextDouble() - 1)));
      double[] other = descending(moved, d, measure);
      for (int i = 0; i < other.length; i++) {
        errors[i] = Math.max(errors[i], 3 * Math.abs(other[i] - sortedValues[i]));
      }
    }
    double[][] rates = new double[3][d];
    for (int i = 0; i < d; i++) {
      double error = clusterError(sortedValues, errors, i) + 3e-15 * Math.sqrt(d);
      rates[0][i] = rate.applyAsDouble(sortedValues[i]);
      rates[1][i] = rate.applyAsDouble(sortedValues[i] - error) - rounding;
      rates[2][i] = rate.applyAsDouble(sortedValues[i] + error) + rounding;
    }
    return Optional.of(new Eigenvalues(rates[0], rates[1], rates[2]));
  }

  /** Rounding scatters a defective eigenvalue round a circle, whose points may each move little. */
  private static double clusterError(double[] values, double[] errors, int i) {
    double error = errors[i];
    for (int j = 0; j < values.length; j++) {
      double distance = Math.abs(values[j] - values[i]);
      if (distance < 30 * Math.min(errors[i], errors[j])) {
        error = Math.max(error, Math.max(distance, errors[j]));
      }
    }
    return error;
  }

  private static double[] descending(double[] unit, int d, ToDoubleFunction<Complex> measure) {
    return of(unit, d).stream()
        .mapToDouble(z -> -measure.applyAsDouble(z))
        .sorted()
        .map(x -> 0 - x)
        .toArray();
  }

  /** The eigenvalues of a matrix of length about 1; none if the iteration fails. */
  public static List<Complex> of(double[] unit, int d) {
    return Arrays.stream(SHIFTS)
        .mapToObj(shift -> shifted(unit, d, shift))
        .filter(values -> !values.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /**
   * Reads the eigenvalues from the blocks of the Schur form. Hipparchus itself takes two real ones
   * for a complex pair whenever rounding leaves a tiny entry below the diagonal between them.
   */
  private static List<Complex> shifted(double[] unit, int d, double shift) {
    double[][] rows = Dense.rows(Dense.combine(1, unit, shift, Dense.identity(d)), d);
    double[][] t;
    try {
      t = new SchurTransformer(new Array2DRowRealMatrix(rows, false), 0x1p-53).getT().getData();
    } catch (MathRuntimeException e) {
      return List.of();
    }
    List<Complex> values = new ArrayList<>();
    while (values.size() < d) {
      int i = values.size();
      if (i == d - 1 || Math.abs(t[i + 1][i]) <= NEGLIGIBLE * Math.abs(shift)) {
        values.add(new Complex(t[i][i] - shift));
        continue;
      }
      double half = (t[i][i] - t[i + 1][i + 1]) / 2;
      Complex middle = new Complex(t[i + 1][i + 1] - shift + half);
      double square = half * half + t[i][i + 1] * t[i + 1][i];
      Complex root =
          square < 0 ? new Complex(0, Math.sqrt(-square)) : new Complex(Math.sqrt(square));
      values.addAll(List.of(middle.add(root), middle.subtract(root)));
    }
    return values.stream().anyMatch(Complex::isNaN) ? List.of() : values;
  }

  /**
   * Finds a real eigenvalue's unit eigenvector by inverse iteration. The matrix has length about 1.
   */
  static double[] vector(double[] unit, int d, double value) {
    double[] vector = Dense.filled(d, 1);
    double offset = 0x1p-52;
    for (int solved = 0; solved < 3 && offset < 1; ) {
      double[] next = vector.clone();
      if (Dense.solve(Dense.combine(1, unit, -value - offset, Dense.identity(d)), d, next)
          && Double.isFinite(Norms.normalise(next))) {
        vector = next;
        solved++;
      } else {
        offset *= 8;
      }
    }
    return vector;
  }
}
