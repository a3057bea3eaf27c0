package org.glyap.internal.method.montecarlo;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A series of any length in bounded memory: the sums of equal cells, which merge as it grows. */
public final class Trace implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] cells;
  private int full;
  private long cellLength = 1;
  private long length;
  private double open;

  /** Sums are kept from the first value, so that a long steady series loses no digits. */
  private double origin;

  /** Keeps at most this even number of cells. */
  public Trace(int capacity) {
    cells = new double[capacity];
  }

  public void add(double value) {
    if (length == 0) {
      origin = value;
    }
    open += value - origin;
    if (++length % cellLength != 0) {
      return;
    }
    cells[full++] = open;
    open = 0;
    if (full == cells.length) {
      full /= 2;
      cellLength *= 2;
      for (int i = 0; i < full; i++) {
        cells[i] = cells[2 * i] + cells[2 * i + 1];
      }
    }
  }

  public long length() {
    return length;
  }

  /** A copy without its first quarter. */
  Trace lastThreeQuarters() {
    Trace tail = new Trace(cells.length);
    tail.full = full - full / 4;
    System.arraycopy(cells, full / 4, tail.cells, 0, tail.full);
    tail.cellLength = cellLength;
    tail.length = length - full / 4 * cellLength;
    tail.open = open;
    tail.origin = origin;
    return tail;
  }

  /** A stretch of the series. */
  record Batch(long length, double mean) {}

  /** The series in at most this many nearly equal batches. */
  List<Batch> batches(int wanted) {
    int count = Math.min(wanted, full);
    List<Batch> batches = new ArrayList<>();
    for (int batch = 0; batch < count; batch++) {
      int from = batch * full / count;
      int to = (batch + 1) * full / count;
      double sum = to == full ? open : 0;
      for (int cell = from; cell < to; cell++) {
        sum += cells[cell];
      }
      long size = (to == full ? length : to * cellLength) - from * cellLength;
      batches.add(new Batch(size, origin + sum / size));
    }
    return batches;
  }
}
