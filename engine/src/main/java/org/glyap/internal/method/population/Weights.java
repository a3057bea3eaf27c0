package org.glyap.internal.method.population;

import java.util.Arrays;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;

/**
 * The weights of a population. Each block is scaled by its own largest weight, so blocks can be
 * weighed in any order, on any thread, without overflow.
 */
final class Weights {

  final int size;
  final int blocks;

  /** Each particle's weight, relative to the largest in its block. */
  final Row values;

  /** The sum of each block's values. */
  final double[] sums;

  /** After {@link #combine}: what turns a block's values into expected numbers of children. */
  final double[] scales;

  private final double[] peaks;
  private final double[] squareSums;
  private double effectiveSize;
  private double peak;

  Weights(Arithmetic arithmetic, int size) {
    this.size = size;
    blocks = (size + Propagator.TILE - 1) / Propagator.TILE;
    values = arithmetic.tile(size).row();
    sums = new double[blocks];
    scales = new double[blocks];
    peaks = new double[blocks];
    squareSums = new double[blocks];
  }

  static int offset(int block) {
    return block * Propagator.TILE;
  }

  int length(int block) {
    return Math.min(Propagator.TILE, size - offset(block));
  }

  /** Sets a block from base-2 logarithms, padded with −∞. */
  void set(Kernel kernel, int block, Row logWeights, long[] scratch) {
    int padded = Kernel.padded(length(block));
    peaks[block] = kernel.largest(logWeights, padded);
    if (Double.isInfinite(peaks[block])) {
      values.fill(offset(block), offset(block) + padded, 0);
      Arrays.fill(scratch, 0);
    } else {
      kernel.weigh(logWeights, peaks[block], values, offset(block), scratch, padded);
    }
    sums[block] = scratch[0] * values.arithmetic().weightUnit();
    squareSums[block] = scratch[1] * values.arithmetic().weightUnit();
  }

  /** Puts the blocks on one scale, in a fixed order, and returns log₂ of the mean weight. */
  double combine() {
    peak = Double.NEGATIVE_INFINITY;
    for (double blockPeak : peaks) {
      peak = Math.max(peak, blockPeak);
    }
    if (Double.isInfinite(peak)) {
      effectiveSize = 0;
      return peak;
    }
    double total = 0;
    double squares = 0;
    for (int block = 0; block < blocks; block++) {
      scales[block] = Elementary.exp2(peaks[block] - peak);
      total += scales[block] * sums[block];
      squares += scales[block] * scales[block] * squareSums[block];
    }
    for (int block = 0; block < blocks; block++) {
      scales[block] *= size / total;
    }
    effectiveSize = total * total / squares;
    return peak + Elementary.log2(total / size);
  }

  double effectiveSize() {
    return effectiveSize;
  }

  /** log₂ of the largest weight. */
  double peak() {
    return peak;
  }

  /** The expected number of children of a whole block. */
  double expected(int block) {
    return scales[block] * sums[block];
  }

  /** The last particle of positive weight in a block that has one. */
  int lastAlive(int block) {
    int particle = offset(block) + length(block) - 1;
    while (values.get(particle) == 0) {
      particle--;
    }
    return particle;
  }
}
