package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;

/**
 * Moves the tile that a propagator holds, and weighs its particles in the quickest way that is
 * allowed. One for a thread.
 */
final class Weigher {
  /** Up to this power, repeated products cost less than a logarithm and an exponential. */
  private static final int LARGEST_POWER = 4;

  final Propagator propagator;
  private final Weights weights;
  private final double q;

  /** |q|, if the weights are that power of the stretch and nothing more; otherwise 0. */
  private final int power;

  private final Row ones;
  private final Row spare;
  private final long[] sums = new long[2];

  /**
   * @param alone whether no draw and no earlier step adds a factor to a weight
   */
  Weigher(Step step, double q, Weights weights, boolean alone) {
    Arithmetic arithmetic = weights.values.arithmetic();
    propagator = new Propagator(step, arithmetic, weights.size);
    this.weights = weights;
    this.q = q;
    power =
        alone && propagator.isPlain() && q == Math.rint(q) && Math.abs(q) <= LARGEST_POWER
            ? (int) Math.abs(q)
            : 0;
    // Only a whole power needs these rows.
    Tile tile = arithmetic.tile(power > 0 ? weights.length(0) : 1);
    ones = tile.row();
    ones.fill(1);
    spare = tile.row();
  }

  /** Whether coarse lengths would save any time. */
  boolean gainsFromCoarseLengths() {
    return power == 0 && propagator.hasCoarseLengths();
  }

  /**
   * Moves a block into the target, and sets its weights.
   *
   * @param coarse whether to measure by {@link Propagator#advanceCoarsely coarse lengths}
   * @param carried whether the weights multiply those of the last step
   */
  void advance(
      Kernel kernel, TileDraws draws, int block, Row[] target, boolean coarse, boolean carried) {
    int offset = Weights.offset(block);
    int n = weights.length(block);
    Row logs;
    if (coarse) {
      logs = propagator.advanceCoarsely(kernel, draws, q, target, offset, n);
    } else {
      propagator.move(kernel, draws, n);
      if (power > 0 && propagator.storeWithScales(kernel, target, offset, n)) {
        Row bases = propagator.scales();
        if (q > 0) {
          kernel.divide(ones, bases, bases, n);
        }
        weights.setPowers(kernel, block, bases, power, spare, sums);
        return;
      }
      logs = propagator.store(kernel, q, target, offset, n);
    }
    draws.adjust(kernel, logs, n);
    weights.set(kernel, block, logs, carried, sums);
  }
}
