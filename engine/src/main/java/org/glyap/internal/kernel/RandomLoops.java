package org.glyap.internal.kernel;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.glyap.internal.kernel.Coefficients.ONE_BITS;
import static org.glyap.internal.kernel.Lanes.DOUBLES;
import static org.glyap.internal.kernel.Lanes.LANES;
import static org.glyap.internal.kernel.Lanes.LONGS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * {@link SplitMix} in lanes: lane i holds the counter of draw i. Except in {@link
 * #uniformInOnePass} each multiply has a loop of its own, since AVX2 emulates it by a long chain,
 * and two of those leave too few turns in flight.
 */
final class RandomLoops {
  private static final long[] FIRST_COUNTERS = new long[Kernel.PADDING];

  private static final long[] RAMP = {0, 1, 2, 3, 4, 5, 6, 7};

  static {
    for (int lane = 0; lane < FIRST_COUNTERS.length; lane++) {
      FIRST_COUNTERS[lane] = SplitMix.skip(0, lane + 1);
    }
  }

  private RandomLoops() {}

  static void bits(long state, long[] out, int n) {
    LongVector counter = LongVector.fromArray(LONGS, FIRST_COUNTERS, 0).add(state);
    for (int i = 0; i < n; i += LANES) {
      counter
          .lanewise(XOR, counter.lanewise(LSHR, 30))
          .mul(SplitMix.FIRST_MULTIPLIER)
          .intoArray(out, i);
      counter = counter.add(SplitMix.GAMMA * LANES);
    }
    for (int i = 0; i < n; i += LANES) {
      LongVector z = LongVector.fromArray(LONGS, out, i);
      z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(SplitMix.SECOND_MULTIPLIER);
      z.lanewise(XOR, z.lanewise(LSHR, 31)).intoArray(out, i);
    }
  }

  static void uniform(long state, double[] out, int n) {
    LongVector counter = LongVector.fromArray(LONGS, FIRST_COUNTERS, 0).add(state);
    for (int i = 0; i < n; i += LANES) {
      counter
          .lanewise(XOR, counter.lanewise(LSHR, 30))
          .mul(SplitMix.FIRST_MULTIPLIER)
          .reinterpretAsDoubles()
          .intoArray(out, i);
      counter = counter.add(SplitMix.GAMMA * LANES);
    }
    for (int i = 0; i < n; i += LANES) {
      LongVector z = DoubleVector.fromArray(DOUBLES, out, i).reinterpretAsLongs();
      z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(SplitMix.SECOND_MULTIPLIER);
      z = z.lanewise(XOR, z.lanewise(LSHR, 31));
      z.lanewise(LSHR, 12)
          .or(ONE_BITS)
          .reinterpretAsDoubles()
          .sub(SplitMix.ALMOST_ONE)
          .intoArray(out, i);
    }
  }

  /** Where a multiply is one instruction, one pass is faster. */
  static void uniformInOnePass(long state, double[] out, int n) {
    LongVector counter = LongVector.fromArray(LONGS, FIRST_COUNTERS, 0).add(state);
    for (int i = 0; i < n; i += LANES) {
      LongVector z = counter.lanewise(XOR, counter.lanewise(LSHR, 30));
      z = z.mul(SplitMix.FIRST_MULTIPLIER);
      z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(SplitMix.SECOND_MULTIPLIER);
      z = z.lanewise(XOR, z.lanewise(LSHR, 31));
      z.lanewise(LSHR, 12)
          .or(ONE_BITS)
          .reinterpretAsDoubles()
          .sub(SplitMix.ALMOST_ONE)
          .intoArray(out, i);
      counter = counter.add(SplitMix.GAMMA * LANES);
    }
  }

  static void lattice(long start, long step, double[] out, int n) {
    LongVector point = LongVector.fromArray(LONGS, RAMP, 0).mul(step).add(start);
    LongVector stride = LongVector.broadcast(LONGS, step * LANES);
    for (int i = 0; i < n; i += LANES) {
      point
          .lanewise(LSHR, 12)
          .or(ONE_BITS)
          .reinterpretAsDoubles()
          .sub(SplitMix.ALMOST_ONE)
          .intoArray(out, i);
      point = point.add(stride);
    }
  }
}
