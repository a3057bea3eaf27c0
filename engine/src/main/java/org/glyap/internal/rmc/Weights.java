package org.glyap.internal.rmc;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Comb;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.jspecify.annotations.Nullable;

/**
 * The weights of a population, in blocks of {@link Propagator#TILE}. Each block is scaled by its
 * own largest weight, so blocks can be weighed in any order, on any thread, without overflow.
 */
final class Weights {
  private static final int BLOCK_BITS = Integer.numberOfTrailingZeros(Propagator.TILE);

  final int size;
  final int blocks;

  /** After {@link #combine}: the children that the particles share. */
  int children;

  /** Each particle's weight, relative to the largest in its block. */
  Row values;

  /** The sum of each block's values. */
  double[] sums;

  /** After {@link #combine}: what turns a block's values into expected numbers of children. */
  final double[] scales;

  /** Where {@link #reorder} writes; made when it is first needed. */
  private @Nullable Row reordered;

  private Buffers present;

  /** The buffers of the step before. They are the present ones, unless a step can be taken back. */
  private Buffers past;

  private double effectiveSize;
  private double peak;
  private double logMean;

  /**
   * All that one step writes.
   *
   * @param history the log weights since the last resampling, block by block; empty if every step
   *     resamples
   */
  private record Buffers(
      Row values, double[] sums, double[] peaks, double[] squareSums, Row[] history) {}

  /**
   * Sizes the arrays.
   *
   * @param carried whether weights may be carried from one step to the next
   * @param revocable whether a step may be taken back
   */
  Weights(Arithmetic arithmetic, int size, boolean carried, boolean revocable) {
    this.size = size;
    blocks = (size + Propagator.TILE - 1) / Propagator.TILE;
    scales = new double[blocks];
    Supplier<Buffers> blank =
        () ->
            new Buffers(
                arithmetic.tile(Comb.padded(size)).row(),
                new double[blocks],
                new double[blocks],
                new double[blocks],
                arithmetic.tile(Math.min(size, Propagator.TILE)).rows(carried ? blocks : 0));
    present = blank.get();
    past = revocable ? blank.get() : present;
    values = present.values;
    sums = present.sums;
  }

  static int offset(int block) {
    return block * Propagator.TILE;
  }

  int length(int block) {
    return Math.min(Propagator.TILE, size - offset(block));
  }

  /** Begins a step, or takes back one that was begun. */
  void swapBuffers() {
    Buffers other = past;
    past = present;
    present = other;
    values = present.values;
    sums = present.sums;
  }

  /**
   * Sets a block from the base-2 logarithms of one step's factors, padded with −∞.
   *
   * @param carried whether they multiply the weights of the last step
   */
  void set(Kernel kernel, int block, Row logFactors, boolean carried, long[] scratch) {
    int padded = Kernel.padded(length(block));
    Row logWeights = present.history.length == 0 ? logFactors : present.history[block];
    if (carried) {
      kernel.combine(1, logFactors, 1, past.history[block], -logMean, logWeights, padded);
      // A restored history has no padding of its own.
      logWeights.fill(length(block), padded, Double.NEGATIVE_INFINITY);
    } else if (present.history.length > 0) {
      logFactors.copyTo(logWeights, padded);
    }
    double largest = kernel.largest(logWeights, padded);
    if (Double.isInfinite(largest)) {
      values.fill(offset(block), offset(block) + padded, 0);
      Arrays.fill(scratch, 0, 2, 0);
    } else {
      kernel.weigh(logWeights, largest, values, offset(block), scratch, padded);
    }
    record(block, largest, scratch);
  }

