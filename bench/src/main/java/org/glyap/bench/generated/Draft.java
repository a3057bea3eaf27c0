package org.glyap.bench.generated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.glyap.Ensemble;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A model as some constant matrices, and a way to choose among them or to add them up.
 *
 * @param chances one row for a finite set, a transition matrix for a chain, none for formulas
 * @param coefficients for formulas, what multiplies each matrix; the first is 1
 */
public record Draft(
    List<RealMatrix> matrices,
    double[][] chances,
    List<String> coefficients,
    Map<String, String> laws) {
  static Draft listed(List<RealMatrix> matrices, double[][] chances) {
    return new Draft(matrices, chances, List.of(), Map.of());
  }

  public int dimension() {
    return matrices.get(0).getRowDimension();
  }

  public Ensemble ensemble() {
    double[][][] entries = matrices.stream().map(RealMatrix::getData).toArray(double[][][]::new);
    if (chances.length > 0) {
      return chances.length == 1
          ? Ensemble.finite(entries, chances[0])
          : Ensemble.markov(entries, chances);
    }
    int d = dimension();
    Ensemble.Builder builder = Ensemble.builder(d);
    laws.forEach(builder::random);
    String[][] rows = new String[d][d];
    for (int k = 0; k < entries.length; k++) {
      builder.derived("c" + k, coefficients.get(k));
      for (int e = 0; e < d * d; e++) {
        rows[e / d][e % d] =
            (k == 0 ? "" : rows[e / d][e % d] + " + ")
                + "c"
                + k
                + "*("
                + entries[k][e / d][e % d]
                + ")";
      }
    }
    return builder.formulas(rows);
  }

  private Draft map(UnaryOperator<RealMatrix> change) {
    return new Draft(matrices.stream().map(change).toList(), chances, coefficients, laws);
  }

  /** Every matrix times a number. */
  public Draft scaled(double factor) {
    return map(matrix -> matrix.scalarMultiply(factor));
  }

  /** The components in units up to 10¹⁶ apart. */
  public Draft inOtherUnits(SplittableRandom random) {
    double[] units = random.doubles(dimension(), -8, 8).map(power -> Math.pow(10, power)).toArray();
    return similar(
        MatrixUtils.createRealDiagonalMatrix(units),
        MatrixUtils.createRealDiagonalMatrix(Arrays.stream(units).map(unit -> 1 / unit).toArray()));
  }

  /** The components in another order. */
  public Draft permuted(SplittableRandom random) {
    int d = dimension();
    double[][] rows = MatrixUtils.createRealIdentityMatrix(d).getData();
    for (int i = d - 1; i > 0; i--) {
      Collections.swap(Arrays.asList(rows), i, random.nextInt(i + 1));
    }
    RealMatrix order = MatrixUtils.createRealMatrix(rows);
    return similar(order, order.transpose());
  }

  /** With the sign of every other component reversed. */
  Draft withBothSigns() {
    double[] signs = new double[dimension()];
    Arrays.setAll(signs, i -> i % 2 == 0 ? 1 : -1);
    RealMatrix mirror = MatrixUtils.createRealDiagonalMatrix(signs);
    return similar(mirror, mirror);
  }

  /** In a basis that is turned and sheared, which hides every zero. */
  public Draft inOtherBasis(SplittableRandom random) {
    int d = dimension();
    RealMatrix turn = Linear.orthogonal(d, random);
    RealMatrix shear = MatrixUtils.createRealMatrix(d, d);
    shear.setEntry(0, d - 1, d == 1 ? 0 : random.nextDouble(-2, 2));
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(d);
    return similar(
        turn.multiply(identity.add(shear)), identity.subtract(shear).multiply(turn.transpose()));
  }

  private Draft similar(RealMatrix basis, RealMatrix inverse) {
    return map(matrix -> basis.multiply(matrix).multiply(inverse));
  }

  /** With one more component, which feeds the others and itself grows by this factor. */
  public Draft withBlock(double growth) {
    int d = dimension();
    List<RealMatrix> larger = new ArrayList<>();
    for (RealMatrix matrix : matrices) {
      RealMatrix extended = MatrixUtils.createRealMatrix(d + 1, d + 1);
      extended.setSubMatrix(matrix.getData(), 0, 0);
      if (larger.isEmpty() || chances.length > 0) {
        extended.setEntry(d, d, growth);
        extended.setEntry(0, d, growth);
      }
      larger.add(extended);
    }
    return new Draft(larger, chances, coefficients, laws);
  }

  /** The same law written another way: a set as a chain, a state twice, or a term in halves. */
  public Draft rewritten() {
    int count = matrices.size();
    List<RealMatrix> more = new ArrayList<>(matrices);
    if (chances.length == 0) {
      more.set(count - 1, matrices.get(count - 1).scalarMultiply(0.5));
      more.add(more.get(count - 1));
      List<String> terms = new ArrayList<>(coefficients);
      terms.add("(" + coefficients.get(count - 1) + " + " + coefficients.get(count - 1) + ")/2");
      return new Draft(more, chances, terms, laws);
    }
    more.add(matrices.get(count - 1));
    double[][] rows = new double[count + 1][];
    for (int i = 0; i <= count; i++) {
      rows[i] = Arrays.copyOf(chances[Math.min(i, chances.length - 1)], count + 1);
      rows[i][count - 1] /= 2;
      rows[i][count] = rows[i][count - 1];
    }
    return listed(more, rows);
  }
}
