package org.glyap.internal.kernel;

/**
 * The hot loops. Implementations hold no state, never allocate, and agree bit for bit. The {@link
 * Loops} are generated; here are those that look across lanes, and those made of others.
 *
 * <p>A loop may run past {@code n} to the next multiple of {@link #PADDING}, so arrays are padded
 * and the lanes past {@code n} hold nothing of value.
 */
public interface Kernel extends Loops {
  /** The most lanes that any kernel uses. */
  int PADDING = 16;

  /** The zeros before the marks of {@link #spread}: one vector of ints at the widest. */
  int LEADING_ZEROS = PADDING;

  /** Rounds a length up so that whole vectors fit. */
  static int padded(int length) {
    return (length + PADDING - 1) & -PADDING;
  }

  /** Returns {@code scalar}, {@code scalar-unfused}, or {@code simd-} and the width in bits. */
  String name();

  /** Whether a compiled loop that is about to run on n lanes of these rows should use vectors. */
  default boolean usesVectorForm(CompiledLoop loop, Row[] rows, int n) {
    return false;
  }

  /** The largest value, over a multiple of {@link #PADDING} lanes that hold no NaN. */
  double largest(Row x, int n);

  /**
   * Writes {@code base} plus the running maximum of n marks, and nothing past them. The marks begin
   * after {@link #LEADING_ZEROS} zeros, and each may be raised to an earlier one.
   */
  void spread(int[] marks, int base, int[] out, int at, int n);

  /**
   * Writes 1 over each d-vector's length, and its direction from {@code offset} on.
   *
   * @return false if some squared length is not {@link Arithmetic#isModerate moderate}; the caller
   *     must then redo that lane with care
   */
  default boolean normalise(Row[] vectors, int d, Row[] unit, int offset, Row scales, int n) {
    if (d == 2) {
      return normalise2(vectors, unit, offset, scales, n);
    }
    if (d == 3) {
      return normalise3(vectors, unit, offset, scales, n);
    }
    scales.fill(0, n, 0);
    // A scalar loop may sum the squares and a vector loop test them, with the padding too.
    scales.fill(n, padded(n), 1);
    for (int row = 0; row + 4 <= d; row += 4) {
      addSquares4(row, vectors, scales, n);
    }
    for (int row = d - d % 4; row < d; row++) {
      addProduct(1, vectors[row], vectors[row], scales, n);
    }
    boolean moderate = inverseRoot(scales, n);
    for (int row = 0; row < d; row++) {
      rescale(vectors[row], scales, unit[row], offset, n);
    }
    return moderate;
  }

  /**
   * Writes {@code table[offset + j]}, where j counts the {@code cuts} that the key has reached.
   *
   * @param cuts at most seven, ascending
   */
  default void select(Row keys, double[] cuts, double[] table, int offset, Row out, int n) {
    if (cuts.length < 2) {
      select2(keys, cuts, table, offset, out, n);
    } else if (cuts.length < 4) {
      select4(keys, cuts, table, offset, out, n);
    } else {
      select8(keys, cuts, table, offset, out, n);
    }
  }
}
