package org.glyap.bench.generated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Weakly linked patches under regimes of weather. Regime m has the matrix fixedₘ + u·varyingₘ.
 *
 * @param chances one row if the regimes are independent, and otherwise a transition matrix
 * @param spread u is uniform within this distance of 1
 */
record Patches(
    List<RealMatrix> fixed, List<RealMatrix> varying, double[][] chances, double spread) {
  /** The links of one model lie within this factor of each other. */
  private static final double LINK_RANGE = 30;

  private static final double STRONGEST_LINK = 1e-2;

  /** Positive matrices with no random factor, each of which favours some patches. */
  static Patches draw(int d, double weakestLink, SplittableRandom random) {
    int count = random.nextInt(4) == 0 ? 3 : 2;
    double link = Gain.between(weakestLink, STRONGEST_LINK / LINK_RANGE, random);
    List<RealMatrix> matrices = new ArrayList<>();
    for (int m = 0; m < count; m++) {
      double[][] rows = new double[d][d];
      for (int i = 0; i < d; i++) {
        Arrays.setAll(rows[i], j -> Draws.logUniform(link, link * LINK_RANGE, random));
        rows[i][i] =
            i % count == m ? Draws.uniform(1, 2.6, random) : Draws.logUniform(0.1, 1, random);
      }
      matrices.add(MatrixUtils.createRealMatrix(rows));
    }
    double[][] chances = new double[random.nextInt(3) == 0 ? 1 : count][];
    Arrays.setAll(chances, i -> shares(count, random));
    return constant(matrices, chances);
  }

  static Patches constant(List<RealMatrix> matrices, double[][] chances) {
    return new Patches(
        matrices, matrices.stream().map(each -> each.scalarMultiply(0)).toList(), chances, 0);
  }

  /** Positive numbers that add up to 1. */
  private static double[] shares(int count, SplittableRandom random) {
    double[] weights = random.doubles(count, 0.15, 1).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  int dimension() {
    return fixed.get(0).getRowDimension();
  }

  int regimes() {
    return fixed.size();
  }

  RealMatrix matrix(int regime, double u) {
    return fixed.get(regime).add(varying.get(regime).scalarMultiply(u));
  }

  /** The largest entry over the smallest, at u = 1. */
  double entryRatio() {
    DoubleSummaryStatistics entries =
        IntStream.range(0, regimes())
            .mapToObj(m -> matrix(m, 1).getData())
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .summaryStatistics();
    return entries.getMax() / entries.getMin();
  }

  /** With the last patch scaled so that, alone, it leads the first by a gap: in ℓ(q)/q, or in λ. */
  Patches nearlyTied(double q, double gap) {
    int last = dimension() - 1;
    double factor = Math.exp(rateAlone(0, q) - rateAlone(last, q) + gap);
    List<RealMatrix> scaled = fixed.stream().map(RealMatrix::copy).toList();
    scaled.forEach(matrix -> matrix.multiplyEntry(last, last, factor));
    return constant(scaled, chances);
  }

  private double rateAlone(int patch, double q) {
    return q == 0
        ? Linear.meanLog(chances, (from, to) -> fixed.get(to).getEntry(patch, patch))
        : Linear.logMoment(chances, (from, to) -> fixed.get(to).getEntry(patch, patch), q) / q;
  }

  /** With the growth of one patch in each regime multiplied by u. */
  Patches withRandomFactor(double width) {
    List<RealMatrix> rest = fixed.stream().map(RealMatrix::copy).toList();
    List<RealMatrix> parts = new ArrayList<>();
    for (int m = 0; m < regimes(); m++) {
      rest.get(m).setEntry(m % dimension(), m % dimension(), 0);
      parts.add(fixed.get(m).subtract(rest.get(m)));
    }
    return new Patches(rest, parts, chances, width);
  }

  /**
   * With the patches split into d stages in all. Each matrix shares what a patch receives among its
   * stages in its own way. The totals of the patches move as before, so no exponent changes.
   */
  Patches inStages(int d, SplittableRandom random) {
    int patches = dimension();
    return map(
        matrix -> {
          RealMatrix staged = MatrixUtils.createRealMatrix(d, d);
          for (int from = 0; from < d; from++) {
            for (int patch = 0; patch < patches; patch++) {
              double[] shares = shares((d - patch + patches - 1) / patches, random);
              double received = matrix.getEntry(patch, from % patches);
              for (int stage = 0; stage < shares.length; stage++) {
                staged.setEntry(patch + stage * patches, from, shares[stage] * received);
              }
            }
          }
          return staged;
        });
  }

  /** The Kronecker product with a constant stochastic matrix, which changes no exponent. */
  Patches timesConstant(int size, SplittableRandom random) {
    double[][] factor = new double[size][];
    Arrays.setAll(factor, i -> shares(size, random));
    int d = dimension() * size;
    return map(
        matrix -> {
          double[][] rows = new double[d][d];
          for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
              rows[i][j] = matrix.getEntry(i / size, j / size) * factor[i % size][j % size];
            }
          }
          return MatrixUtils.createRealMatrix(rows);
        });
  }

  private Patches map(UnaryOperator<RealMatrix> change) {
    return new Patches(
        fixed.stream().map(change).toList(),
        varying.stream().map(change).toList(),
        chances,
        spread);
  }

  /** After a change of basis. */
  Patches disguised(UnaryOperator<Draft> change) {
    List<RealMatrix> all = Stream.concat(fixed.stream(), varying.stream()).toList();
    List<RealMatrix> changed = change.apply(Draft.listed(all, chances)).matrices();
    return new Patches(
        changed.subList(0, regimes()), changed.subList(regimes(), all.size()), chances, spread);
  }

  /** The keys of the model's file. */
  Map<String, Object> keys() {
    int d = dimension();
    Object[][][] entries = new Object[regimes()][d][d];
    for (int m = 0; m < regimes(); m++) {
      for (int e = 0; e < d * d; e++) {
        double constant = fixed.get(m).getEntry(e / d, e % d);
        double slope = varying.get(m).getEntry(e / d, e % d);
        String formula = (constant == 0 ? "" : constant + " + ") + slope + "*u";
        entries[m][e / d][e % d] = slope == 0 ? constant : formula;
      }
    }
    Map<String, Object> keys = new HashMap<>(Map.of("matrices", entries));
    keys.putAll(
        chances.length == 1 ? Map.of("probabilities", chances[0]) : Map.of("transition", chances));
    if (spread > 0) {
      keys.put("random", Map.of("u", "uniform(1 - %s, 1 + %s)".formatted(spread, spread)));
    }
    return keys;
  }

  @Override
  public String toString() {
    return (chances.length == 1 ? "set" : "chain")
        + (spread > 0 ? " with a random factor" : "")
        + ", d = "
        + dimension();
  }
}
