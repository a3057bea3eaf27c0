package org.glyap.internal.rmc;

import java.util.Arrays;
import java.util.function.Supplier;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;

/**
 * Systematic resampling along a curve through the directions of the plane or of space, so that the
 * children come out in order. It sorts the weights into cells and never moves a particle.
 */
final class OrderedResampler extends Resampler {
  private static final int SHIFT = 30;

  private final Supplier<Row[]> population;
  private final DirectionCells cells;

  private final char[] keys;
  private final long[] positions;
  private final int[] ancestors;

  /** Each child that is its ancestor's first holds that ancestor plus one; the last is a spare. */
  private final int[] marks;

  OrderedResampler(Weights weights, int d, Supplier<Row[]> population, int[] ancestors) {
    super(weights);
    this.population = population;

    this.ancestors = ancestors;
    cells = new DirectionCells(d, weights.size);
    keys = new char[weights.size];
    positions = new long[cells.count()];
    marks = new int[weights.size + 1];
  }

  @Override
  void allot() {
    Row[] rows = population.get();
    Arrays.fill(positions, 0);
    for (int block = 0; block < weights.blocks; block++) {
      int from = Weights.offset(block);
      int to = from + weights.length(block);
      cells.locate(rows, from, to, keys);
      addUp(weights.scales[block] * (1L << SHIFT), from, to);
    }
    long position = SplitMix.next(childStream) >>> (Long.SIZE - SHIFT);
    for (int cell = 0; cell < positions.length; cell++) {
      long mass = positions[cell];
      positions[cell] = position;
      position += mass;
    }
    for (int block = 0; block < weights.blocks; block++) {
      int from = Weights.offset(block);
      mark(weights.scales[block] * (1L << SHIFT), from, from + weights.length(block));
    }
    fill();
  }

  /** Shares are rounded down, so their sum never passes the last child. */
  private void addUp(double scale, int from, int to) {
    Row values = weights.values;
    for (int i = from; i < to; i++) {
      positions[keys[i]] += (long) (values.get(i) * scale);
    }
  }

  private void mark(double scale, int from, int to) {
    Row values = weights.values;
    int spare = weights.size;
    for (int i = from; i < to; i++) {
      long start = positions[keys[i]];
      long end = start + (long) (values.get(i) * scale);
      positions[keys[i]] = end;
      int first = (int) (start >> SHIFT);
      int fertile = (first - (int) (end >> SHIFT)) >> 31;
      marks[(first & fertile) | (spare & ~fertile)] = i + 1;
    }
  }

  private void fill() {
    // Rounding can leave a lone particle's only child without a mark.
    int last = 1;
    for (int child = 0; child < ancestors.length; child++) {
      int mark = marks[child];
      marks[child] = 0;
      last = mark | (last & ((mark - 1) >> 31));
      ancestors[child] = last - 1;
    }
  }

  @Override
  void choose(Kernel kernel, int block, Scratch scratch, int[] out) {
    throw new IllegalStateException("the first stage chose every ancestor");
  }
}
