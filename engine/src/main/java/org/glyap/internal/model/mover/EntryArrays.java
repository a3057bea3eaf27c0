package org.glyap.internal.model.mover;

import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Row;

/**
 * A user's matrices where they lie: an array for each entry, with a lane for each particle, in
 * doubles or in floats. It holds no copy, so its size does not depend on theirs.
 */
public final class EntryArrays {
  private static final double[][] NO_DOUBLES = {};
  private static final float[][] NO_FLOATS = {};

  private double[][] doubles = NO_DOUBLES;
  private float[][] floats = NO_FLOATS;

  /** Points this at other arrays, none of them null. */
  public void view(double[][] arrays) {
    doubles = arrays;
    floats = NO_FLOATS;
  }

  /** Points this at other arrays, none of them null. */
  public void view(float[][] arrays) {
    doubles = NO_DOUBLES;
    floats = arrays;
  }

  Arithmetic arithmetic() {
    return floats.length > 0 ? Arithmetic.SINGLE : Arithmetic.DOUBLE;
  }

  /** The length of the first array. */
  public int lanes() {
    return floats.length > 0 ? floats[0].length : doubles[0].length;
  }

  /** One entry of one lane's matrix; entries are counted row after row. */
  public double get(int entry, int lane) {
    return floats.length > 0 ? floats[entry][lane] : doubles[entry][lane];
  }

  /** Copies each entry of one lane's matrix to its own place, and tells whether all are finite. */
  public boolean copy(int lane, int[] places, double[] out) {
    boolean finite = true;
    for (int entry = 0; entry < places.length; entry++) {
      double value = get(entry, lane);
      out[places[entry]] = value;
      finite &= Double.isFinite(value);
    }
    return finite;
  }

  /** Makes a row a view of one entry's array. */
  void show(int entry, Row view) {
    if (floats.length > 0) {
      view.view(floats[entry]);
    } else {
      view.view(doubles[entry]);
    }
  }
}
