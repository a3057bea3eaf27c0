package org.glyap.internal.kernel;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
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
import static org.glyap.internal.kernel.Coefficients.L0;
import static org.glyap.internal.kernel.Coefficients.L1;
import static org.glyap.internal.kernel.Coefficients.L2;
import static org.glyap.internal.kernel.Coefficients.L3;
import static org.glyap.internal.kernel.Coefficients.L4;
import static org.glyap.internal.kernel.Coefficients.L5;
import static org.glyap.internal.kernel.Coefficients.L6;
import static org.glyap.internal.kernel.Coefficients.MANTISSA;
import static org.glyap.internal.kernel.Coefficients.ONE_BITS;
import static org.glyap.internal.kernel.Coefficients.P0;
import static org.glyap.internal.kernel.Coefficients.P1;
import static org.glyap.internal.kernel.Coefficients.P10;
import static org.glyap.internal.kernel.Coefficients.P11;
import static org.glyap.internal.kernel.Coefficients.P12;
import static org.glyap.internal.kernel.Coefficients.P2;
import static org.glyap.internal.kernel.Coefficients.P3;
import static org.glyap.internal.kernel.Coefficients.P4;
import static org.glyap.internal.kernel.Coefficients.P5;
import static org.glyap.internal.kernel.Coefficients.P6;
import static org.glyap.internal.kernel.Coefficients.P7;
import static org.glyap.internal.kernel.Coefficients.P8;
import static org.glyap.internal.kernel.Coefficients.P9;
import static org.glyap.internal.kernel.Coefficients.Q1;
import static org.glyap.internal.kernel.Coefficients.Q10;
import static org.glyap.internal.kernel.Coefficients.Q11;
import static org.glyap.internal.kernel.Coefficients.Q12;
import static org.glyap.internal.kernel.Coefficients.Q2;
import static org.glyap.internal.kernel.Coefficients.Q3;
import static org.glyap.internal.kernel.Coefficients.Q4;
import static org.glyap.internal.kernel.Coefficients.Q5;
import static org.glyap.internal.kernel.Coefficients.Q6;
import static org.glyap.internal.kernel.Coefficients.Q7;
import static org.glyap.internal.kernel.Coefficients.Q8;
import static org.glyap.internal.kernel.Coefficients.Q9;
import static org.glyap.internal.kernel.Coefficients.ROUNDER;
import static org.glyap.internal.kernel.Coefficients.ROUNDER_BITS;
import static org.glyap.internal.kernel.Coefficients.S0;
import static org.glyap.internal.kernel.Coefficients.S1;
import static org.glyap.internal.kernel.Coefficients.S2;
import static org.glyap.internal.kernel.Coefficients.S3;
import static org.glyap.internal.kernel.Coefficients.S4;
import static org.glyap.internal.kernel.Coefficients.S5;
import static org.glyap.internal.kernel.Coefficients.S6;
import static org.glyap.internal.kernel.Coefficients.S7;
import static org.glyap.internal.kernel.Coefficients.SQRT_HALF_BITS;
import static org.glyap.internal.kernel.Lanes.DOUBLES;
import static org.glyap.internal.kernel.Lanes.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * The vector loops of {@link Elementary}. Each spells its polynomial out: a vector that crosses a
 * call which does not inline is boxed.
 */
final class FunctionLoops {
  private FunctionLoops() {}

