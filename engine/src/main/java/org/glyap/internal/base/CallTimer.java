package org.glyap.internal.base;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Keeps the time and the cancellation of one call, in seconds from its start. Thread-safe. */
final class CallTimer {
  final double limit;
  private final BooleanSupplier cancelled;
  private final LongSupplier nanos;
  private final long began;
  private volatile boolean wasCancelled;
  private int analyses;
  private double analysingSince;
  private double analysed;

  CallTimer(double limit, BooleanSupplier cancelled, LongSupplier nanos) {
    this.limit = limit;
    this.cancelled = cancelled;
    this.nanos = nanos;
    began = nanos.getAsLong();
  }

  double now() {
    return (nanos.getAsLong() - began) / 1e9;
  }

  /** Tells whether the call was cancelled. Once true it stays true, whatever the user does. */
  boolean isCancelled() {
    if (!wasCancelled && cancelled.getAsBoolean()) {
      wasCancelled = true;
    }
    return wasCancelled;
  }

  /** Returns the seconds that searches and probes have taken so far; overlaps count once. */
  synchronized double beginAnalysis() {
    double now = now();
    if (analyses++ == 0) {
      analysingSince = now;
    }
    return analysed + now - analysingSince;
  }

  synchronized void endAnalysis() {
    if (--analyses == 0) {
      analysed += now() - analysingSince;
    }
  }
}
