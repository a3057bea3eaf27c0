package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;

/**
 * The inner loop of the tuned step. It multiplies a tile of particles by their matrices, and weighs
 * each by its stretch to the power q, in the quickest way that is allowed. Each thread needs its
 * own.
 */
final class Weigher extends Propagator {
  /** Up to this power, repeated products cost less than a logarithm and an exponential. */
  private static final int LARGEST_POWER = 4;

  private final Weights weights;
  private final double q;

  /** |q|, if the weights are that power of the stretch and nothing more; otherwise 0. */
  private final int power;

  private final Row ones;
  private final Row spare;
  private final long[] sums = new long[2];

  /**
   * @param stretchOnly whether no draw and no earlier step adds a factor to a weight
   */
  Weigher(Step step, double q, Weights weights, boolean stretchOnly) {
    super(step, weights.values.arithmetic(), weights.size);
    this.weights = weights;
    this.q = q;
    boolean smallWholeOrder = q == Math.rint(q) && Math.abs(q) <= LARGEST_POWER;
    power = stretchOnly && mover.isPlain() && smallWholeOrder ? (int) Math.abs(q) : 0;
    // Only a whole power needs these rows.
    Tile tile = weights.values.arithmetic().tile(power > 0 ? weights.length(0) : 1);
    ones = tile.row();
    ones.fill(1);
    spare = tile.row();
  }

  /** Whether {@linkplain Normaliser coarse lengths} would save any time. */
  boolean gainsFromCoarseLengths() {
    return power == 0 && mover.isPlain() && Normaliser.hasCoarseLengths(d);
  }

  /**
   * Moves the loaded block into the target, and sets its weights.
   *
   * @param coarse whether to measure by coarse lengths, which need no root and no logarithm
   * @param carried whether the weights multiply those of the last step
   */
  void moveAndWeigh(
      Kernel kernel, TileDraws draws, int block, Row[] target, boolean coarse, boolean carried) {
    int offset = Weights.offset(block);
    int n = weights.length(block);
    if (coarse) {
      normaliser.measureCoarsely(kernel, rows, n);
    }
    mover.move(kernel, draws, rows, n);
    if (coarse) {
      normaliser.splitCoarsely(kernel, rows, q, target, offset, logWeights, n);
      finish(kernel, q, target, offset, n);
    } else if (power > 0 && normaliser.scale(kernel, rows, target, offset, logWeights, n)) {
      // The row holds 1 over each stretch, and all of them are moderate.
      copy(d, target, offset, n);
      if (q > 0) {
        kernel.divide(ones, logWeights, logWeights, n);
      }
      weights.setPowers(kernel, block, logWeights, power, spare, sums);
      return;
    } else {
      store(kernel, q, target, offset, n);
    }
    draws.adjust(kernel, logWeights, n);
    weights.set(kernel, block, logWeights, carried, sums);
  }
}
