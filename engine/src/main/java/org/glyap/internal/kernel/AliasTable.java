package org.glyap.internal.kernel;

/**
 * Walker's alias table for one block of weights, built and sampled without a data-dependent branch.
 *
 * <p>Items wait in a light and a heavy queue. Cell i pairs the i-th of each; what is left of the
 * heavy one joins the back of either queue. An item is one long: its weight in units of 2⁻⁴⁰ of a
 * cell, above its index. A cell is one long too, so that a draw reads the table once. Not
 * thread-safe.
 */
public final class AliasTable {
  private static final int INDEX_BITS = 10;

  /** The most weights that a table holds. */
  public static final int CAPACITY = 1 << INDEX_BITS;

  private static final int CELL_BITS = 40;
  private static final long INDEX = CAPACITY - 1;
  private static final long FULL = 1L << (CELL_BITS + INDEX_BITS);
  private static final long DEPTH = (FULL - CAPACITY) << INDEX_BITS;

  private final long[] light = new long[2 * CAPACITY];
  private final long[] heavy = new long[2 * CAPACITY];

  /** Holds the shares until they are queued. */
  private final long[] cells = new long[CAPACITY];

  private int size;

  /** Builds the table for n weights from {@code offset} on, whose sum is {@code total}. */
  public void build(Kernel kernel, Row weights, int offset, int n, double total) {
    size = n;
    kernel.quantise(weights, offset, n / total * (1L << CELL_BITS), cells, n);
    int lights = partition(cells, light, heavy, n);
    pair(light, heavy, lights, n);
    pack(light, heavy, cells, n);
  }

  private static int partition(long[] shares, long[] light, long[] heavy, int n) {
    int lights = 0;
    for (int i = 0; i < n; i++) {
      long item = shares[i] << INDEX_BITS | i;
      light[lights & (light.length - 1)] = item;
      heavy[(i - lights) & (heavy.length - 1)] = item;
      lights += (int) ((item - FULL) >>> 63);
    }
    return lights;
  }

  private static void pair(long[] light, long[] heavy, int firstLights, int n) {
    int lights = firstLights;
    int cell = 0;
    int ready = Math.min(lights, n - lights);
    while (cell < ready) {
      for (; cell < ready; cell++) {
        long rest = heavy[cell] + (light[cell] & ~INDEX) - FULL;
        light[lights & (light.length - 1)] = rest;
        heavy[(n + cell - lights) & (heavy.length - 1)] = rest;
        lights += (int) ((rest - FULL) >>> 63);
      }
      ready = Math.min(lights, n + cell - lights);
    }
    // What is left in either queue fills a whole cell, to rounding.
    if (cell < lights) {
      System.arraycopy(light, cell, heavy, cell, n - cell);
    } else {
      System.arraycopy(heavy, cell, light, cell, n - cell);
    }
  }

  /**
   * Packs each cell. From the top bit down it holds the light item's weight less a unit, the XOR of
   * both indices, and the light index.
   */
  private static void pack(long[] light, long[] heavy, long[] cells, int n) {
    for (int i = 0; i < n; i++) {
      long item = light[i];
      cells[i] = ((item ^ (heavy[i] & INDEX)) - CAPACITY) << INDEX_BITS | (item & INDEX);
    }
  }

  /** Returns how many random longs the given number of draws needs. */
  public static int words(int draws) {
    return (draws + 1) / 2;
  }

  /**
   * Draws n indices, and writes each plus {@code base}. A random long serves two draws, the second
   * with its halves exchanged. So each has its exact law, and depends on the other's half only once
   * in 2²² draws.
   */
  public void sample(long[] bits, int base, int[] out, int at, int n) {
    lookUp(bits, 0, cells, size, out, at, words(n));
    lookUp(bits, Integer.SIZE, cells, size, out, at + words(n), n / 2);
    decide(base, out, at, at + n);
  }

  /** Writes each draw's two indices, above a bit that is set if it passed the light item. */
  private static void lookUp(
      long[] bits, int turn, long[] cells, long size, int[] out, int at, int n) {
    for (int i = 0; i < n; i++) {
      long position = (Long.rotateLeft(bits[i], turn) >>> 14) * size;
      long cell = cells[(int) (position >>> (CELL_BITS + INDEX_BITS))];
      long depth = position << INDEX_BITS & DEPTH;
      out[at + i] = (int) Long.rotateLeft(cell - depth, 1);
    }
  }

  /** Picks one of each draw's two indices. C2 vectorises this, as it is apart from the look-up. */
  private static void decide(int base, int[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      int draw = out[i];
      int swap = (draw >> (INDEX_BITS + 1)) & (draw << 31 >> 31);
      out[i] = base + (((draw >> 1) ^ swap) & (int) INDEX);
    }
  }
}
