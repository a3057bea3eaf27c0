package org.glyap.internal.kernel;

/**
 * The constants that the twins share. The polynomials are minimax fits made in 60-digit arithmetic,
 * and each comment gives the fit's relative error before rounding.
 */
final class Coefficients {
  static final long ONE_BITS = 0x3ff0000000000000L;
  static final long MANTISSA = (1L << 52) - 1;

  /** Adding this rounds to an integer, which is then the low bits. AVX2 has no such conversion. */
  static final double ROUNDER = 0x1.8p52;

  static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

  /** Adding this to a weight in [0, 1] rounds it to a multiple of 2⁻⁵⁰. */
  static final double WEIGHT_ROUNDER = 4;

  static final long WEIGHT_ROUNDER_BITS = Double.doubleToRawLongBits(WEIGHT_ROUNDER);

  /** Any weight below 2 to this power rounds to zero. */
  static final double NEGLIGIBLE = -200;

  /** After this is subtracted, the top two bits are clear just for numbers within 2^±511. */
  static final long MODERATE_BITS = 512L << 52;

  static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

  // sin(2πt)/t in powers of t², for |t| ≤ 1/4: 1.4e-16.
  static final double S0 = 6.283185307179585;
  static final double S1 = -41.34170224039802;
  static final double S2 = 81.6052492755128;
  static final double S3 = -76.7058596832892;
  static final double S4 = 42.05868966731736;
  static final double S5 = -15.094499474297736;
  static final double S6 = 3.8172886351441657;
  static final double S7 = -0.6921569160399784;

  // log₂(m)/s in powers of s², where s = (m − 1)/(m + 1) and √½ ≤ m ≤ √2: 1.7e-16.
  static final double L0 = 2.885390081777927;
  static final double L1 = 0.9617966939243245;
  static final double L2 = 0.5770780172502801;
  static final double L3 = 0.4121984014749979;
  static final double L4 = 0.32061642571893173;
  static final double L5 = 0.26144311368933154;
  static final double L6 = 0.2429289515327709;

  // (2^f − 1)/f, for |f| ≤ 1/2: 2.2e-16 of 2^f.
  static final double E0 = 0.6931471805599492;
  static final double E1 = 0.24022650695909104;
  static final double E2 = 0.055504108664480925;
  static final double E3 = 0.009618129107983155;
  static final double E4 = 0.0013333558225898112;
  static final double E5 = 0.0001540352999411689;
  static final double E6 = 1.5252659381013597e-05;
  static final double E7 = 1.3215653650049425e-06;
  static final double E8 = 1.0208330545210602e-07;
  static final double E9 = 7.038173890840066e-09;

  // Φ⁻¹(u)/(2u − 1) = P(w)/Q(w), where w = −log₂ 4u(1 − u) ≤ 51: 2.8e-15, with no branch for tails.
  static final double P0 = 1.253314137315504;
  static final double P1 = 0.3291318833078499;
  static final double P2 = 0.06276816478164188;
  static final double P3 = 0.008541596009140128;
  static final double P4 = 0.0008885463495937409;
  static final double P5 = 7.303282033258536e-05;
  static final double P6 = 4.757489863021541e-06;
  static final double P7 = 2.451714435771996e-07;
  static final double P8 = 1.0035762768412153e-08;
  static final double P9 = 3.2706943911741656e-10;
  static final double P10 = 7.574186066659738e-12;
  static final double P11 = 1.0472993973394895e-13;
  static final double P12 = 2.551554264565973e-16;
  static final double Q1 = 0.08114374063411699;
  static final double Q2 = 0.029095678081898085;
  static final double Q3 = 0.0019047618054906313;
  static final double Q4 = 0.00028568600208833976;
  static final double Q5 = 1.4325081695546423e-05;
  static final double Q6 = 1.1137880231991674e-06;
  static final double Q7 = 4.048635716498176e-08;
  static final double Q8 = 1.7711082736471907e-09;
  static final double Q9 = 4.258203287585745e-11;
  static final double Q10 = 8.984210222288905e-13;
  static final double Q11 = 5.790790582290017e-15;
  static final double Q12 = 3.5680381669448944e-18;

  private Coefficients() {}
}
