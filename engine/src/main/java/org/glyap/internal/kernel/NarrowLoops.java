package org.glyap.internal.kernel;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.glyap.internal.kernel.Lanes.DOUBLES;
import static org.glyap.internal.kernel.Lanes.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The selections for vectors of two lanes, whose masks C2 does not compile. The sign of a key less
 * its cut makes a mask of bits, and each cut that is reached flips the bits in which its value
 * differs from the one before.
 */
final class NarrowLoops {
  private NarrowLoops() {}

  private static long bits(double[] table, int index) {
    return Double.doubleToRawLongBits(table[index]);
  }

  /** Zero for a cut that the table does not have. */
  private static long flips(double[] table, int offset, int cut, int cuts) {
    return cut < cuts ? bits(table, offset + cut) ^ bits(table, offset + cut + 1) : 0;
  }

  private static double cut(double[] cuts, int index) {
    return index < cuts.length ? cuts[index] : 0;
  }

  static void select4(
      double[] keys, double[] cuts, double[] table, int offset, double[] out, int n) {
    double cut0 = cut(cuts, 0);
    double cut1 = cut(cuts, 1);
    double cut2 = cut(cuts, 2);
    long first = bits(table, offset);
    long flips0 = flips(table, offset, 0, cuts.length);
    long flips1 = flips(table, offset, 1, cuts.length);
    long flips2 = flips(table, offset, 2, cuts.length);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector key = DoubleVector.fromArray(DOUBLES, keys, i);
      LongVector reached0 = key.sub(cut0).reinterpretAsLongs().lanewise(LSHR, 63).sub(1);
      LongVector reached1 = key.sub(cut1).reinterpretAsLongs().lanewise(LSHR, 63).sub(1);
      LongVector reached2 = key.sub(cut2).reinterpretAsLongs().lanewise(LSHR, 63).sub(1);
      reached0
          .and(flips0)
          .lanewise(XOR, first)
          .lanewise(XOR, reached1.and(flips1))
          .lanewise(XOR, reached2.and(flips2))
          .reinterpretAsDoubles()
          .intoArray(out, i);
    }
  }

  static void select8(
      double[] keys, double[] cuts, double[] table, int offset, double[] out, int n) {
    double cut0 = cut(cuts, 0);
    double cut1 = cut(cuts, 1);
    double cut2 = cut(cuts, 2);
    double cut3 = cut(cuts, 3);
    double cut4 = cut(cuts, 4);
    double cut5 = cut(cuts, 5);
    double cut6 = cut(cuts, 6);
    long first = bits(table, offset);
    long flips0 = flips(table, offset, 0, cuts.length);
    long flips1 = flips(table, offset, 1, cuts.length);
    long flips2 = flips(table, offset, 2, cuts.length);
    long flips3 = flips(table, offset, 3, cuts.length);
    long flips4 = flips(table, offset, 4, cuts.length);
    long flips5 = flips(table, offset, 5, cuts.length);
    long flips6 = flips(table, offset, 6, cuts.length);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector key = DoubleVector.fromArray(DOUBLES, keys, i);
      key.sub(cut0)
          .reinterpretAsLongs()
          .lanewise(LSHR, 63)
          .sub(1)
          .and(flips0)
          .lanewise(XOR, first)
          .lanewise(XOR, key.sub(cut1).reinterpretAsLongs().lanewise(LSHR, 63).sub(1).and(flips1))
          .lanewise(XOR, key.sub(cut2).reinterpretAsLongs().lanewise(LSHR, 63).sub(1).and(flips2))
          .lanewise(XOR, key.sub(cut3).reinterpretAsLongs().lanewise(LSHR, 63).sub(1).and(flips3))
          .lanewise(XOR, key.sub(cut4).reinterpretAsLongs().lanewise(LSHR, 63).sub(1).and(flips4))
          .lanewise(XOR, key.sub(cut5).reinterpretAsLongs().lanewise(LSHR, 63).sub(1).and(flips5))
          .lanewise(XOR, key.sub(cut6).reinterpretAsLongs().lanewise(LSHR, 63).sub(1).and(flips6))
          .reinterpretAsDoubles()
          .intoArray(out, i);
    }
  }

  static void addSelected(
      double[] keys, double[] cuts, double[] entries, double[] x, double[] y, double[] out, int n) {
    double cut0 = cuts[0];
    double cut1 = cuts[1];
    double cut2 = cuts[2];
    long a = bits(entries, 0);
    long a0 = flips(entries, 0, 0, 3);
    long a1 = flips(entries, 0, 1, 3);
    long a2 = flips(entries, 0, 2, 3);
    long b = bits(entries, 4);
    long b0 = flips(entries, 4, 0, 3);
    long b1 = flips(entries, 4, 1, 3);
    long b2 = flips(entries, 4, 2, 3);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector key = DoubleVector.fromArray(DOUBLES, keys, i);
      LongVector reached0 = key.sub(cut0).reinterpretAsLongs().lanewise(LSHR, 63).sub(1);
      LongVector reached1 = key.sub(cut1).reinterpretAsLongs().lanewise(LSHR, 63).sub(1);
      LongVector reached2 = key.sub(cut2).reinterpretAsLongs().lanewise(LSHR, 63).sub(1);
      DoubleVector left =
          reached0
              .and(a0)
              .lanewise(XOR, a)
              .lanewise(XOR, reached1.and(a1))
              .lanewise(XOR, reached2.and(a2))
              .reinterpretAsDoubles();
      DoubleVector right =
          reached0
              .and(b0)
              .lanewise(XOR, b)
              .lanewise(XOR, reached1.and(b1))
              .lanewise(XOR, reached2.and(b2))
              .reinterpretAsDoubles();
      DoubleVector sum =
          left.fma(DoubleVector.fromArray(DOUBLES, x, i), DoubleVector.fromArray(DOUBLES, out, i));
      right.fma(DoubleVector.fromArray(DOUBLES, y, i), sum).intoArray(out, i);
    }
  }
}
