package org.glyap.internal.rmc;

import java.nio.ByteBuffer;
import org.glyap.internal.kernel.Row;

/**
 * One pass over the numbers of a {@link Snapshot}. Each part of a population shows the cursor its
 * numbers in one method, which so serves both to save and to restore: {@code steps =
 * cursor.whole(steps)}.
 */
public final class SnapshotCursor {
  /** Saving measures and then writes. Restoring checks, and only then reads. */
  enum Pass {
    MEASURE,
    WRITE,
    CHECK,
    READ
  }

  private final Pass pass;
  private final ByteBuffer bytes;
  private final int format;
  private long position;

  SnapshotCursor(Pass pass, ByteBuffer bytes, int position, int format) {
    this.pass = pass;
    this.bytes = bytes;
    this.position = position;
    this.format = format;
  }

  /** The version of the format that the bytes have. */
  public int format() {
    return format;
  }

  /** Whether this pass gives each part the stored numbers. */
  public boolean isReading() {
    return pass == Pass.READ;
  }

  long position() {
    return position;
  }

  /** Passes over some bytes, and returns where they begin. */
  private int skip(long length) {
    position += length;
    Snapshot.refuseIf(pass == Pass.CHECK && position > bytes.limit(), Snapshot.OTHER_STATE);
    return (int) (position - length);
  }

  /** Returns the stored number when reading, and otherwise the given one. */
  public long whole(long value) {
    int at = skip(Long.BYTES);
    if (pass == Pass.WRITE) {
      bytes.putLong(at, value);
    }
    return isReading() ? bytes.getLong(at) : value;
  }

  /** Returns the stored number when reading, and otherwise the given one. */
  public double number(double value) {
    return Double.longBitsToDouble(whole(Double.doubleToRawLongBits(value)));
  }

  /** Passes over a whole array, which reading fills. */
  public void numbers(double[] values) {
    row(new Row(values), values.length);
  }

  /** Passes over the first n lanes of a row, which reading fills. */
  public void row(Row row, int n) {
    boolean single = row.isSingle();
    int width = single ? Float.BYTES : Double.BYTES;
    int at = skip((long) n * width);
    for (int lane = 0; pass == Pass.WRITE && lane < n; lane++, at += width) {
      if (single) {
        bytes.putFloat(at, (float) row.get(lane));
      } else {
        bytes.putDouble(at, row.get(lane));
      }
    }
    for (int lane = 0; isReading() && lane < n; lane++, at += width) {
      row.set(lane, single ? bytes.getFloat(at) : bytes.getDouble(at));
    }
  }

  /**
   * Passes over a number that decides what follows, or that must agree. It returns the stored one
   * when checking too, so no field may take it.
   */
  public double shape(double value) {
    number(value);
    return pass == Pass.MEASURE ? value : bytes.getDouble((int) position - Double.BYTES);
  }

  /** Passes over one byte that decides what follows, as {@link #shape(double)} does. */
  boolean shape(boolean value) {
    int at = skip(1);
    if (pass == Pass.WRITE) {
      bytes.put(at, (byte) (value ? 1 : 0));
    }
    return pass == Pass.MEASURE ? value : bytes.get(at) != 0;
  }
}
