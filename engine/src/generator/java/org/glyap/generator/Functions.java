package org.glyap.generator;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The elementary functions. Unlike those of {@link Math}, their bits depend on neither the CPU nor
 * the JIT tier.
 */
final class Functions {
  static final double LN2 = 0.6931471805599453;

  private Functions() {}

  static Real sinTurns(Real x) {
    Format format = x.format();
    Real halfTurns = x.fma(2, format.rounder);
    Real t = halfTurns.minus(format.rounder).fma(x.of(-0.5), x);
    return quarterSine(t).bits().xor(halfTurns.bits().shiftedUp(format.width - 1)).real();
  }

  static Real cosTurns(Real u) {
    return quarterSine(u.minus(0.5).abs().minus(0.25));
  }

  private static Real quarterSine(Real t) {
    return t.times(t.times(t).polynomial(t.format().fits.sine()));
  }

  static Real log2(Real x) {
    int lift = x.format().width;
    Real.Truth tiny = x.isBelow(Math.scalb(2.0, -x.format().bias));
    Real scaled = log2Ordinary(tiny.choose(x.times(Math.scalb(1.0, lift)), x));
    Real finite =
        x.isBelow(Double.POSITIVE_INFINITY).choose(tiny.choose(scaled.minus(lift), scaled), x);
    return x.isBelow(0).choose(Double.NaN, x.is(0).choose(Double.NEGATIVE_INFINITY, finite));
  }

  static Real log2Ordinary(Real x) {
    Format format = x.format();
    long rootHalf = format.bits(Math.sqrt(0.5));
    Bits shifted = x.bits().plus(format.bits(1) - rootHalf);
    Real exponent =
        shifted
            .shiftedDown(format.fraction)
            .or(format.bits(format.rounder))
            .real()
            .minus(format.rounder + format.bias);
    Real m = shifted.and((1L << format.fraction) - 1).plus(rootHalf).real();
    Real s = m.minus(1).over(m.plus(1));
    return s.times(s).polynomial(format.fits.logarithm()).fma(s, exponent);
  }

  /**
   * The bits of a positive number, read as a logarithm. They go below the point of a constant,
   * whose own fraction has room for all but the last few.
   */
  static Real coarseLog(Real x) {
    Format format = x.format();
    int spare = format.width - format.fraction;
    return x.bits().shiftedDown(spare).or(format.bits(1 << spare)).real();
  }

  /** A power of two whose square times x is between ½ and 2. */
  static Real powerNearInverseRoot(Real x) {
    Format format = x.format();
    Bits halfExponent = x.bits().shiftedDown(1).and(format.bits(Double.POSITIVE_INFINITY));
    return halfExponent.of((3L * format.bias / 2) << format.fraction).minus(halfExponent).real();
  }

  static Real exp2(Real x) {
    Format format = x.format();
    Real bounded = x.clamped(format.bias + format.width);
    Real rounded = bounded.plus(format.rounder);
    Real f = bounded.minus(rounded.minus(format.rounder));
    Real mantissa = f.polynomial(format.fits.exponential()).fma(f, f.of(1));
    // Two factors, so that each has an ordinary exponent.
    Bits first = bounded.fma(0.5, format.rounder).bits();
    return mantissa.times(powerOfTwo(first)).times(powerOfTwo(rounded.bits().minus(first)));
  }

  /** 2^−depth, for a depth between 0 and 120. */
  static Real halved(Real depth) {
    Format format = depth.format();
    Real rounded = depth.subtractedFrom(format.rounder);
    Real f = rounded.subtractedFrom(format.rounder).minus(depth);
    // Two short chains: with one long one, too few turns of a loop are in flight.
    Real g = f.times(f);
    Real even = g.polynomial(powersOfExponential(format, 0));
    Real odd = g.polynomial(powersOfExponential(format, 1));
    return odd.fma(f, even).bits().plus(rounded.bits().shiftedUp(format.fraction)).real();
  }

  /** The coefficients of the even, or of the odd, powers in 2^f. */
  private static double[] powersOfExponential(Format format, int parity) {
    double[] fit = format.fits.exponential();
    return IntStream.iterate(parity, power -> power <= fit.length, power -> power + 2)
        .mapToDouble(power -> power == 0 ? 1 : fit[power - 1])
        .toArray();
  }

  static Real tanh(Real x) {
    Format format = x.format();
    Real t = x.clamped(20).times(2 / LN2);
    Real rounded = t.plus(format.rounder);
    Real f = t.minus(rounded.minus(format.rounder));
    Real power = powerOfTwo(rounded.bits());
    Real expMinusOne = f.polynomial(format.fits.exponential()).times(f).fma(power, power.minus(1));
    return expMinusOne.over(expMinusOne.plus(2));
  }

  private static Real powerOfTwo(Bits exponent) {
    Format format = exponent.format();
    return exponent.shiftedUp(format.fraction).plus(format.bits(1)).real();
  }

  static Real normalDepth(Real u) {
    return log2Ordinary(u.times(u.subtractedFrom(1))).subtractedFrom(-2);
  }

  static Real normalQuantile(Real u, Real depth) {
    Real above = depth.polynomial(u.format().fits.numerator());
    Real below = depth.polynomial(u.format().fits.denominator());
    return u.fma(2, -1).times(above).over(below);
  }

  /** Returns bits whose top two are clear just for a positive x in the middle half of exponents. */
  static Bits extremity(Real x) {
    return x.bits().plus(-(1L << (x.format().width - 3)));
  }

  /** The condition that an {@link #extremity}, or a union of them, is that of moderate numbers. */
  static String isModerate(Format format, String extremity) {
    return extremity + " >>> " + (format.width - 2) + " == 0";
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

  /** Wellons's hash of 32 bits, lowbias32, less a last shift that serves only the low bits. */
  static Bits mix32(Bits counter) {
    Bits z = counter.xor(counter.shiftedDown(16)).times(0x7feb352dL);
    return z.xor(z.shiftedDown(15)).times(0x846ca68bL);
  }

  /** The subtraction is exact, and centres the number in its cell. */
  static Real fraction(Bits bits) {
    Format format = bits.format();
    return bits.shiftedDown(format.width - format.fraction)
        .or(format.bits(1))
        .real()
        .minus(1 - Math.scalb(0.5, -format.fraction));
  }
}
