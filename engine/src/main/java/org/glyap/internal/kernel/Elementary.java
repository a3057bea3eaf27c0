package org.glyap.internal.kernel;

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
import static org.glyap.internal.kernel.Coefficients.MODERATE_BITS;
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

/**
 * Elementary functions of one number, with exactly the operations of the vector loops. Unlike those
 * of {@link Math}, their bits depend on neither the CPU nor the JIT tier.
 */
public final class Elementary {
  /** log 2. */
  public static final double LN2 = 0.6931471805599453;

  private Elementary() {}

  /** Whether a number is positive and within 2^±511, far from overflow and underflow. */
  public static boolean isModerate(double x) {
    return (Double.doubleToRawLongBits(x) - MODERATE_BITS) >>> 62 == 0;
  }

  /** sin 2πx, for |x| below 2⁵⁰. */
  public static double sinTurns(double x) {
    double halfTurns = Fused.fma(x, 2, ROUNDER);
    double t = Fused.fma(halfTurns - ROUNDER, -0.5, x);
    long sign = Double.doubleToRawLongBits(halfTurns) << 63;
    return Double.longBitsToDouble(Double.doubleToRawLongBits(t * sineRatio(t * t)) ^ sign);
  }

  /** cos 2πu, for u between 0 and 1. */
  static double cosTurns(double u) {
    double t = Math.abs(u - 0.5) - 0.25;
    return t * sineRatio(t * t);
  }

  private static double sineRatio(double z) {
    double p = Fused.fma(S7, z, S6);
    p = Fused.fma(p, z, S5);
    p = Fused.fma(p, z, S4);
    p = Fused.fma(p, z, S3);
    p = Fused.fma(p, z, S2);
    p = Fused.fma(p, z, S1);
    p = Fused.fma(p, z, S0);
    return p;
  }

  /** log₂ x. */
  public static double log2(double x) {
    if (!(x > 0 && x < Double.POSITIVE_INFINITY)) {
      return x == 0 ? Double.NEGATIVE_INFINITY : x < 0 ? Double.NaN : x;
    }
    return x < Double.MIN_NORMAL ? log2Ordinary(x * 0x1p64) - 64 : log2Ordinary(x);
  }

  static double log2Ordinary(double x) {
    long shifted = Double.doubleToRawLongBits(x) + (ONE_BITS - SQRT_HALF_BITS);
    double exponent = Double.longBitsToDouble((shifted >>> 52) | ROUNDER_BITS) - (ROUNDER + 1023);
    double m = Double.longBitsToDouble((shifted & MANTISSA) + SQRT_HALF_BITS);
    double s = (m - 1) / (m + 1);
    double z = s * s;
    double p = Fused.fma(L6, z, L5);
    p = Fused.fma(p, z, L4);
    p = Fused.fma(p, z, L3);
    p = Fused.fma(p, z, L2);
    p = Fused.fma(p, z, L1);
    p = Fused.fma(p, z, L0);
    return Fused.fma(p, s, exponent);
  }

  /** 2^x. */
  public static double exp2(double x) {
    double bounded = x < -1100 ? -1100 : x > 1100 ? 1100 : x;
    double rounded = bounded + ROUNDER;
    double f = bounded - (rounded - ROUNDER);
    // Two factors, so that each has an ordinary exponent.
    long first = Double.doubleToRawLongBits(Fused.fma(bounded, 0.5, ROUNDER));
    long second = Double.doubleToRawLongBits(rounded) - first;
    return Fused.fma(exp2Ratio(f), f, 1) * powerOfTwo(first) * powerOfTwo(second);
  }

  /** 2^x, for x between −1000 and 1000. */
  static double exp2Ordinary(double x) {
    double rounded = x + ROUNDER;
    double f = x - (rounded - ROUNDER);
    double g = f * f;
    double even =
        Fused.fma(Fused.fma(Fused.fma(Fused.fma(Fused.fma(E9, g, E7), g, E5), g, E3), g, E1), g, 1);
    double odd = Fused.fma(Fused.fma(Fused.fma(Fused.fma(E8, g, E6), g, E4), g, E2), g, E0);
    long mantissa = Double.doubleToRawLongBits(Fused.fma(odd, f, even));
    return Double.longBitsToDouble(mantissa + (Double.doubleToRawLongBits(rounded) << 52));
  }

  static double tanh(double x) {
    double t = (x < -20 ? -20 : x > 20 ? 20 : x) * (2 / LN2);
    double rounded = t + ROUNDER;
    double f = t - (rounded - ROUNDER);
    double power = powerOfTwo(Double.doubleToRawLongBits(rounded));
    double expMinusOne = Fused.fma(exp2Ratio(f) * f, power, power - 1);
    return expMinusOne / (expMinusOne + 2);
  }

  private static double powerOfTwo(long exponent) {
    return Double.longBitsToDouble((exponent << 52) + ONE_BITS);
  }

  private static double exp2Ratio(double f) {
    double p = Fused.fma(E9, f, E8);
    p = Fused.fma(p, f, E7);
    p = Fused.fma(p, f, E6);
    p = Fused.fma(p, f, E5);
    p = Fused.fma(p, f, E4);
    p = Fused.fma(p, f, E3);
    p = Fused.fma(p, f, E2);
    p = Fused.fma(p, f, E1);
    p = Fused.fma(p, f, E0);
    return p;
  }

  /** The standard normal quantile, for u between 2⁻⁵³ and 1 − 2⁻⁵³. */
  public static double normalQuantile(double u) {
    return normalQuantile(u, normalDepth(u));
  }

  static double normalDepth(double u) {
    return -2 - log2Ordinary(u * (1 - u));
  }

  static double normalQuantile(double u, double w) {
    double p = Fused.fma(P12, w, P11);
    p = Fused.fma(p, w, P10);
    p = Fused.fma(p, w, P9);
    p = Fused.fma(p, w, P8);
    p = Fused.fma(p, w, P7);
    p = Fused.fma(p, w, P6);
    p = Fused.fma(p, w, P5);
    p = Fused.fma(p, w, P4);
    p = Fused.fma(p, w, P3);
    p = Fused.fma(p, w, P2);
    p = Fused.fma(p, w, P1);
    p = Fused.fma(p, w, P0);
    double q = Fused.fma(Q12, w, Q11);
    q = Fused.fma(q, w, Q10);
    q = Fused.fma(q, w, Q9);
    q = Fused.fma(q, w, Q8);
    q = Fused.fma(q, w, Q7);
    q = Fused.fma(q, w, Q6);
    q = Fused.fma(q, w, Q5);
    q = Fused.fma(q, w, Q4);
    q = Fused.fma(q, w, Q3);
    q = Fused.fma(q, w, Q2);
    q = Fused.fma(q, w, Q1);
    q = Fused.fma(q, w, 1);
    return Fused.fma(u, 2, -1) * p / q;
  }
}
