package org.glyap.generator;

import java.util.function.UnaryOperator;

/**
 * The elementary functions. Unlike those of {@link Math}, their bits depend on neither the CPU nor
 * the JIT tier. The polynomials are minimax fits made in 60-digit arithmetic, and each comment
 * gives the fit's relative error before rounding.
 */
final class Functions {
  static final double LN2 = 0.6931471805599453;

  /** Adding this rounds to an integer, which is then the low bits. AVX2 has no such conversion. */
  static final double ROUNDER = 0x1.8p52;

  static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);
  private static final long ONE_BITS = Double.doubleToRawLongBits(1);
  private static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final long MANTISSA = (1L << 52) - 1;

  /** sin(2πt)/t in powers of t², for |t| ≤ 1/4: 1.4e-16. */
  private static final double[] SINE = {
    6.283185307179585,
    -41.34170224039802,
    81.6052492755128,
    -76.7058596832892,
    42.05868966731736,
    -15.094499474297736,
    3.8172886351441657,
    -0.6921569160399784
  };

  /** log₂(m)/s in powers of s², where s = (m − 1)/(m + 1) and √½ ≤ m ≤ √2: 1.7e-16. */
  private static final double[] LOGARITHM = {
    2.885390081777927,
    0.9617966939243245,
    0.5770780172502801,
    0.4121984014749979,
    0.32061642571893173,
    0.26144311368933154,
    0.2429289515327709
  };

  /** (2^f − 1)/f, for |f| ≤ 1/2: 2.2e-16 of 2^f. */
  private static final double[] EXPONENTIAL = {
    0.6931471805599492,
    0.24022650695909104,
    0.055504108664480925,
    0.009618129107983155,
    0.0013333558225898112,
    0.0001540352999411689,
    1.5252659381013597e-05,
    1.3215653650049425e-06,
    1.0208330545210602e-07,
    7.038173890840066e-09
  };

  /**
   * Φ⁻¹(u)/(2u − 1) = P(w)/Q(w), where w = −log₂ 4u(1 − u) ≤ 51: 2.8e-15, with no branch for tails.
   */
  private static final double[] P = {
    1.253314137315504,
    0.3291318833078499,
    0.06276816478164188,
    0.008541596009140128,
    0.0008885463495937409,
    7.303282033258536e-05,
    4.757489863021541e-06,
    2.451714435771996e-07,
    1.0035762768412153e-08,
    3.2706943911741656e-10,
    7.574186066659738e-12,
    1.0472993973394895e-13,
    2.551554264565973e-16
  };

  private static final double[] Q = {
    1,
    0.08114374063411699,
    0.029095678081898085,
    0.0019047618054906313,
    0.00028568600208833976,
    1.4325081695546423e-05,
    1.1137880231991674e-06,
    4.048635716498176e-08,
    1.7711082736471907e-09,
    4.258203287585745e-11,
    8.984210222288905e-13,
    5.790790582290017e-15,
    3.5680381669448944e-18
  };

  private Functions() {}

  static Real sinTurns(Real x) {
    Real halfTurns = x.fma(2, ROUNDER);
    Real t = halfTurns.minus(ROUNDER).fma(x.of(-0.5), x);
    return quarterSine(t).bits().xor(halfTurns.bits().shiftedUp(63)).real();
  }

  static Real cosTurns(Real u) {
    return quarterSine(u.minus(0.5).abs().minus(0.25));
  }

  private static Real quarterSine(Real t) {
    return t.times(t.times(t).polynomial(SINE));
  }

  static Real log2(Real x) {
    Real.Truth tiny = x.isBelow(Double.MIN_NORMAL);
    Real scaled = log2Ordinary(tiny.choose(x.times(0x1p64), x));
    Real finite =
        x.isBelow(Double.POSITIVE_INFINITY).choose(tiny.choose(scaled.minus(64), scaled), x);
    return x.isBelow(0).choose(Double.NaN, x.is(0).choose(Double.NEGATIVE_INFINITY, finite));
  }

  static Real log2Ordinary(Real x) {
    Bits shifted = x.bits().plus(ONE_BITS - SQRT_HALF_BITS);
    Real exponent = shifted.shiftedDown(52).or(ROUNDER_BITS).real().minus(ROUNDER + 1023);
    Real m = shifted.and(MANTISSA).plus(SQRT_HALF_BITS).real();
    Real s = m.minus(1).over(m.plus(1));
    return s.times(s).polynomial(LOGARITHM).fma(s, exponent);
  }

  static Real exp2(Real x) {
    Real bounded = x.clamped(1100);
    Real rounded = bounded.plus(ROUNDER);
    Real f = bounded.minus(rounded.minus(ROUNDER));
    Real mantissa = f.polynomial(EXPONENTIAL).fma(f, f.of(1));
    // Two factors, so that each has an ordinary exponent.
    Bits first = bounded.fma(0.5, ROUNDER).bits();
    return mantissa.times(powerOfTwo(first)).times(powerOfTwo(rounded.bits().minus(first)));
  }

  /** 2^−depth, for a depth between 0 and 1000. */
  static Real halved(Real depth) {
    Real rounded = depth.subtractedFrom(ROUNDER);
    Real f = rounded.subtractedFrom(ROUNDER).minus(depth);
    // Two short chains: with one long one, too few turns of a loop are in flight.
    Real g = f.times(f);
    double[] e = EXPONENTIAL;
    Real even = g.polynomial(1, e[1], e[3], e[5], e[7], e[9]);
    Real odd = g.polynomial(e[0], e[2], e[4], e[6], e[8]);
    return odd.fma(f, even).bits().plus(rounded.bits().shiftedUp(52)).real();
  }

  static Real tanh(Real x) {
    Real t = x.clamped(20).times(2 / LN2);
    Real rounded = t.plus(ROUNDER);
    Real f = t.minus(rounded.minus(ROUNDER));
    Real power = powerOfTwo(rounded.bits());
    Real expMinusOne = f.polynomial(EXPONENTIAL).times(f).fma(power, power.minus(1));
    return expMinusOne.over(expMinusOne.plus(2));
  }

  private static Real powerOfTwo(Bits exponent) {
    return exponent.shiftedUp(52).plus(ONE_BITS).real();
  }

  static Real normalDepth(Real u) {
    return log2Ordinary(u.times(u.subtractedFrom(1))).subtractedFrom(-2);
  }

  static Real normalQuantile(Real u, Real depth) {
    Real above = depth.polynomial(P);
    Real below = depth.polynomial(Q);
    return u.fma(2, -1).times(above).over(below);
  }

  /** Its top two bits are clear just for positive numbers within 2^±511. */
  static Bits extremity(Real x) {
    return x.bits().plus(-(512L << 52));
  }

  /**
   * SplitMix64's mixing function.
   *
   * @param between is applied between its two products
   */
  static Bits mix(Bits counter, UnaryOperator<Bits> between) {
    Bits z = between.apply(counter.xor(counter.shiftedDown(30)).times(0xbf58476d1ce4e5b9L));
    z = z.xor(z.shiftedDown(27)).times(0x94d049bb133111ebL);
    return z.xor(z.shiftedDown(31));
  }

  /** The subtraction is exact, and centres the number in its cell of 2⁻⁵². */
  static Real fraction(Bits bits) {
    return bits.shiftedDown(12).or(ONE_BITS).real().minus(1 - 0x1p-53);
  }
}
