package org.glyap.bench.generated;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/** The plain linear algebra from which known answers come. */
final class Linear {
  private Linear() {}

  static RealMatrix random(
      int rows, int columns, double low, double high, SplittableRandom random) {
    double[][] entries = new double[rows][];
    Arrays.setAll(entries, i -> random.doubles(columns, low, high).toArray());
    return MatrixUtils.createRealMatrix(entries);
  }

  static RealMatrix orthogonal(int d, SplittableRandom random) {
    return new QRDecomposition(random(d, d, -1, 1, random)).getQ();
  }

  /** The logarithm of the spectral radius, and the limit of the powers, by squaring. */
  record Powers(double logRadius, RealMatrix limit) {
    static Powers of(RealMatrix matrix) {
      RealMatrix power = matrix;
      double sum = 0;
      for (int k = 0; k < 64; k++) {
        double size = power.getNorm1();
        sum += Math.scalb(Math.log(size), -k);
        power = power.scalarMultiply(1 / size);
        power = power.multiply(power);
      }
      return new Powers(sum, power);
    }
  }

  /** ℓ(q) of the scalars gain(i, j), for state j after state i. */
  static double logMoment(double[][] chances, ToDoubleBiFunction<Integer, Integer> gain, double q) {
    int n = chances[0].length;
    RealMatrix weights = MatrixUtils.createRealMatrix(n, n);
    for (int e = 0; e < n * n; e++) {
      weights.setEntry(
          e / n,
          e % n,
          chances[e / n % chances.length][e % n] * Math.pow(gain.applyAsDouble(e / n, e % n), q));
    }
    return Powers.of(weights).logRadius;
  }

  /** Their λ. */
  static double meanLog(double[][] chances, ToDoubleBiFunction<Integer, Integer> gain) {
    int n = chances[0].length;
    double[][] rows =
        IntStream.range(0, n).mapToObj(i -> chances[i % chances.length]).toArray(double[][]::new);
    double[] law = Powers.of(MatrixUtils.createRealMatrix(rows)).limit.getRow(0);
    return IntStream.range(0, n * n)
            .mapToDouble(
                e -> law[e / n] * rows[e / n][e % n] * Math.log(gain.applyAsDouble(e / n, e % n)))
            .sum()
        / Arrays.stream(law).sum();
  }

  /** ℓ(2) of Σ cₖMₖ, from the means of cⱼcₖ, by iterating P ↦ E AᵀPA. */
  static double logMeanSquare(List<RealMatrix> terms, double[][] products) {
    int d = terms.get(0).getRowDimension();
    RealMatrix form = MatrixUtils.createRealIdentityMatrix(d).scalarMultiply(1.0 / d);
    double growth = 0;
    for (int step = 0; step < 20_000; step++) {
      RealMatrix next = MatrixUtils.createRealMatrix(d, d);
      for (int e = 0; e < terms.size() * terms.size(); e++) {
        int j = e / terms.size();
        int k = e % terms.size();
        if (products[j][k] != 0) {
          next =
              next.add(
                  terms
                      .get(j)
                      .transpose()
                      .multiply(form)
                      .multiply(terms.get(k))
                      .scalarMultiply(products[j][k]));
        }
      }
      growth = next.getTrace();
      // Averaging keeps a pair of complex eigenvalues from turning the form for ever.
      RealMatrix change = next.scalarMultiply(1 / growth).subtract(form);
      form = form.add(change.scalarMultiply(0.6));
      if (change.getNorm1() < 1e-14) {
        return Math.log(growth);
      }
    }
    return Double.NaN;
  }
}
