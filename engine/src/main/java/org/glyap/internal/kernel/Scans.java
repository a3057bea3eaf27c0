package org.glyap.internal.kernel;

import static org.glyap.internal.kernel.Kernel.LEADING_ZEROS;
import static org.glyap.internal.kernel.Lanes.DOUBLES;
import static org.glyap.internal.kernel.Lanes.FLOATS;
import static org.glyap.internal.kernel.Lanes.INTS;
import static org.glyap.internal.kernel.Lanes.LANES;
import static org.glyap.internal.kernel.Lanes.LONGS;
import static org.glyap.internal.kernel.Lanes.SINGLE_LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The vector loops that look across lanes. They differ with the width, so none is generated. Each
 * {@code spread} returns the number of marks that it handled.
 */
final class Scans {
  private Scans() {}

  static double largest(double[] x, int n) {
    DoubleVector even = DoubleVector.broadcast(DOUBLES, Double.NEGATIVE_INFINITY);
    DoubleVector odd = even;
    // Two chains that meet in the middle. Java's max must order NaN and −0; a blend is cheaper.
    for (int i = 0; 2 * i < n; i += LANES) {
      DoubleVector front = DoubleVector.fromArray(DOUBLES, x, i);
      DoubleVector back = DoubleVector.fromArray(DOUBLES, x, n - LANES - i);
      even = even.blend(front, even.lt(front));
      odd = odd.blend(back, odd.lt(back));
    }
    return even.blend(odd, even.lt(odd)).reduceLanes(VectorOperators.MAX) + 0.0;
  }

  /** Finds the largest by its bits: as longs, positive doubles ascend and negative ones descend. */
  static double largestOfBits(double[] x, int n) {
    LongVector highest = LongVector.broadcast(LONGS, Long.MIN_VALUE);
    LongVector lowest =
        LongVector.broadcast(LONGS, Double.doubleToRawLongBits(Double.NEGATIVE_INFINITY));
    for (int i = 0; i < n; i += LANES) {
      LongVector bits = DoubleVector.fromArray(DOUBLES, x, i).reinterpretAsLongs();
      highest = highest.max(bits);
      lowest = lowest.min(bits);
    }
    long positive = highest.reduceLanes(VectorOperators.MAX);
    long negative = lowest.reduceLanes(VectorOperators.MIN);
    long allNegative = positive >> 63;
    return Double.longBitsToDouble(positive & ~allNegative | negative & allNegative) + 0.0;
  }

  /** Finds the largest float by its bits. Every processor orders ints in one instruction. */
  static double largestOfFloats(float[] x, int n) {
    IntVector highest = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    IntVector lowest = IntVector.broadcast(INTS, Float.floatToRawIntBits(Float.NEGATIVE_INFINITY));
    for (int i = 0; i < n; i += SINGLE_LANES) {
      IntVector bits = FloatVector.fromArray(FLOATS, x, i).reinterpretAsInts();
      highest = highest.max(bits);
      lowest = lowest.min(bits);
    }
    int positive = highest.reduceLanes(VectorOperators.MAX);
    int negative = lowest.reduceLanes(VectorOperators.MIN);
    int allNegative = positive >> 31;
    return Float.intBitsToFloat(positive & ~allNegative | negative & allNegative) + 0.0;
  }

  /** Each lane takes the maximum of its last eight marks, and of the same lane a vector ago. */
  static int spread8(int[] marks, int base, int[] out, int at, int n) {
    IntVector running = IntVector.zero(INTS);
    int whole = INTS.loopBound(n);
    for (int k = 0; k < whole; k += INTS.length()) {
      int last = LEADING_ZEROS + k;
      IntVector window = IntVector.fromArray(INTS, marks, last - 7);
      window = window.max(IntVector.fromArray(INTS, marks, last - 6));
      window = window.max(IntVector.fromArray(INTS, marks, last - 5));
      window = window.max(IntVector.fromArray(INTS, marks, last - 4));
      window = window.max(IntVector.fromArray(INTS, marks, last - 3));
      window = window.max(IntVector.fromArray(INTS, marks, last - 2));
      window = window.max(IntVector.fromArray(INTS, marks, last - 1));
      window = window.max(IntVector.fromArray(INTS, marks, last));
      running = running.max(window);
      running.add(base).intoArray(out, at + k);
    }
    return whole;
  }

  /** A window of sixteen is four windows of four. Those are made in place, so from the back. */
  static int spread16(int[] marks, int base, int[] out, int at, int n) {
    int whole = INTS.loopBound(n);
    for (int last = whole; last >= LEADING_ZEROS; last -= INTS.length()) {
      IntVector window = IntVector.fromArray(INTS, marks, last - 3);
      window = window.max(IntVector.fromArray(INTS, marks, last - 2));
      window = window.max(IntVector.fromArray(INTS, marks, last - 1));
      window.max(IntVector.fromArray(INTS, marks, last)).intoArray(marks, last);
    }
    IntVector running = IntVector.zero(INTS);
    for (int k = 0; k < whole; k += INTS.length()) {
      int last = LEADING_ZEROS + k;
      IntVector window = IntVector.fromArray(INTS, marks, last - 12);
      window = window.max(IntVector.fromArray(INTS, marks, last - 8));
      window = window.max(IntVector.fromArray(INTS, marks, last - 4));
      window = window.max(IntVector.fromArray(INTS, marks, last));
      running = running.max(window);
      running.add(base).intoArray(out, at + k);
    }
    return whole;
  }
}
