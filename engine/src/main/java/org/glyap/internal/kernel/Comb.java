package org.glyap.internal.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Systematic resampling of one block in place. A particle with children stays where it is, so this
 * lists only the holes that the childless leave, and a donor for each further child. Not
 * thread-safe.
 */
public final class Comb {
  /** The weights are padded with zeros to a multiple of this. */
  public static final int COLUMNS = 32;

  /**
   * Rounding may give each column a child too many, and a list is written one place past its end.
   */
  public static final int SLACK = 2 * COLUMNS;

  /** The particles in eight rows, which is as many as a byte can number. */
  private static final int BAND = Byte.SIZE * COLUMNS;

  /** Maps a column's eight flags in a band to each flagged row's first place, in a byte each. */
  private static final long[] ROWS = new long[1 << Byte.SIZE];

  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  static {
    for (int set = 1; set < ROWS.length; set++) {
      ROWS[set] = ROWS[set & (set - 1)] << Byte.SIZE | COLUMNS * Integer.numberOfTrailingZeros(set);
    }
  }

  private final byte[] places = new byte[BAND + Long.BYTES];
  private final int[] words = new int[COLUMNS];
  private final Row starts;
  private final Row counts;
  private final Row flags;

  private int size;

  public Comb(Arithmetic arithmetic) {
    starts = arithmetic.tile(COLUMNS).row();
    counts = arithmetic.tile(COLUMNS * COLUMNS).row();
    flags = arithmetic.tile(3 * COLUMNS).row();
  }

  /** Rounds a length up to whole rows. */
  public static int padded(int length) {
    return (length + COLUMNS - 1) & -COLUMNS;
  }

  /**
   * Counts the children of n particles from the first on. Each has one for every whole number that
   * its share covers.
   *
   * @param scale turns a weight into a share
   * @param start where the first share begins
   */
  public void count(Kernel kernel, Row weights, int first, int n, double scale, double start) {

    size = n;
    kernel.columnSums(weights, first, starts, padded(n));
    double position = start;
    for (int column = 0; column < COLUMNS; column++) {
      double share = scale * starts.get(column);
      starts.set(column, position - Math.floor(position) - 0.5);
      position += share;
    }
    kernel.comb(weights, first, scale, starts, counts, flags, padded(n));
  }

  /** Lists the lanes with no child from a place on, and returns the end of the list. */
  public int listHoles(int[] out, int at) {
    return list(0, out, at);
  }

  /** Lists each particle once for every child but its first, and returns the end of the list. */
  public int listDonors(int[] out, int at) {
    int from = list(COLUMNS, out, at);
    int end = list(2 * COLUMNS, out, from);
    // Each pass lists again those of the last that have more to give, with no branch to mispredict.
    for (int children = 3; from < end; children++) {
      int last = end;
      for (; from < last; from++) {
        int donor = out[from];
        out[end] = donor;
        end += (children - counts.bits(donor)) >>> 31;
      }
    }
    return end;
  }

  /**
   * Lists the flagged particles. A table turns eight flags into their places at once, since a loop
   * over set bits would mispredict its end.
   */
  private int list(int firstFlag, int[] out, int at) {
    for (int column = 0; column < COLUMNS; column++) {
      words[column] = flags.bits(firstFlag + column);
    }
    for (int padding = size; padding % COLUMNS != 0; padding++) {
      words[padding % COLUMNS] &= ~(1 << (padding / COLUMNS));
    }
    int end = at;
    for (int band = 0; band * BAND < size; band++) {
      int count = listBand(words, Byte.SIZE * band, places);
      widen(places, band * BAND, out, end, count);
      end += count;
    }
    return end;
  }

  private static int listBand(int[] words, int firstRow, byte[] places) {
    int count = 0;
    for (int column = 0; column < COLUMNS; column++) {
      int set = (words[column] >>> firstRow) & 0xff;
      EIGHT_BYTES.set(places, count, ROWS[set] + column * EACH_BYTE);
      count += Integer.bitCount(set);
    }
    return count;
  }

  private static void widen(byte[] places, int base, int[] out, int at, int n) {
    for (int i = 0; i < n; i++) {
      out[at + i] = base + (places[i] & 0xff);
    }
  }
}
