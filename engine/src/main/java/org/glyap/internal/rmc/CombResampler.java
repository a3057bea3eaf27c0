package org.glyap.internal.rmc;

import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Offspring;

/**
 * Lays the weights end to end over a unit of length for each child, and puts one point, or tooth,
 * in each unit. A particle has a child for each tooth that falls in its weight.
 */
abstract class CombResampler extends Resampler {
  /** Where each block begins, and the last ends. */
  final double[] starts;

  CombResampler(Weights weights) {
    super(weights);
    starts = new double[weights.blocks + 1];
  }

  /** The number of teeth before a position. */
  abstract int teethBefore(double position);

  /** Turns the block's lengths into shares for {@link Offspring}, and returns their start. */
  abstract long share(int block, long[] lengths, int n, int shift);

  @Override
  void allot() {
    for (int block = 0; block < weights.blocks; block++) {
      starts[block + 1] = starts[block] + weights.expected(block);
    }
    // Dividing by the total ends the last live block at exactly the last child.
    double total = starts[weights.blocks];
    for (int block = 1; block <= weights.blocks; block++) {
      starts[block] = starts[block] / total * weights.children;
      firstChild[block] = Math.min(weights.children, teethBefore(starts[block]));
    }
  }

  @Override
  final void choose(Kernel kernel, int block, Scratch scratch, int[] ancestors) {
    int offset = Weights.offset(block);
    // Rounding may leave the last tooth just past the block, and it must not go to a zero weight.
    int n = weights.lastAlive(block) + 1 - offset;
    int end = firstChild[block + 1];
    int shift = Offspring.shift(end - firstChild[block]);
    kernel.quantise(
        weights.values, offset, weights.scales[block] * (1L << shift), scratch.numbers, n);
    long start = share(block, scratch.numbers, n, shift);
    scratch.offspring.list(
        kernel, scratch.numbers, n, start, offset, ancestors, firstChild[block], end);
  }
}
