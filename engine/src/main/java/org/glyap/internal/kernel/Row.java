package org.glyap.internal.kernel;

import java.util.Arrays;

/**
 * A number for each lane, as doubles or as floats. Code that is written for rows serves both
 * precisions. The rows of one loop share an arithmetic, unless the loop says otherwise.
 */
public final class Row {
  private static final double[] NO_DOUBLES = {};
  private static final float[] NO_FLOATS = {};

  // One is empty, so a loop that is handed the wrong kind fails at once.
  double[] doubles;
  float[] floats;
  private boolean single;

  Row(Arithmetic arithmetic, int length) {
    single = arithmetic == Arithmetic.SINGLE;
    doubles = single ? NO_DOUBLES : new double[length];
    floats = single ? new float[length] : NO_FLOATS;
  }

  /** A view of an array. */
  public Row(double[] values) {
    single = false;
    doubles = values;
    floats = NO_FLOATS;
  }

  /** Makes this a view of another array, with no allocation. */
  public void view(double[] values) {
    single = false;
    doubles = values;
    floats = NO_FLOATS;
  }

  public void view(float[] values) {
    single = true;
    doubles = NO_DOUBLES;
    floats = values;
  }

  /** Exchanges the numbers of two rows of one arithmetic, with no copy. */
  public void exchange(Row other) {
    double[] ownDoubles = doubles;
    float[] ownFloats = floats;
    doubles = other.doubles;
    floats = other.floats;
    other.doubles = ownDoubles;
    other.floats = ownFloats;
  }

  /** Writes a particle into one lane of its rows. */
  public static void place(double[] particle, Row[] rows, int lane) {
    for (int row = 0; row < rows.length; row++) {
      rows[row].set(lane, particle[row]);
    }
  }

  /** Writes a particle into every lane of its rows. */
  public static void fill(double[] particle, Row[] rows) {
    for (int row = 0; row < rows.length; row++) {
      rows[row].fill(particle[row]);
    }
  }

  public boolean isSingle() {
    return single;
  }

  public Arithmetic arithmetic() {
    return single ? Arithmetic.SINGLE : Arithmetic.DOUBLE;
  }

  public int length() {
    return single ? floats.length : doubles.length;
  }

  /** The array of a row of doubles. */
  public double[] doubles() {
    if (single) {
      throw new IllegalStateException("a row of floats has no doubles");
    }
    return doubles;
  }

  public double get(int lane) {
    return single ? floats[lane] : doubles[lane];
  }

  /** The low 32 bits of a lane, where a loop has left an integer. */
  public int bits(int lane) {
    return single
        ? Float.floatToRawIntBits(floats[lane])
        : (int) Double.doubleToRawLongBits(doubles[lane]);
  }

  public void set(int lane, double value) {
    if (single) {
      floats[lane] = (float) value;
    } else {
      doubles[lane] = value;
    }
  }

  /** Rounds the first n lanes to the 24 bits of a float, and keeps their range. */
  public void roundToFloatDigits(int n) {
    for (int lane = 0; !single && lane < n; lane++) {
      doubles[lane] =
          Double.longBitsToDouble(
              (Double.doubleToRawLongBits(doubles[lane]) + (1L << 28)) & -(1L << 29));
    }
  }

  public void fill(double value) {
    fill(0, length(), value);
  }

  public void fill(int from, int to, double value) {
    if (single) {
      Arrays.fill(floats, from, to, (float) value);
    } else {
      Arrays.fill(doubles, from, to, value);
    }
  }

  /** Copies the first n lanes. Doubles that go into floats are rounded. */
  public void copyTo(Row target, int n) {
    copyTo(0, target, 0, n);
  }

  public void copyTo(int from, Row target, int at, int n) {
    if (single && !target.single) {
      for (int i = 0; i < n; i++) {
        target.doubles[at + i] = floats[from + i];
      }
    } else if (!single && target.single) {
      for (int i = 0; i < n; i++) {
        target.floats[at + i] = (float) doubles[from + i];
      }
    } else if (single) {
      System.arraycopy(floats, from, target.floats, at, n);
    } else {
      System.arraycopy(doubles, from, target.doubles, at, n);
    }
  }
}
