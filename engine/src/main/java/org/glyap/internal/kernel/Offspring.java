package org.glyap.internal.kernel;

import java.util.Arrays;

/**
 * Lists ancestors in order, from each one's share of the children. A loop over each one's children
 * would mispredict at every ancestor, so each marks only its first child, and a running maximum
 * fills in the rest. Not thread-safe.
 */
public final class Offspring {
  private static final int CAPACITY = 2048;

  /** The fractional bits of a share whenever the marks fit; a constant shift is much faster. */
  private static final int USUAL_SHIFT = 39;

  private final int[] marks = new int[CAPACITY];

  /** Returns the fractional bits that keep a share of up to this many children below 2⁵¹. */
  public static int shift(int children) {
    return Math.min(USUAL_SHIFT, Integer.numberOfLeadingZeros(children + 2) + 18);
  }

  /**
   * Lays n shares end to end from {@code start}, and gives ancestor {@code base + j} to each child
   * whose unit of length ends inside share j. The last share takes any child that is left over.
   *
   * @param start below one child; like the shares, it has {@link #shift} fractional bits
   * @param first the first child
   * @param end one more than the last child
   */
  public void list(
      Kernel kernel,
      long[] shares,
      int n,
      long start,
      int base,
      int[] ancestors,
      int first,
      int end) {
    int children = end - first;
    if (children > CAPACITY - 2 * Kernel.LEADING_ZEROS) {
      listMany(shares, n, start, shift(children), base, ancestors, first, end);
      return;
    }
    Arrays.fill(marks, 0, children + Kernel.LEADING_ZEROS, 0);
    mark(shares, n, start + ((long) Kernel.LEADING_ZEROS << USUAL_SHIFT), marks);
    kernel.spread(marks, base, ancestors, first, children);
  }

  /** A later mark overwrites an earlier one, so a share with no child leaves none. */
  private static void mark(long[] shares, int n, long start, int[] marks) {
    long position = start;
    for (int j = 0; j < n; j++) {
      marks[(int) (position >>> USUAL_SHIFT) & (marks.length - 1)] = j;
      position += shares[j];
    }
  }

  private static void listMany(
      long[] shares, int n, long start, int shift, int base, int[] ancestors, int first, int end) {
    long position = start;
    int from = first;
    for (int j = 0; j < n; j++) {
      position += shares[j];
      int to = j == n - 1 ? end : (int) Math.min(end, first + (position >> shift));
      Arrays.fill(ancestors, from, to, base + j);
      from = to;
    }
  }
}
