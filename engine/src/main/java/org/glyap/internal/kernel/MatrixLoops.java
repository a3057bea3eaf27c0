package org.glyap.internal.kernel;

import static org.glyap.internal.kernel.Coefficients.MODERATE_BITS;
import static org.glyap.internal.kernel.Lanes.DOUBLES;
import static org.glyap.internal.kernel.Lanes.LANES;
import static org.glyap.internal.kernel.Lanes.LONGS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The vector loops of linear algebra, with one particle in each lane. */
final class MatrixLoops {
  private MatrixLoops() {}

  static void multiply2(double[][] matrix, double[] x, double[] y, int n) {
    double[] xx = matrix[0];
    double[] xy = matrix[1];
    double[] yx = matrix[2];
    double[] yy = matrix[3];
    for (int i = 0; i < n; i += LANES) {
      DoubleVector vx = DoubleVector.fromArray(DOUBLES, x, i);
      DoubleVector vy = DoubleVector.fromArray(DOUBLES, y, i);
      DoubleVector imageX = DoubleVector.fromArray(DOUBLES, xx, i).mul(vx);
      imageX = DoubleVector.fromArray(DOUBLES, xy, i).fma(vy, imageX);
      DoubleVector imageY = DoubleVector.fromArray(DOUBLES, yx, i).mul(vx);
      imageY = DoubleVector.fromArray(DOUBLES, yy, i).fma(vy, imageY);
      imageX.intoArray(x, i);
      imageY.intoArray(y, i);
    }
  }

  static void multiply3(double[][] matrix, double[] x, double[] y, double[] z, int n) {
    double[] xx = matrix[0];
    double[] xy = matrix[1];
    double[] xz = matrix[2];
    double[] yx = matrix[3];
    double[] yy = matrix[4];
    double[] yz = matrix[5];
    double[] zx = matrix[6];
    double[] zy = matrix[7];
    double[] zz = matrix[8];
    for (int i = 0; i < n; i += LANES) {
      DoubleVector vx = DoubleVector.fromArray(DOUBLES, x, i);
      DoubleVector vy = DoubleVector.fromArray(DOUBLES, y, i);
      DoubleVector vz = DoubleVector.fromArray(DOUBLES, z, i);
      DoubleVector imageX = DoubleVector.fromArray(DOUBLES, xx, i).mul(vx);
      imageX = DoubleVector.fromArray(DOUBLES, xy, i).fma(vy, imageX);
      imageX = DoubleVector.fromArray(DOUBLES, xz, i).fma(vz, imageX);
      DoubleVector imageY = DoubleVector.fromArray(DOUBLES, yx, i).mul(vx);
      imageY = DoubleVector.fromArray(DOUBLES, yy, i).fma(vy, imageY);
      imageY = DoubleVector.fromArray(DOUBLES, yz, i).fma(vz, imageY);
      DoubleVector imageZ = DoubleVector.fromArray(DOUBLES, zx, i).mul(vx);
      imageZ = DoubleVector.fromArray(DOUBLES, zy, i).fma(vy, imageZ);
      imageZ = DoubleVector.fromArray(DOUBLES, zz, i).fma(vz, imageZ);
      imageX.intoArray(x, i);
      imageY.intoArray(y, i);
      imageZ.intoArray(z, i);
    }
  }

