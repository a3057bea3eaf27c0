package org.glyap.internal.sampled.finite;

import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.math.linear.Logs;

/** A running sum of positive numbers that are known by their base-2 logarithms. Not thread-safe. */
final class LogSum {
  /** The logarithm of the largest term, which is the unit of the sum. */
  private double logUnit = Logs.ZERO;

  private double sum;

  void add(double log) {
    if (log > logUnit) {
      sum *= Elementary.exp2(logUnit - log);
      logUnit = log;
    }
    sum += Elementary.exp2(log - logUnit);
  }

  double log() {
    return logUnit + Elementary.log2(sum);
  }
}