  static void sine(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector turns = DoubleVector.fromArray(DOUBLES, x, i).fma(a, b);
      DoubleVector halfTurns = turns.fma(2.0, ROUNDER);
      DoubleVector t = halfTurns.sub(ROUNDER).fma(turns.broadcast(-0.5), turns);
      DoubleVector z = t.mul(t);
      DoubleVector p = z.fma(S7, S6);
      p = p.fma(z, z.broadcast(S5));
      p = p.fma(z, z.broadcast(S4));
      p = p.fma(z, z.broadcast(S3));
      p = p.fma(z, z.broadcast(S2));
      p = p.fma(z, z.broadcast(S1));
      p = p.fma(z, z.broadcast(S0));
      LongVector sign = halfTurns.reinterpretAsLongs().lanewise(LSHL, 63);
      t.mul(p)
          .reinterpretAsLongs()
          .lanewise(XOR, sign)
          .reinterpretAsDoubles()
          .mul(c)
          .intoArray(out, i);
    }
  }

  static void shear(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector t = DoubleVector.fromArray(DOUBLES, x, i).sub(0.5).abs().sub(0.25);
      DoubleVector z = t.mul(t);
      DoubleVector p = z.fma(S7, S6);
      p = p.fma(z, z.broadcast(S5));
      p = p.fma(z, z.broadcast(S4));
      p = p.fma(z, z.broadcast(S3));
      p = p.fma(z, z.broadcast(S2));
      p = p.fma(z, z.broadcast(S1));
      p = p.fma(z, z.broadcast(S0));
      DoubleVector source = DoubleVector.fromArray(DOUBLES, y, i).mul(a);
      t.mul(p).fma(source, DoubleVector.fromArray(DOUBLES, out, i)).intoArray(out, i);
    }
  }

  static void exp2(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector t = DoubleVector.fromArray(DOUBLES, x, i).fma(a, b);
      t = t.blend(-1100.0, t.lt(-1100.0)).blend(1100.0, t.compare(VectorOperators.GT, 1100.0));
      DoubleVector rounded = t.add(ROUNDER);
      DoubleVector f = t.sub(rounded.sub(ROUNDER));
      DoubleVector p = f.fma(E9, E8);
      p = p.fma(f, f.broadcast(E7));
      p = p.fma(f, f.broadcast(E6));
      p = p.fma(f, f.broadcast(E5));
      p = p.fma(f, f.broadcast(E4));
      p = p.fma(f, f.broadcast(E3));
      p = p.fma(f, f.broadcast(E2));
      p = p.fma(f, f.broadcast(E1));
      p = p.fma(f, f.broadcast(E0));
      LongVector first = t.fma(0.5, ROUNDER).reinterpretAsLongs();
      LongVector second = rounded.reinterpretAsLongs().sub(first);
      p.fma(f, f.broadcast(1.0))
          .mul(first.lanewise(LSHL, 52).add(ONE_BITS).reinterpretAsDoubles())
          .mul(second.lanewise(LSHL, 52).add(ONE_BITS).reinterpretAsDoubles())
          .intoArray(out, i);
    }
  }

  static void log2(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(DOUBLES, x, i);
      VectorMask<Double> tiny = v.lt(Double.MIN_NORMAL);
      LongVector shifted =
          v.blend(v.mul(0x1p64), tiny).reinterpretAsLongs().add(ONE_BITS - SQRT_HALF_BITS);
      DoubleVector exponent =
          shifted.lanewise(LSHR, 52).or(ROUNDER_BITS).reinterpretAsDoubles().sub(ROUNDER + 1023);
      DoubleVector m = shifted.and(MANTISSA).add(SQRT_HALF_BITS).reinterpretAsDoubles();
      DoubleVector s = m.sub(1.0).div(m.add(1.0));
      DoubleVector z = s.mul(s);
      DoubleVector p = z.fma(L6, L5);
      p = p.fma(z, z.broadcast(L4));
      p = p.fma(z, z.broadcast(L3));
      p = p.fma(z, z.broadcast(L2));
      p = p.fma(z, z.broadcast(L1));
      p = p.fma(z, z.broadcast(L0));
      p = p.fma(s, exponent);
      p = p.blend(p.sub(64.0), tiny);
      p = v.blend(p, v.lt(Double.POSITIVE_INFINITY));
      p.blend(Double.NEGATIVE_INFINITY, v.eq(0.0))
          .blend(Double.NaN, v.lt(0.0))
          .mul(a)
          .intoArray(out, i);
    }
  }

  static void log2Ordinary(
      double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(DOUBLES, x, i);
      LongVector shifted = v.reinterpretAsLongs().add(ONE_BITS - SQRT_HALF_BITS);
      DoubleVector exponent =
          shifted.lanewise(LSHR, 52).or(ROUNDER_BITS).reinterpretAsDoubles().sub(ROUNDER + 1023);
      DoubleVector m = shifted.and(MANTISSA).add(SQRT_HALF_BITS).reinterpretAsDoubles();
      DoubleVector s = m.sub(1.0).div(m.add(1.0));
      DoubleVector z = s.mul(s);
      DoubleVector p = z.fma(L6, L5);
      p = p.fma(z, z.broadcast(L4));
      p = p.fma(z, z.broadcast(L3));
      p = p.fma(z, z.broadcast(L2));
      p = p.fma(z, z.broadcast(L1));
      p = p.fma(z, z.broadcast(L0));
      p.fma(s, exponent).mul(a).intoArray(out, i);
    }
  }

  static void tanh(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector t = DoubleVector.fromArray(DOUBLES, x, i);
      t = t.blend(-20.0, t.lt(-20.0)).blend(20.0, t.compare(VectorOperators.GT, 20.0));
      t = t.mul(2 / Elementary.LN2);
      DoubleVector rounded = t.add(ROUNDER);
      DoubleVector f = t.sub(rounded.sub(ROUNDER));
      DoubleVector p = f.fma(E9, E8);
      p = p.fma(f, f.broadcast(E7));
      p = p.fma(f, f.broadcast(E6));
      p = p.fma(f, f.broadcast(E5));
      p = p.fma(f, f.broadcast(E4));
      p = p.fma(f, f.broadcast(E3));
      p = p.fma(f, f.broadcast(E2));
      p = p.fma(f, f.broadcast(E1));
      p = p.fma(f, f.broadcast(E0));
      DoubleVector power =
          rounded.reinterpretAsLongs().lanewise(LSHL, 52).add(ONE_BITS).reinterpretAsDoubles();
      DoubleVector expMinusOne = p.mul(f).fma(power, power.sub(1.0));
      expMinusOne.div(expMinusOne.add(2.0)).intoArray(out, i);
    }
  }

  static void normalDepth(
      double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(DOUBLES, x, i);
      LongVector shifted =
          v.mul(v.broadcast(1.0).sub(v)).reinterpretAsLongs().add(ONE_BITS - SQRT_HALF_BITS);
      DoubleVector exponent =
          shifted.lanewise(LSHR, 52).or(ROUNDER_BITS).reinterpretAsDoubles().sub(ROUNDER + 1023);
      DoubleVector m = shifted.and(MANTISSA).add(SQRT_HALF_BITS).reinterpretAsDoubles();
      DoubleVector s = m.sub(1.0).div(m.add(1.0));
      DoubleVector z = s.mul(s);
      DoubleVector p = z.fma(L6, L5);
      p = p.fma(z, z.broadcast(L4));
      p = p.fma(z, z.broadcast(L3));
      p = p.fma(z, z.broadcast(L2));
      p = p.fma(z, z.broadcast(L1));
      p = p.fma(z, z.broadcast(L0));
      v.broadcast(-2.0).sub(p.fma(s, exponent)).intoArray(out, i);
    }
  }

  static void normal(double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector w = DoubleVector.fromArray(DOUBLES, y, i);
      DoubleVector p = w.fma(P12, P11);
      p = p.fma(w, w.broadcast(P10));
      p = p.fma(w, w.broadcast(P9));
      p = p.fma(w, w.broadcast(P8));
      p = p.fma(w, w.broadcast(P7));
      p = p.fma(w, w.broadcast(P6));
      p = p.fma(w, w.broadcast(P5));
      p = p.fma(w, w.broadcast(P4));
      p = p.fma(w, w.broadcast(P3));
      p = p.fma(w, w.broadcast(P2));
      p = p.fma(w, w.broadcast(P1));
      p = p.fma(w, w.broadcast(P0));
      DoubleVector q = w.fma(Q12, Q11);
      q = q.fma(w, w.broadcast(Q10));
      q = q.fma(w, w.broadcast(Q9));
      q = q.fma(w, w.broadcast(Q8));
      q = q.fma(w, w.broadcast(Q7));
      q = q.fma(w, w.broadcast(Q6));
      q = q.fma(w, w.broadcast(Q5));
      q = q.fma(w, w.broadcast(Q4));
      q = q.fma(w, w.broadcast(Q3));
      q = q.fma(w, w.broadcast(Q2));
      q = q.fma(w, w.broadcast(Q1));
      q = q.fma(w, w.broadcast(1.0));
      DoubleVector.fromArray(DOUBLES, x, i)
          .fma(2.0, -1.0)
          .mul(p)
          .div(q)
          .fma(a, b)
          .intoArray(out, i);
    }
  }
}