  static boolean normalise2(
      double[][] vectors, double[][] unit, int offset, double[] squares, int n) {
    double[] x = vectors[0];
    double[] y = vectors[1];
    double[] unitX = unit[0];
    double[] unitY = unit[1];
    LongVector extremes = LongVector.zero(LONGS);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector vx = DoubleVector.fromArray(DOUBLES, x, i);
      DoubleVector vy = DoubleVector.fromArray(DOUBLES, y, i);
      DoubleVector square = vy.fma(vy, vx.mul(vx));
      DoubleVector scale = square.broadcast(1.0).div(square.sqrt());
      vx.mul(scale).intoArray(unitX, offset + i);
      vy.mul(scale).intoArray(unitY, offset + i);
      square.intoArray(squares, i);
      extremes = extremes.or(square.reinterpretAsLongs().sub(MODERATE_BITS));
    }
    return extremes.reduceLanes(VectorOperators.OR) >>> 62 == 0;
  }

  static boolean normalise3(
      double[][] vectors, double[][] unit, int offset, double[] squares, int n) {
    double[] x = vectors[0];
    double[] y = vectors[1];
    double[] z = vectors[2];
    double[] unitX = unit[0];
    double[] unitY = unit[1];
    double[] unitZ = unit[2];
    LongVector extremes = LongVector.zero(LONGS);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector vx = DoubleVector.fromArray(DOUBLES, x, i);
      DoubleVector vy = DoubleVector.fromArray(DOUBLES, y, i);
      DoubleVector vz = DoubleVector.fromArray(DOUBLES, z, i);
      DoubleVector square = vz.fma(vz, vy.fma(vy, vx.mul(vx)));
      DoubleVector scale = square.broadcast(1.0).div(square.sqrt());
      vx.mul(scale).intoArray(unitX, offset + i);
      vy.mul(scale).intoArray(unitY, offset + i);
      vz.mul(scale).intoArray(unitZ, offset + i);
      square.intoArray(squares, i);
      extremes = extremes.or(square.reinterpretAsLongs().sub(MODERATE_BITS));
    }
    return extremes.reduceLanes(VectorOperators.OR) >>> 62 == 0;
  }

  static void addSquare(double[] x, double[] squares, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(DOUBLES, x, i);
      v.fma(v, DoubleVector.fromArray(DOUBLES, squares, i)).intoArray(squares, i);
    }
  }

  /** Writes 1/√square, and tells whether every square is moderate. */
  static boolean inverseLength(double[] squares, double[] out, int offset, int n) {
    LongVector extremes = LongVector.zero(LONGS);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector square = DoubleVector.fromArray(DOUBLES, squares, i);
      square.broadcast(1.0).div(square.sqrt()).intoArray(out, offset + i);
      extremes = extremes.or(square.reinterpretAsLongs().sub(MODERATE_BITS));
    }
    return extremes.reduceLanes(VectorOperators.OR) >>> 62 == 0;
  }

  static void rescale(double[] x, double[] scale, double[] out, int offset, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(DOUBLES, x, i)
          .mul(DoubleVector.fromArray(DOUBLES, scale, offset + i))
          .intoArray(out, offset + i);
    }
  }

  static void select4(
      double[] keys, double[] cuts, double[] table, int offset, double[] out, int n) {
    int last = cuts.length;
    double cut1 = last > 0 ? cuts[0] : Double.POSITIVE_INFINITY;
    double cut2 = last > 1 ? cuts[1] : Double.POSITIVE_INFINITY;
    double cut3 = last > 2 ? cuts[2] : Double.POSITIVE_INFINITY;
    double value0 = table[offset];
    double value1 = table[offset + Math.min(1, last)];
    double value2 = table[offset + Math.min(2, last)];
    double value3 = table[offset + Math.min(3, last)];
    for (int i = 0; i < n; i += LANES) {
      DoubleVector key = DoubleVector.fromArray(DOUBLES, keys, i);
      key.broadcast(value3)
          .blend(value2, key.lt(cut3))
          .blend(value1, key.lt(cut2))
          .blend(value0, key.lt(cut1))
          .intoArray(out, i);
    }
  }

  static void select8(
      double[] keys, double[] cuts, double[] table, int offset, double[] out, int n) {
    int last = cuts.length;
    double cut1 = last > 0 ? cuts[0] : Double.POSITIVE_INFINITY;
    double cut2 = last > 1 ? cuts[1] : Double.POSITIVE_INFINITY;
    double cut3 = last > 2 ? cuts[2] : Double.POSITIVE_INFINITY;
    double cut4 = last > 3 ? cuts[3] : Double.POSITIVE_INFINITY;
    double cut5 = last > 4 ? cuts[4] : Double.POSITIVE_INFINITY;
    double cut6 = last > 5 ? cuts[5] : Double.POSITIVE_INFINITY;
    double cut7 = last > 6 ? cuts[6] : Double.POSITIVE_INFINITY;
    double value0 = table[offset];
    double value1 = table[offset + Math.min(1, last)];
    double value2 = table[offset + Math.min(2, last)];
    double value3 = table[offset + Math.min(3, last)];
    double value4 = table[offset + Math.min(4, last)];
    double value5 = table[offset + Math.min(5, last)];
    double value6 = table[offset + Math.min(6, last)];
    double value7 = table[offset + Math.min(7, last)];
    for (int i = 0; i < n; i += LANES) {
      DoubleVector key = DoubleVector.fromArray(DOUBLES, keys, i);
      key.broadcast(value7)
          .blend(value6, key.lt(cut7))
          .blend(value5, key.lt(cut6))
          .blend(value4, key.lt(cut5))
          .blend(value3, key.lt(cut4))
          .blend(value2, key.lt(cut3))
          .blend(value1, key.lt(cut2))
          .blend(value0, key.lt(cut1))
          .intoArray(out, i);
    }
  }

  static void addSelected(
      double[] keys, double[] cuts, double[] entries, double[] x, double[] y, double[] out, int n) {
    double cut1 = cuts[0];
    double cut2 = cuts[1];
    double cut3 = cuts[2];
    double a0 = entries[0];
    double a1 = entries[1];
    double a2 = entries[2];
    double a3 = entries[3];
    double b0 = entries[4];
    double b1 = entries[5];
    double b2 = entries[6];
    double b3 = entries[7];
    for (int i = 0; i < n; i += LANES) {
      DoubleVector key = DoubleVector.fromArray(DOUBLES, keys, i);
      VectorMask<Double> first = key.lt(cut1);
      VectorMask<Double> second = key.lt(cut2);
      VectorMask<Double> third = key.lt(cut3);
      DoubleVector a = key.broadcast(a3).blend(a2, third).blend(a1, second).blend(a0, first);
      DoubleVector b = key.broadcast(b3).blend(b2, third).blend(b1, second).blend(b0, first);
      DoubleVector sum =
          a.fma(DoubleVector.fromArray(DOUBLES, x, i), DoubleVector.fromArray(DOUBLES, out, i));
      b.fma(DoubleVector.fromArray(DOUBLES, y, i), sum).intoArray(out, i);
    }
  }
}
