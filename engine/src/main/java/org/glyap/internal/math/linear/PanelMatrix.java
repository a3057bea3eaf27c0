package org.glyap.internal.math.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Kernel;

/** A matrix that multiplies panels: eight vectors side by side, stored row after row. */
public interface PanelMatrix {
  /** The vectors in a panel. */
  int WIDTH = 8;

  /** The rows past its own that a product may overwrite. */
  int SLACK = 3;

  /** A list with more entries is multiplied where it lies, to save memory. */
  int MOST_COPIED = 1 << 22;

  int rows();

  /** Roughly the nanoseconds of a product, for each vector. */
  double cost();

  /** Multiplies the panel at {@code at}, and writes at {@code outAt}. The two must not overlap. */
  void multiply(Kernel kernel, double[] panel, int at, double[] out, int outAt);

  /**
   * Returns the doubles that a panel with the given rows takes. That is an odd number of cache
   * lines, so that the same row of many panels does not fall in one set of the cache.
   */
  static int stride(int rows) {
    return WIDTH * ((rows + SLACK) | 1);
  }

  /** Returns one matrix of a list, in sparse or dense form, whichever multiplies faster. */
  static PanelMatrix of(Matrices matrices, int index) {
    int d = matrices.d();
    int offset = index * d * d;
    double[] entries = matrices.entries();
    int[] filled = IntStream.range(0, d * d).filter(e -> entries[offset + e] != 0).toArray();
    if (!SparseMatrix.suits(filled.length, d)) {
      return entries.length <= MOST_COPIED
          ? new SlicedMatrix(d, entries, offset)
          : new DenseMatrix(d, entries, offset);
    }
    SparseMatrix sparse =
        new SparseMatrix(new SparsePattern(d, d, Arrays.stream(filled).asLongStream().toArray()));
    for (int e = 0; e < filled.length; e++) {
      sparse.set(e, entries[offset + filled[e]]);
    }
    return sparse;
  }
}
