package org.glyap.internal.kernel;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.glyap.internal.kernel.Coefficients.E0;
import static org.glyap.internal.kernel.Coefficients.E1;
import static org.glyap.internal.kernel.Coefficients.E2;
import static org.glyap.internal.kernel.Coefficients.E3;
import static org.glyap.internal.kernel.Coefficients.E4;
import static org.glyap.internal.kernel.Coefficients.E5;
import static org.glyap.internal.kernel.Coefficients.E6;
import static org.glyap.internal.kernel.Coefficients.E7;
import static org.glyap.internal.kernel.Coefficients.E8;
import static org.glyap.internal.kernel.Coefficients.E9;
import static org.glyap.internal.kernel.Coefficients.NEGLIGIBLE;
import static org.glyap.internal.kernel.Coefficients.ROUNDER;
import static org.glyap.internal.kernel.Coefficients.ROUNDER_BITS;
import static org.glyap.internal.kernel.Coefficients.WEIGHT_ROUNDER;
import static org.glyap.internal.kernel.Coefficients.WEIGHT_ROUNDER_BITS;
import static org.glyap.internal.kernel.Lanes.DOUBLES;
import static org.glyap.internal.kernel.Lanes.LANES;
import static org.glyap.internal.kernel.Lanes.LONGS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** The vector loops that turn logarithms into weights. */
final class WeightLoops {
  private static final long DEEPEST_BITS = Double.doubleToRawLongBits(-NEGLIGIBLE);

  private WeightLoops() {}

  static double max(double[] x, int n) {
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

  /** As signed integers, positive doubles ascend and negative ones descend. */
  static double maxOfBits(double[] x, int n) {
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

  static void weigh(
      double[] logWeight, double peak, double[] weights, int offset, long[] sums, int n) {
    LongVector sum = LongVector.zero(LONGS);
    LongVector squares = LongVector.zero(LONGS);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, logWeight, i);
      // The depth has no sign, so its bits can be clamped, with no mask.
      DoubleVector depth =
          x.broadcast(peak).sub(x).reinterpretAsLongs().min(DEEPEST_BITS).reinterpretAsDoubles();
      DoubleVector rounded = x.broadcast(ROUNDER).sub(depth);
      DoubleVector f = x.broadcast(ROUNDER).sub(rounded).sub(depth);
      // Two short chains: with one long one, too few turns of the loop are in flight.
      DoubleVector g = f.mul(f);
      DoubleVector even = g.fma(E9, E7);
      even = even.fma(g, g.broadcast(E5));
      even = even.fma(g, g.broadcast(E3));
      even = even.fma(g, g.broadcast(E1));
      even = even.fma(g, g.broadcast(1.0));
      DoubleVector odd = g.fma(E8, E6);
      odd = odd.fma(g, g.broadcast(E4));
      odd = odd.fma(g, g.broadcast(E2));
      odd = odd.fma(g, g.broadcast(E0));
      LongVector mantissa = odd.fma(f, even).reinterpretAsLongs();
      DoubleVector w =
          mantissa.add(rounded.reinterpretAsLongs().lanewise(LSHL, 52)).reinterpretAsDoubles();
      DoubleVector fixed = w.add(WEIGHT_ROUNDER);
      fixed.sub(WEIGHT_ROUNDER).intoArray(weights, offset + i);
      sum = sum.add(fixed.reinterpretAsLongs());
      squares = squares.add(w.fma(w, w.broadcast(WEIGHT_ROUNDER)).reinterpretAsLongs());
    }
    sums[0] = sum.reduceLanes(VectorOperators.ADD) - n * WEIGHT_ROUNDER_BITS;
    sums[1] = squares.reduceLanes(VectorOperators.ADD) - n * WEIGHT_ROUNDER_BITS;
  }

  static void quantise(double[] values, int offset, double scale, long[] out, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(DOUBLES, values, offset + i)
          .fma(scale, ROUNDER)
          .reinterpretAsLongs()
          .sub(ROUNDER_BITS)
          .intoArray(out, i);
    }
  }
}
