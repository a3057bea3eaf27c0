package org.glyap.internal.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.rmc.SnapshotCursor;

/**
 * A series of any length in bounded memory: the sums of equal cells, which merge in pairs when the
 * buffer is full. It may have several columns, which advance together. Not thread-safe.
 */
public final class Series implements Serializable {
  private final int width;

  /** Cell after cell. The one after the full ones is being filled. */
  private final double[] cells;

  /** Sums are kept from each column's first value, so that a long steady series loses no digits. */
  private final double[] origins;

  private int full;
  private long cellLength;
  private long length;

  /** Consecutive steps of a series. */
  record Batch(long length, double mean) {}

  /** Makes a series of one column. The capacity, in cells, must be even. */
  public Series(int capacity) {
    this(capacity, 1, 1);
  }

  /** Makes a series of {@code width} columns, whose first cells hold {@code cellLength} steps. */
  public Series(int capacity, int width, long cellLength) {
    this.width = width;
    this.cellLength = cellLength;
    cells = new double[Math.multiplyExact(capacity, width)];
    origins = new double[width];
  }

  /** Adds a step to a series of one column. */
  public void add(double value) {
    accumulate(0, value, 1);
    advance(1);
  }

  /** Adds each column's sum over some steps, which must fit in the {@link #room}. */
  public void add(double[] sums, long steps) {
    for (int column = 0; column < width; column++) {
      accumulate(column, sums[column], steps);
    }
    advance(steps);
  }

  private void accumulate(int column, double sum, long steps) {
    if (length == 0) {
      origins[column] = sum / steps;
    }
    cells[full * width + column] += sum - origins[column] * steps;
  }

  private void advance(long steps) {
    length += steps;
    if (length == (full + 1) * cellLength) {
      full++;
    }
    if (full * width == cells.length) {
      full /= 2;
      cellLength *= 2;
      for (int at = 0; at < full * width; at++) {
        int first = at + at / width * width;
        cells[at] = cells[first] + cells[first + width];
      }
      Arrays.fill(cells, full * width, cells.length, 0);
    }
  }

  /** Forgets every step, and begins again with cells of one step. */
  public void clear() {
    Arrays.fill(cells, 0);
    Arrays.fill(origins, 0);
    full = 0;
    length = 0;
    cellLength = 1;
  }

  /** Shows a cursor all that the series holds. */
  public void visit(SnapshotCursor cursor) {
    length = cursor.whole(length);
    cellLength = cursor.whole(cellLength);
    cursor.numbers(origins);
    cursor.numbers(cells);
    full = (int) (length / cellLength);
  }

  public long length() {
    return length;
  }

  /** Returns how many more steps fit in the cell that is being filled. */
  public long room() {
    return (full + 1) * cellLength - length;
  }

  /** A copy of one column. */
  public Series column(int column) {
    return combined(column, column, 0);
  }

  /** One column plus a multiple of another. */
  public Series combined(int column, int other, double factor) {
    Series sum = new Series(cells.length / width, 1, cellLength);
    Arrays.setAll(
        sum.cells, cell -> cells[cell * width + column] + factor * cells[cell * width + other]);
    sum.origins[0] = origins[column] + factor * origins[other];
    sum.full = full;
    sum.length = length;
    return sum;
  }

  /** A copy without this share of its cells at the start, or the nearest whole number of them. */
  public Series withoutFirst(double share) {
    int dropped = (int) Math.min(Math.round(share * full), Math.max(0, full - 1));
    Series rest = new Series(cells.length / width, width, cellLength);
    System.arraycopy(cells, dropped * width, rest.cells, 0, cells.length - dropped * width);
    System.arraycopy(origins, 0, rest.origins, 0, width);
    rest.full = full - dropped;
    rest.length = length - dropped * cellLength;
    return rest;
  }

  /** The sums of one column over at most the wanted number of nearly equal batches. */
  public double[] sums(int column, int wanted) {
    return batches(column, wanted).stream()
        .mapToDouble(batch -> batch.length * batch.mean)
        .toArray();
  }

  /** Cuts one column into at most the wanted number of nearly equal batches. */
  List<Batch> batches(int column, int wanted) {
    int count = Math.min(wanted, full);
    List<Batch> batches = new ArrayList<>();
    for (int batch = 0; batch < count; batch++) {
      int from = batch * full / count;
      int to = (batch + 1) * full / count;
      double sum = to == full ? cells[full * width + column] : 0;
      for (int cell = from; cell < to; cell++) {
        sum += cells[cell * width + column];
      }
      long size = (to == full ? length : to * cellLength) - from * cellLength;
      batches.add(new Batch(size, origins[column] + sum / size));
    }
    return batches;
  }
}
