package org.glyap.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.RowMatrix;

/**
 * Pairs vectors u of the past with covectors v of the future. With the weight |v·Au|^q, the mean of
 * vᵢuⱼ/(v·Au) is the derivative of ℓ(q)/q by entry (i, j), and at q = 0 that of λ (Tuljapurkar,
 * 1990; Guivarc'h and Le Page, 2016). Not thread-safe.
 */
final class EntryDerivatives {
  private static final Tile TILE = Arithmetic.DOUBLE.tile(256);

  /** The number of covectors by which a tile of vectors is multiplied at once. */
  private static final int BLOCK = 32;

  private final Branches branches;
  private final double q;
  private final boolean elasticity;
  private final Kernel kernel;
  private final int d;
  private final Row[] vectors;
  private final Row[] images;
  private final Row[] covectorSums;
  private final Row[] parts;
  private final Row[] products = TILE.rows(BLOCK);
  private final Row weights = TILE.row();
  private final Row totals = TILE.row();
  private final Row powers = TILE.row();
  private final Row spare = TILE.row();

  /** Some covectors, as the rows of one matrix and the columns of another. */
  private record Block(int first, int count, RowMatrix rows, RowMatrix columns) {}

  EntryDerivatives(Branches branches, double q, boolean elasticity, Kernel kernel) {
    this.branches = branches;
    this.q = q;
    this.elasticity = elasticity;
    this.kernel = kernel;
    d = branches.dimension();
    vectors = TILE.rows(d);
    images = TILE.rows(d);
    covectorSums = TILE.rows(d);
    parts = TILE.rows(d);
  }

  /** Returns roughly the nanoseconds of one branch, given the number of points on each side. */
  static double cost(int d, double points) {
    return points * (points * (2.5 + 2 * RowMatrix.cost(1, d) / 2) + 0.5 * d * d);
  }

  /**
   * Returns the weighted sum for each entry, and then the sum of the weights.
   *
   * @param logFactors log₂ of the factor of each branch that is summed over, by its number
   */
  double[] sums(
      ParticleSample past, ParticleSample future, Map<Integer, Double> logFactors, Clock clock) {
    List<Block> blocks = new ArrayList<>();
    for (int first = 0; first < future.size(); first += BLOCK) {
      blocks.add(block(future, first, Math.min(BLOCK, future.size() - first)));
    }
    double[] sums = new double[d * d + 1];
    logFactors.forEach(
        (branch, logFactor) -> {
          RowMatrix matrix = new RowMatrix(d, branches.units().get(branch));
          for (int offset = 0; offset < past.size(); offset += TILE.length()) {
            int n = load(past, offset, branches.regimes()[branch]);
            matrix.multiply(kernel, vectors, images, spare, n);
            for (Block block : blocks) {
              clock.check();
              addBlock(block, future, branches.regimes()[branch], logFactor, n);
            }
            collect(branch, sums, n);
          }
        });
    return sums;
  }

  private Block block(ParticleSample future, int first, int count) {
    double[] rows = new double[count * d];
    double[] columns = new double[rows.length];
    for (int e = 0; e < rows.length; e++) {
      rows[e] = future.vectors()[first + e / d][e % d];
      columns[e % d * count + e / d] = rows[e];
    }
    return new Block(first, count, new RowMatrix(d, rows), new RowMatrix(count, columns));
  }

  private int load(ParticleSample past, int offset, int regime) {
    int n = Math.min(TILE.length(), past.size() - offset);
    for (int lane = 0; lane < n; lane++) {
      Row.place(past.vectors()[offset + lane], vectors, lane);
      weights.set(
          lane,
          past.masses()[offset + lane]
              * branches.transition()[past.regimes()[offset + lane]][regime]);
    }
    totals.fill(0);
    for (Row covectorSum : covectorSums) {
      covectorSum.fill(0);
    }
    return n;
  }

  /** Adds each covector of a block to each lane's sum, times its weight over v·Au. */
  private void addBlock(Block block, ParticleSample future, int regime, double logFactor, int n) {
    block.rows.multiply(kernel, images, products, spare, n);
    for (int row = 0; row < block.count; row++) {
      // A covector's mass holds the chance of its regime, in the place of the transition to it.
      int next = future.regimes()[block.first + row];
      double weight =
          future.masses()[block.first + row]
              * branches.transition()[regime][next]
              / branches.first()[next];
      if (q == 0) {
        powers.fill(weight * Elementary.exp2(logFactor));
      } else {
        kernel.abs(1, products[row], 0, powers, n);
        kernel.log2(q, powers, powers, n);
        kernel.exp2(1, powers, logFactor, powers, n);
        kernel.affine(weight, powers, 0, powers, n);
      }
      kernel.add(powers, totals, totals, n);
      kernel.divide(powers, products[row], products[row], n);
      if (weight == 0 || q > 1) {
        // Zero over zero is zero here.
        kernel.sign(powers, powers, n);
        kernel.abs(1, powers, 0, powers, n);
        kernel.when(powers, products[row], products[row], n);
      }
    }
    block.columns.multiply(kernel, products, parts, spare, n);
    for (int i = 0; i < d; i++) {
      kernel.add(parts[i], covectorSums[i], covectorSums[i], n);
    }
  }

  private void collect(int branch, double[] sums, int n) {
    kernel.when(weights, totals, totals, n);
    sums[d * d] += Arrays.stream(totals.doubles(), 0, n).sum();
    double[] entries = branches.units().entries();
    double unit = Elementary.exp2(-branches.logSizes()[branch]);
    for (int i = 0; i < d; i++) {
      kernel.when(weights, covectorSums[i], spare, n);
      double[] covectorSum = Arrays.copyOf(spare.doubles(), n);
      for (int j = 0; j < d; j++) {
        double factor = (q == 0 ? 1 : q) * (elasticity ? entries[(branch * d + i) * d + j] : unit);
        sums[i * d + j] +=
            factor == 0 ? 0 : factor * Dense.dot(covectorSum, vectors[j].doubles(), 0);
      }
    }
  }
}
