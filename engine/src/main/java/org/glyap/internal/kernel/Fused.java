package org.glyap.internal.kernel;

/**
 * The fused multiply-add. Without the instruction {@link Math#fma} goes through BigDecimal, and
 * even an exact emulation makes a step fifteen times slower; so there the product is rounded.
 */
public final class Fused {
  private static final int PROBE_CALLS = 16;

  /** The instruction is faster than this even when interpreted, and BigDecimal always slower. */
  private static final int SLOW_NANOS = 150;

  /** Asking the JVM would cost a short job 30 ms, so it is asked only if the call seems slow. */
  static final boolean IN_HARDWARE = isQuick() || JvmFlags.of("UseFMA").equals("true");

  private Fused() {}

  private static boolean isQuick() {
    double x = 0.1;
    for (int attempt = 0; attempt < 32; attempt++) {
      long began = System.nanoTime();
      for (int call = 0; call < PROBE_CALLS; call++) {
        x = Math.fma(x, 0.7, 0.3);
      }
      if (System.nanoTime() - began < PROBE_CALLS * SLOW_NANOS && x > 0) {
        return true;
      }
    }
    return false;
  }

  /** a·b + c, rounded once where the processor can do that. */
  public static double fma(double a, double b, double c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }

  /** a·b + c in floats, rounded once where the processor can do that. */
  static float fma(float a, float b, float c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }

  /** Returns the exact product a·b less the rounded one. */
  public static double productError(double a, double b) {
    return IN_HARDWARE ? Math.fma(a, b, -(a * b)) : splitProductError(a, b);
  }

  /** Dekker's product, from halves that multiply with no rounding. */
  static double splitProductError(double a, double b) {
    double highA = upperHalf(a);
    double highB = upperHalf(b);
    double error =
        highA * highB
            - a * b
            + highA * (b - highB)
            + (a - highA) * highB
            + (a - highA) * (b - highB);
    return Double.isFinite(error) ? error : Math.fma(a, b, -(a * b));
  }

  private static double upperHalf(double x) {
    double scaled = (0x1p27 + 1) * x;
    return scaled - (scaled - x);
  }
}
