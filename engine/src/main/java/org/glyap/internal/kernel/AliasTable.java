package org.glyap.internal.kernel;

import java.util.Arrays;

/**
 * Walker's alias method for one block of weights, in two levels, with no data-dependent branch.
 *
 * <p>A draw picks a group of eight weights from one table, and then a member from that group's own.
 * Building a table is scalar work, but the groups' tables are built side by side in the lanes. So
 * only an eighth of that work is left.
 *
 * <p>The weights are rounded to floats, and their shares to integers. That moves at most {@link
 * #ROUNDING} of the probability, and none onto a weight of zero. Not thread-safe.
 */
public final class AliasTable {
  /** The total variation between the law of a draw and the weights, at most. A test checks it. */
  static final double ROUNDING = 0x1p-20;

  // The generator's AliasGroups lays the cells out with the same two numbers.
  static final int MEMBERS = 8;
  private static final int GROUP_BITS = 7;

  private static final int MOST_GROUPS = 1 << GROUP_BITS;

  /** The most weights that a table holds. */
  public static final int CAPACITY = MEMBERS * MOST_GROUPS;

  /** A group's share is in units of 2⁻²⁴ of a cell. */
  private static final int CELL_BITS = 24;

  private static final int GROUP = MOST_GROUPS - 1;
  private static final long FULL = 1L << (CELL_BITS + GROUP_BITS);

  private final float[] shares = new float[CAPACITY];
  private final float[] totals = new float[MOST_GROUPS];
  private final int[][] items = new int[MEMBERS][MOST_GROUPS];

  // The groups that wait for a cell. An item's bits are [what is left of the share | group].
  private final long[] light = new long[2 * MOST_GROUPS];
  private final long[] heavy = new long[2 * MOST_GROUPS];

  private final int[] groupCells = new int[MOST_GROUPS];
  private final int[] memberCells = new int[CAPACITY];

  /** A power of two that fills whole vectors. Group g has the weights g, g + groups, and so on. */
  private int groups;

  // The state of up to CAPACITY draws.
  private final int[] groupKeys = new int[CAPACITY];
  private final int[] memberKeys = new int[CAPACITY];
  private final int[] found = new int[CAPACITY];
  private final int[] places = new int[CAPACITY];

  /** Builds the table for n weights from {@code offset} on, whose sum is {@code total}. */
  public void build(Kernel kernel, Row weights, int offset, int n, double total) {
    groups = Math.max(Kernel.PADDING, 2 * Integer.highestOneBit((n - 1) / MEMBERS));
    kernel.narrow(weights, offset, groups / total * (1 << CELL_BITS), shares, n);
    Arrays.fill(shares, n, MEMBERS * groups, 0);
    kernel.pairInGroups(shares, memberCells, items, totals, groups);
    pair(light, heavy, partition(totals, light, heavy, groups), groups);
    pack(light, heavy, groupCells, groups);
  }

  private static int partition(float[] totals, long[] light, long[] heavy, int n) {
    int lights = 0;
    for (int i = 0; i < n; i++) {
      long item = (long) (totals[i] + 0.5) << GROUP_BITS | i;
      light[lights & (light.length - 1)] = item;
      heavy[(i - lights) & (heavy.length - 1)] = item;
      lights += (int) ((item - FULL) >>> 63);
    }
    return lights;
  }

  /** Pairs the i-th of each queue. What is left of the heavy one joins the back of either queue. */
  private static void pair(long[] light, long[] heavy, int firstLights, int n) {
    int lights = firstLights;
    int cell = 0;
    for (; cell < lights && lights < n; cell++) {
      long rest = heavy[cell] + (light[cell] & ~GROUP) - FULL;
      light[lights & (light.length - 1)] = rest;
      heavy[(n + cell - lights) & (heavy.length - 1)] = rest;
      lights += (int) ((rest - FULL) >>> 63);
    }
    // What is left in either queue fills a whole cell, to rounding.
    if (cell < lights) {
      System.arraycopy(light, cell, heavy, cell, n - cell);
    } else {
      System.arraycopy(heavy, cell, light, cell, n - cell);
    }
  }

  /**
   * A cell stands at its light group's place. Its bits are [light share − 1 | light group XOR heavy
   * group].
   */
  private static void pack(long[] light, long[] heavy, int[] cells, int n) {
    for (int i = 0; i < n; i++) {
      int item = (int) light[i];
      cells[item & (cells.length - 1)] = (item ^ ((int) heavy[i] & GROUP)) - MOST_GROUPS;
    }
    // A small table repeats, so that a key's low bits can be looked up as they are.
    for (int filled = n; filled < cells.length; filled *= 2) {
      System.arraycopy(cells, 0, cells, filled, filled);
    }
  }

  /**
   * Draws n indices, and writes each plus {@code base}. It takes at most n numbers of the stream.
   *
   * @param spare scratch space, of the length {@link #CAPACITY}
   */
  public void sample(Kernel kernel, long stream, long[] spare, int base, int[] out, int at, int n) {
    for (int done = 0; done < n; done += CAPACITY) {
      int count = Math.min(CAPACITY, n - done);
      long state = SplitMix.skip(stream, done);
      kernel.halvedBits(state, spare, groupKeys, (count + 1) / 2);
      kernel.halvedBits(SplitMix.child(state, 1), spare, memberKeys, (count + 1) / 2);
      // The loops write whole vectors, and the indices past these belong to another block.
      System.arraycopy(draw(kernel, groupKeys, memberKeys, base, count), 0, out, at + done, count);
    }
  }

  /** Returns the indices that n pairs of random keys stand for. */
  int[] draw(Kernel kernel, int[] forGroups, int[] forMembers, int base, int n) {
    lookUp(groupCells, forGroups, found, n);
    kernel.chooseGroup(forGroups, forMembers, found, groups, places, n);
    lookUp(memberCells, places, found, n);
    kernel.chooseMember(forMembers, found, groups, base, places, n);
    return places;
  }

  /** The mask spares the check of each index. */
  private static void lookUp(int[] cells, int[] indices, int[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = cells[indices[i] & (cells.length - 1)];
    }
  }
}
