package org.glyap.internal.kernel;

import static org.glyap.internal.kernel.Lanes.DOUBLES;
import static org.glyap.internal.kernel.Lanes.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The vector loops of the {@link Op}s that need no polynomial. */
final class ArithmeticLoops {
  private ArithmeticLoops() {}

  static void affine(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(DOUBLES, x, i).fma(a, b).intoArray(out, i);
    }
  }

  static void add(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(DOUBLES, x, i);
      v.fma(v.broadcast(a), DoubleVector.fromArray(DOUBLES, y, i).fma(b, c)).intoArray(out, i);
    }
  }

  static void multiply(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(DOUBLES, x, i).mul(a);
      v.fma(DoubleVector.fromArray(DOUBLES, y, i), v.broadcast(b)).intoArray(out, i);
    }
  }

  static void addProduct(
      double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(DOUBLES, x, i).mul(a);
      v.fma(DoubleVector.fromArray(DOUBLES, y, i), DoubleVector.fromArray(DOUBLES, out, i))
          .intoArray(out, i);
    }
  }

  static void divide(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(DOUBLES, x, i)
          .div(DoubleVector.fromArray(DOUBLES, y, i))
          .intoArray(out, i);
    }
  }

  static void sqrt(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(DOUBLES, x, i).sqrt().intoArray(out, i);
    }
  }

  static void abs(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(DOUBLES, x, i).fma(a, b).abs().intoArray(out, i);
    }
  }

  static void sign(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(DOUBLES, x, i);
      v.blend(1.0, v.compare(VectorOperators.GT, 0.0)).blend(-1.0, v.lt(0.0)).intoArray(out, i);
    }
  }

  static void min(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(DOUBLES, x, i)
          .min(DoubleVector.fromArray(DOUBLES, y, i))
          .intoArray(out, i);
    }
  }

  static void max(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(DOUBLES, x, i)
          .max(DoubleVector.fromArray(DOUBLES, y, i))
          .intoArray(out, i);
    }
  }

  static void tilt(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector t = DoubleVector.fromArray(DOUBLES, out, i);
      DoubleVector root = t.fma(t, t.broadcast(-1.0)).abs().sqrt();
      root.fma(DoubleVector.fromArray(DOUBLES, x, i), t.mul(DoubleVector.fromArray(DOUBLES, y, i)))
          .intoArray(out, i);
    }
  }

  static void wrap(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(DOUBLES, x, i).mul(a);
      v.sub(v.add(Coefficients.ROUNDER).sub(Coefficients.ROUNDER)).add(0.5).intoArray(out, i);
    }
  }
}
