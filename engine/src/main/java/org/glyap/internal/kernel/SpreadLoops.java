package org.glyap.internal.kernel;

import static org.glyap.internal.kernel.Kernel.LEADING_ZEROS;
import static org.glyap.internal.kernel.Lanes.INTS;

import jdk.incubator.vector.IntVector;

/** {@link Kernel#spread} over whole vectors. Each loop returns the number of marks that it did. */
final class SpreadLoops {
  private SpreadLoops() {}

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
