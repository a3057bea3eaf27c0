package org.glyap.internal.method.population;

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
  private static final int MOST_CELLS = 1 << 16;

  private final Supplier<Row[]> population;
  private final int d;
  private final int side;

  /** Each cell's place along a Hilbert curve; empty in the plane. */
  private final char[] curve;

  private final char[] keys;
  private final long[] positions;
  private final int[] ancestors;

  /** Each child that is its ancestor's first holds that ancestor plus one; the last is a spare. */
  private final int[] marks;

  OrderedResampler(Weights weights, int d, Supplier<Row[]> population, int[] ancestors) {
    super(weights);
    this.population = population;
    this.d = d;
    this.ancestors = ancestors;
    int cells = Math.min(MOST_CELLS, Integer.highestOneBit(weights.size / 2 + 1));
    side = d == 2 ? cells : 1 << Integer.numberOfTrailingZeros(cells) / 2;
    curve = new char[d == 2 ? 0 : side * side];
    for (int cell = 0; cell < curve.length; cell++) {
      curve[cell] = hilbert(cell % side, cell / side);
    }
    keys = new char[weights.size];
    positions = new long[d == 2 ? side : side * side];
    marks = new int[weights.size + 1];
  }

  private char hilbert(int column, int row) {
    int x = column;
    int y = row;
    int place = 0;
    for (int half = side / 2; half > 0; half /= 2) {
      int right = x / half % 2;
      int up = y / half % 2;
      place += half * half * (3 * right ^ up);
      if (up == 0) {
        int turned = right == 1 ? side - 1 - x : x;
        x = right == 1 ? side - 1 - y : y;
        y = turned;
      }
    }
    return (char) place;
  }

  @Override
  void allot() {
    Row[] rows = population.get();
    Arrays.fill(positions, 0);
    for (int block = 0; block < weights.blocks; block++) {
      int from = Weights.offset(block);
      int to = from + weights.length(block);
      if (d == 2) {
        keyPlane(rows[0], rows[1], from, to);
      } else {
        keySpace(rows[0], rows[1], rows[2], from, to);
      }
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

  /** On the diamond |x| + |y| = 1, x is in order of angle over half a turn. */
  private void keyPlane(Row xs, Row ys, int from, int to) {
    double half = side * (0.5 - 0x1p-40);
    for (int i = from; i < to; i++) {
      keys[i] =
          (char)
              (int)
                  (half
                      + half
                          * xs.get(i)
                          / Math.copySign(Math.abs(xs.get(i)) + Math.abs(ys.get(i)), ys.get(i)));
    }
  }

  /** The upper half of an octahedron is a square. */
  private void keySpace(Row xs, Row ys, Row zs, int from, int to) {
    double half = side * (0.5 - 0x1p-40);
    for (int i = from; i < to; i++) {
      double scale =
          half
              / Math.copySign(
                  Math.abs(xs.get(i)) + Math.abs(ys.get(i)) + Math.abs(zs.get(i)), zs.get(i));
      keys[i] =
          curve[
              (int) (side / 2.0 + scale * (xs.get(i) + ys.get(i)))
                  + side * (int) (side / 2.0 + scale * (xs.get(i) - ys.get(i)))];
    }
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
