package org.glyap.internal.kernel;

/**
 * The hot loops. Implementations hold no state, never allocate, and agree bit for bit.
 *
 * <p>A loop may run past {@code n} to the next multiple of {@link #PADDING}, so arrays are padded
 * and the lanes past {@code n} hold nothing of value.
 */
public interface Kernel {
  /** The most lanes that any kernel uses. */
  int PADDING = 8;

  /** The zeros before the marks of {@link #spread}: one vector of ints at the widest. */
  int LEADING_ZEROS = 2 * PADDING;

  /** Rounds a length up so that whole vectors fit. */
  static int padded(int length) {
    return (length + PADDING - 1) & -PADDING;
  }

  /** {@code scalar}, or {@code simd-} and the width in bits. */
  String name();

  /** The first n values of {@code new SplittableRandom(state).nextLong()}. */
  void bits(long state, long[] out, int n);

  /** The same values, each turned into a number strictly between 0 and 1. */
  void uniform(long state, double[] out, int n);

  /** The fractions (start + i·step)/2⁶⁴, each turned into a number strictly between 0 and 1. */
  void lattice(long start, long step, double[] out, int n);

  /** Applies an operation lane by lane; {@code out} may be one of the inputs. */
  void map(Op op, double[] x, double[] y, double[] out, double a, double b, double c, int n);

  /** Applies an operation of one input with two constants. */
  default void map(Op op, double[] x, double[] out, double a, double b, int n) {
    map(op, x, x, out, a, b, 0, n);
  }

  /** Multiplies 2-vectors in place by their own matrices, whose entries are in row order. */
  void multiply2(double[][] matrix, double[] x, double[] y, int n);

  /** Multiplies 3-vectors in place by their own matrices, whose entries are in row order. */
  void multiply3(double[][] matrix, double[] x, double[] y, double[] z, int n);

  /**
   * Writes each d-vector's squared length, and its direction from {@code offset} on.
   *
   * @return false if some square is not {@link Elementary#isModerate moderate}; the caller must
   *     then redo that lane with care
   */
  boolean normalise(
      double[][] vectors, int d, double[][] unit, int offset, double[] squares, int n);

  /** The largest value, over a multiple of {@link #PADDING} lanes that hold no NaN. */
  double max(double[] x, int n);

  /**
   * Writes 2^(logWeight − peak) from {@code offset} on, rounded to a multiple of 2⁻⁵⁰. The rounding
   * makes the sums exact integers, and so independent of the number of lanes.
   *
   * @param peak at least every log weight, and not −0
   * @param sums receives the sum of the weights, then of their squares, in units of 2⁻⁵⁰
   * @param n a multiple of {@link #PADDING}, at most 4096
   */
  void weigh(double[] logWeight, double peak, double[] weights, int offset, long[] sums, int n);

  /** Rounds {@code scale} times the values from {@code offset} on to integers below 2⁵¹. */
  void quantise(double[] values, int offset, double scale, long[] out, int n);

  /**
   * Writes {@code table[offset + j]}, where j counts the {@code cuts} that the key has reached.
   *
   * @param cuts at most seven, ascending
   */
  void select(double[] keys, double[] cuts, double[] table, int offset, double[] out, int n);

  /**
   * Adds to the output x and y, each times its own entry of the one of four matrices that the key
   * selects, as in {@link #select}.
   *
   * @param cuts three, ascending
   * @param entries four for x, then four for y
   */
  void addSelected(
      double[] keys, double[] cuts, double[] entries, double[] x, double[] y, double[] out, int n);

  /**
   * Writes {@code base} plus the running maximum of n marks, and nothing past them. The marks begin
   * after {@link #LEADING_ZEROS} zeros, and each may be raised to an earlier one.
   */
  void spread(int[] marks, int base, int[] out, int at, int n);
}
