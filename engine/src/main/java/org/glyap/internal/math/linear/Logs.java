package org.glyap.internal.math.linear;

import java.util.Arrays;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;

/** Sums of numbers that are known by their base-2 logarithms. */
public final class Logs {
  public static final double ZERO = Double.NEGATIVE_INFINITY;

  private Logs() {}

  public static double sum(double first, double second) {
    double larger = Math.max(first, second);
    return Double.isInfinite(larger)
        ? larger
        : larger + Elementary.log2(1 + Elementary.exp2(Math.min(first, second) - larger));
  }

  /** Returns the logarithm of the sum of n numbers, and overwrites their row. */
  public static double total(Kernel kernel, Row logs, int n) {
    double peak = scale(kernel, logs, n);
    return Double.isInfinite(peak) ? peak : peak + Elementary.log2(Dense.sum(logs.doubles(), n));
  }

  /** Replaces n logarithms by their numbers over the largest, and returns that one's logarithm. */
  public static double scale(Kernel kernel, Row logs, int n) {
    logs.fill(n, Kernel.padded(n), ZERO);
    double peak = kernel.largest(logs, Kernel.padded(n));
    kernel.exp2(1, logs, Double.isInfinite(peak) ? 0 : -peak, logs, Kernel.padded(n));
    return peak;
  }

  /** Returns each number's share of the sum of all. The shares are NaN if that is 0 or infinite. */
  public static double[] shares(double[] logs) {
    double peak = Arrays.stream(logs).max().orElseThrow();
    double[] shares = Dense.tabulate(logs.length, i -> Elementary.exp2(logs[i] - peak));
    return Dense.times(1 / Dense.sum(shares, shares.length), shares);
  }
}