  /** Sets a block to a power of some moderate numbers, which it overwrites. It keeps no history. */
  void setPowers(Kernel kernel, int block, Row bases, int power, Row spare, long[] scratch) {
    int padded = Kernel.padded(length(block));
    bases.fill(length(block), padded, 0);
    double largest = kernel.largest(bases, padded);
    if (power == 1) {
      // A block of zeros stays zero.
      kernel.weighLinearly(
          1 / Math.max(largest, Double.MIN_NORMAL), bases, values, offset(block), scratch, padded);
    } else {
      kernel.multiply(1 / largest / largest, bases, bases, 0, spare, padded);
      for (int reached = 2; reached < power; reached++) {
        kernel.multiply(1 / largest, bases, spare, 0, spare, padded);
      }
      kernel.weighLinearly(1, spare, values, offset(block), scratch, padded);
    }
    record(block, power * Elementary.log2(largest), scratch);
  }

  /** Sets every block from a whole row of weights, or of their base-2 logarithms. */
  void setAll(Kernel kernel, Row row, boolean logs, Resampler.Scratch scratch) {
    for (int block = 0; block < blocks; block++) {
      int n = length(block);
      row.copyTo(offset(block), scratch.tile, 0, n);
      if (logs) {
        scratch.tile.fill(n, Kernel.padded(n), Double.NEGATIVE_INFINITY);
        set(kernel, block, scratch.tile, false, scratch.numbers);
      } else {
        setPowers(kernel, block, scratch.tile, 1, scratch.tile, scratch.numbers);
      }
    }
  }

  private void record(int block, double logPeak, long[] totals) {
    present.peaks[block] = logPeak;
    sums[block] = totals[0] * values.arithmetic().weightUnit();
    present.squareSums[block] = totals[1] * values.arithmetic().weightUnit();
  }

  /** Puts the blocks on one scale, and returns log₂ of the weight that one child stands for. */
  double combine(int count) {
    children = count;
    peak = Double.NEGATIVE_INFINITY;
    for (double blockPeak : present.peaks) {
      peak = Math.max(peak, blockPeak);
    }
    if (!Double.isFinite(peak)) {
      effectiveSize = 0;
      logMean = peak;
      return logMean;
    }
    double total = 0;
    double squares = 0;
    for (int block = 0; block < blocks; block++) {
      scales[block] = Elementary.exp2(present.peaks[block] - peak);
      total += scales[block] * sums[block];
      squares += scales[block] * scales[block] * present.squareSums[block];
    }
    for (int block = 0; block < blocks; block++) {
      scales[block] *= children / total;
    }
    effectiveSize = total * total / squares;
    logMean = peak + Elementary.log2(total / children);
    return logMean;
  }

  /**
   * After {@link #combine}: lays the weights out in this order of the particles, for resampling.
   */
  void reorder(int[] order) {
    Row source = values;
    Row target = reordered != null ? reordered : source.arithmetic().tile(source.length()).row();
    for (int block = 0; block < blocks; block++) {
      double sum = 0;
      for (int rank = offset(block), end = rank + length(block); rank < end; rank++) {
        int particle = order[rank];
        target.set(rank, source.get(particle) * scales[particle >>> BLOCK_BITS]);
        sum += target.get(rank);
      }
      sums[block] = sum;
    }
    Arrays.fill(scales, 1);
    source.exchange(target);
    reordered = target;
  }

  /** log₂ of the weight that one child stands for, as of the last {@link #combine}. */
  double logMean() {
    return logMean;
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

  /** Writes every weight, on a scale where the mean is 1. */
  void read(double[] out) {
    for (int block = 0; block < blocks; block++) {
      double scale = scales[block];
      Row blockValues = values;
      for (int particle = offset(block), end = particle + length(block);
          particle < end;
          particle++) {
        out[particle] = scale * blockValues.get(particle);
      }
    }
  }

  /** Shows a cursor all that {@link #combine} and the next step start from. */
  void visit(SnapshotCursor cursor) {
    cursor.row(values, size);
    List.of(sums, present.peaks, present.squareSums).forEach(cursor::numbers);
    for (int block = 0; block < present.history.length; block++) {
      cursor.row(present.history[block], length(block));
    }
  }
}
